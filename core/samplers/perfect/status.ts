import type { Points } from '../../geometry/points.ts';

/** What is known of whether a point of the dominating process belongs to the Strauss process. */
export const ABSENT = 0;
export const UNKNOWN = 1;
export const PRESENT = 2;

/** Those of the first `length` points that are present. */
export function presentAmong({ x, y }: Points, status: Uint8Array, length: number): Points {
  let count = 0;
  for (let i = 0; i < length; i++) count += +(status[i] === PRESENT);
  // One buffer, as allocating a typed array costs as much as placing dozens of points.
  const both = new Float64Array(2 * count);
  for (let i = 0, kept = 0; kept < count; i++) {
    both[kept] = x[i];
    both[count + kept] = y[i];
    kept += +(status[i] === PRESENT);
  }
  return { x: both.subarray(0, count), y: both.subarray(count) };
}
