import { medianOf } from '../diagnostics/quantile.ts';
import type { Plane } from './plane.ts';

const BLOCK = 14;
const BLOCKS_PER_SIDE = 48;

/** The sd of white noise (Immerkær 1996), as the median over blocks, so that edges count for little. */
export function noiseLevel({ width, height, values }: Plane): number {
  const stride = (side: number): number => Math.max(BLOCK, Math.floor(side / BLOCKS_PER_SIDE));
  const bend = (at: number): number => values[at - 1] - 2 * values[at] + values[at + 1];
  const estimates: number[] = [];
  for (let top = 1; top + BLOCK < height; top += stride(height)) {
    for (let left = 1; left + BLOCK < width; left += stride(width)) {
      let total = 0;
      for (let y = top; y < top + BLOCK; y++) {
        for (let at = y * width + left, end = at + BLOCK; at < end; at++)
          total += Math.abs(bend(at - width) - 2 * bend(at) + bend(at + width));
      }
      estimates.push((Math.sqrt(Math.PI / 2) * total) / (6 * BLOCK ** 2));
    }
  }
  return medianOf(estimates) || 0;
}
