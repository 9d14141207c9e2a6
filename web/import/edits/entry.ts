import type { Box, Coordinates } from '../../../figures/pattern.ts';
import { graphql, type ResultOf } from '../../api/graphql.ts';

export const SKETCH = graphql(`
  fragment SketchParts on Sketch {
    position
    name
    group
    frame
    window
    outline {
      x
      y
    }
    pointCount
    points
  }
`);

export const BACKDROP = graphql(`
  fragment BackdropParts on Backdrop {
    width
    height
    pixelSize
    preview
  }
`);

export type Sketch = ResultOf<typeof SKETCH>;
export type Backdrop = ResultOf<typeof BACKDROP>;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** A window's text, and the closed rings that trace it. */
export interface Region {
  readonly text: string;
  readonly rings: readonly Coordinates[];
}

/** A pattern or an image, as it was before any change. */
export interface Entry extends Points, Pick<Sketch, 'position' | 'name' | 'group' | 'frame'> {
  /** What its draft is filed under. */
  readonly key: string;
  readonly window: Region;
  /** Tells whether reading its file again gave the same points in the same order. */
  readonly checksum: number;
}

export function toEntry(sketch: Sketch, key = String(sketch.position)): Entry {
  const { position, name, group, frame, window: text, outline: rings } = sketch;
  const { x, y } = decodePoints(sketch.points);
  const checksum = x.reduce((sum, value, i) => sum + (i + 1) * (value + Math.SQRT2 * y[i]), x.length);
  return { key, position, name, group, frame, window: { text, rings }, x, y, checksum };
}

/** What a backdrop covers, in the points' unit. */
export function boxUnder({ width, height, pixelSize }: Backdrop): Box {
  return { x0: 0, x1: width * pixelSize, y0: 0, y1: height * pixelSize };
}

export function decodePoints(base64: string): Points {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const values = new Float64Array(bytes.buffer);
  return { x: values.subarray(0, values.length / 2), y: values.subarray(values.length / 2) };
}
