import type { Plane } from './plane.ts';

const SAMPLED_PIXELS = 100_000;
/** The median of |z| for a standard normal z. */
const NORMAL_MAD = 0.6745;

/**
 * The standard deviation of white noise, from the product of second differences along x and y, which is blind to
 * shading. Its median is blind to edges too.
 */
export function noiseLevel({ width, height, values }: Plane): number {
  const stride = Math.ceil(Math.sqrt(values.length / SAMPLED_PIXELS));
  const second = (at: number): number => values[at - 1] - 2 * values[at] + values[at + 1];
  const sizes: number[] = [];
  for (let y = 1; y < height - 1; y += stride) {
    for (let at = y * width + 1; at < (y + 1) * width - 1; at += stride) {
      sizes.push(Math.abs(second(at - width) - 2 * second(at) + second(at + width)));
    }
  }
  return (
    (Float32Array.from(sizes)
      .sort()
      .at(sizes.length >> 1) ?? 0) /
    (6 * NORMAL_MAD)
  );
}
