import type { Bounds } from '../geometry/points.ts';
import { clamp } from '../numeric/special.ts';
import type { Picture, Size } from './picture.ts';

/** One number for each pixel, in rows from the top. */
export interface Plane extends Size {
  readonly values: Float32Array;
}

export function blankPlane({ width, height }: Size): Plane {
  return { width, height, values: new Float32Array(width * height) };
}

/** Bilinear. Beyond the border, the nearest pixel repeats. */
export function valueAt({ width, height, values }: Plane, x: number, y: number): number {
  const column = clamp(x - 0.5, 0, width - 1);
  const row = clamp(y - 0.5, 0, height - 1);
  const left = column | 0;
  const top = row | 0;
  const at = top * width + left;
  const right = left < width - 1 ? 1 : 0;
  const below = top < height - 1 ? at + width : at;
  const upper = values[at] + (column - left) * (values[at + right] - values[at]);
  const lower = values[below] + (column - left) * (values[below + right] - values[below]);
  return upper + (row - top) * (lower - upper);
}

/** The means of blocks of `factor` by `factor` pixels. Incomplete blocks are left out, so coordinates scale exactly. */
export function reduced(plane: Plane, factor: number): Plane {
  if (factor === 1) return plane;
  const small = blankPlane({
    width: Math.floor(plane.width / factor),
    height: Math.floor(plane.height / factor),
  });
  const { width, height, values } = small;
  const weight = 1 / (factor * factor);
  for (let row = 0; row < height * factor; row++) {
    const to = Math.floor(row / factor) * width;
    for (let x = 0, from = row * plane.width; x < width; x++) {
      let total = 0;
      for (let k = 0; k < factor; k++) total += plane.values[from++];
      values[to + x] += weight * total;
    }
  }
  return small;
}

/** The whole pixels of an image that reach into `bounds` widened by `margin`. */
export function pixelBox({ width, height }: Size, { x0, x1, y0, y1 }: Bounds, margin = 0): Bounds {
  return {
    x0: clamp(Math.floor(x0 - margin), 0, width),
    x1: clamp(Math.ceil(x1 + margin), 0, width),
    y0: clamp(Math.floor(y0 - margin), 0, height),
    y1: clamp(Math.ceil(y1 + margin), 0, height),
  };
}

/** `box` is whole pixels of the plane. */
export function cropped(plane: Plane, { x0, x1, y0, y1 }: Bounds): Plane {
  if (x1 - x0 === plane.width && y1 - y0 === plane.height) return plane;
  const part = blankPlane({ width: x1 - x0, height: y1 - y0 });
  for (let y = y0; y < y1; y++) {
    part.values.set(plane.values.subarray(y * plane.width + x0, y * plane.width + x1), (y - y0) * part.width);
  }
  return part;
}

/** In 8-bit grey, with 0 black and 1 white. */
export function pictureOf(name: string, { width, height, values }: Plane): Picture {
  const samples = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) samples[i] = 255 * clamp(values[i], 0, 1) + 0.5;
  return { name, width, height, channels: 1, samples };
}
