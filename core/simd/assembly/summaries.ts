// The loops behind K, G and F. core/summaries/kernel.ts drives them, with one pattern at a time.
import { reserveCells } from './summaries/cells';
import { reserveRivals } from './summaries/nearest';
import { reserveCircles } from './summaries/pairs';

export { mergeLimits } from './summaries/bins';
export { sortIntoCells } from './summaries/cells';
export { productLimit, tallyExits } from './summaries/kaplan-meier';
export { measureFromPlaces, measureFromPoints } from './summaries/nearest';
export { countPairs, weighPairs, weighPairsInShape } from './summaries/pairs';

export function freeAll(): void {
  heap.reset();
}

/** Makes room for patterns of up to `points`. */
export function reserve(points: i32): void {
  reserveCells(points);
  reserveRivals(points);
  reserveCircles(points);
}

/** Zeros, with spare room for loops that take four at a time. */
export function doubles(length: i32): StaticArray<f64> {
  return new StaticArray<f64>(length + 3);
}

/** The same, left as it was: after `freeAll`, the same requests in the same order find the same contents. */
export function scratch(length: i32): usize {
  return heap.alloc(usize(length + 3) << 3);
}
