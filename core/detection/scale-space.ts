import type { Bounds } from '../geometry/points.ts';
import { blurred } from '../imaging/filters.ts';
import { cropped, pixelBox, type Plane } from '../imaging/plane.ts';
import { clamp } from '../numeric/special.ts';

/** The scales of an octave, in its pixels. It overlaps the next by one step, so that no blob falls between them. */
const FIRST_SIGMA = 1;
const STEP = 2 ** (1 / 3);
const LAYERS = 6;
/** The greatest ratio of a blob's curvatures. Past it, it is a ridge or an edge. */
const MAX_ELONGATION = 8;
/** Large images go tile by tile, in constant memory. The rim holds the widest blur. */
const TILE = 512;
const RIM = 14;

/** The least and greatest radius that an octave finds, in its pixels. */
export const OCTAVE_RADII = [radiusAt(0.5), radiusAt(LAYERS - 1.5)] as const;

export interface Blob {
  readonly x: number;
  readonly y: number;
  /** That of the disc which would answer most at the same scale. */
  readonly radius: number;
  /** How much lighter than its surroundings that disc would be; negative for a dark blob. */
  readonly contrast: number;
}

/** The extrema over place and scale of the normalised Laplacian, taken as differences of Gaussians. */
export function octaveBlobs(plane: Plane, leastContrast: number): Blob[] {
  const blobs: Blob[] = [];
  for (let y0 = 0; y0 < plane.height; y0 += TILE) {
    for (let x0 = 0; x0 < plane.width; x0 += TILE) {
      const tile = { x0, x1: x0 + TILE, y0, y1: y0 + TILE };
      const box = pixelBox(plane, tile, RIM);
      const layers = laplacians(cropped(plane, box));
      for (let layer = 1; layer < LAYERS - 1; layer++)
        collect(layers, layer, tile, box, leastContrast, blobs);
    }
  }
  return blobs;
}

/** The standard deviation of a blob's contrast, where there is only white noise of standard deviation 1. */
export function noiseContrast(radius: number): number {
  return Math.E / (2 * Math.sqrt(Math.PI) * radius);
}

function radiusAt(layer: number): number {
  return Math.SQRT2 * FIRST_SIGMA * STEP ** (layer + 0.5);
}

function laplacians(plane: Plane): Plane[] {
  // A disc of contrast 1 answers with 2 / e.
  const gain = Math.E / 2 / Math.log(STEP);
  let fine = blurred(plane, FIRST_SIGMA);
  return Array.from({ length: LAYERS }, (_, layer) => {
    const difference = fine;
    fine = blurred(fine, FIRST_SIGMA * STEP ** layer * Math.sqrt(STEP * STEP - 1));
    const { values } = difference;
    for (let at = 0; at < values.length; at++) values[at] = gain * (values[at] - fine.values[at]);
    return difference;
  });
}

function collect(
  layers: readonly Plane[],
  layer: number,
  tile: Bounds,
  box: Bounds,
  least: number,
  blobs: Blob[],
): void {
  const { width, height, values } = layers[layer];
  const [finer, coarser] = [layers[layer - 1].values, layers[layer + 1].values];
  const [left, right] = [Math.max(1, tile.x0 - box.x0), Math.min(width - 1, tile.x1 - box.x0)];
  for (let y = Math.max(1, tile.y0 - box.y0); y < Math.min(height - 1, tile.y1 - box.y0); y++) {
    for (let x = left; x < right; x++) {
      const at = y * width + x;
      const value = values[at];
      if (Math.abs(value) <= least || !beats(value, values, at, width)) continue;
      if (!beats(value, finer, at, width) || !beats(value, coarser, at, width)) continue;

      const xx = values[at - 1] - 2 * value + values[at + 1];
      const yy = values[at - width] - 2 * value + values[at + width];
      const xy =
        (values[at + width + 1] - values[at + width - 1] - values[at - width + 1] + values[at - width - 1]) /
        4;
      if ((xx * yy - xy * xy) * (MAX_ELONGATION + 1) ** 2 <= MAX_ELONGATION * (xx + yy) ** 2) continue;
      blobs.push({
        x: box.x0 + x + 0.5 + summit(values[at - 1], value, values[at + 1]),
        y: box.y0 + y + 0.5 + summit(values[at - width], value, values[at + width]),
        radius: radiusAt(layer + summit(finer[at], value, coarser[at])),
        contrast: value,
      });
    }
  }
}

/** Whether none of the nine values about `at` is further from 0 on the same side. */
function beats(value: number, values: Float32Array, at: number, width: number): boolean {
  for (let row = at - width; row <= at + width; row += width) {
    for (let other = row - 1; other <= row + 1; other++)
      if ((values[other] - value) * value > 0) return false;
  }
  return true;
}

/** Where the parabola through three values in a row turns, from the middle one. */
function summit(before: number, middle: number, after: number): number {
  return clamp((before - after) / (2 * (before - 2 * middle + after)) || 0, -0.5, 0.5);
}
