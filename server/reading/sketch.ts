import type { Dataset, SourceImage } from '../../analyses/index.ts';
import { packColumns } from '../../prisma/columns.ts';

/** What it takes to draw a pattern or an image, whether or not it is stored. */
export interface Sketch {
  readonly position: number;
  readonly name: string;
  readonly group: string | null;
  readonly frame?: number;
  readonly window: string;
  readonly pointCount: number;
  readonly points: string;
}

/** With at most `maxPoints` of its points. */
export function sketchPattern(
  { name, group, frame, window, x, y }: Dataset['replicates'][number],
  position: number,
  maxPoints = Infinity,
): Sketch {
  const packed = packColumns(
    [x, y].map((values) => (x.length > maxPoints ? sampled(values, maxPoints) : values)),
  );
  const points = Buffer.from(packed.buffer).toString('base64');
  return { position, name, group, frame, window, pointCount: x.length, points };
}

export function sketchImage(
  { name, group, window, width, height }: Pick<SourceImage, 'name' | 'group' | 'window' | 'width' | 'height'>,
  position: number,
): Sketch {
  return {
    position,
    name,
    group,
    window: window ?? `rect:0,${width},0,${height}`,
    pointCount: 0,
    points: '',
  };
}

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** One from each of `count` equal runs. A fixed place in each run would make stripes of points on a lattice. */
function sampled(values: Float64Array, count: number): Float64Array {
  const run = values.length / count;
  return Float64Array.from({ length: count }, (_, k) => values[Math.floor((k + ((k * GOLDEN) % 1)) * run)]);
}
