import { concatenate } from '../../numeric/arrays.ts';
import { LEAST_SD } from '../model.ts';
import type { Training } from '../training.ts';

/** Among a few points, even the least gap may be many steps. */
const MAX_STEPS_IN_LEAST_GAP = 100;
/** Fewer gaps than this could be multiples of some small step by chance. */
const ENOUGH_GAPS = 5;

/** The step that the coordinates are rounded to, or 0. */
export function roundingOf({ plots, spacing }: Training): number {
  const steps = (['x', 'y'] as const).map((axis) => {
    const gaps = plots.map(({ truth, observed }) => {
      const sorted = concatenate([truth[axis], observed[axis]]).sort();
      return sorted.map((value, k) => value - sorted[k - 1]).filter((gap) => gap > LEAST_SD * spacing);
    });
    return commonStep(concatenate(gaps));
  });
  return Math.max(...steps);
}

function commonStep(gaps: Float64Array): number {
  const least = gaps.reduce((a, b) => Math.min(a, b), Infinity);
  const mostParts = gaps.length < ENOUGH_GAPS ? Math.min(1, gaps.length) : MAX_STEPS_IN_LEAST_GAP;
  for (let parts = 1; parts <= mostParts; parts++) {
    const step = least / parts;
    if (gaps.every((gap) => Math.abs(gap / step - Math.round(gap / step)) < 0.01)) return step;
  }
  return 0;
}
