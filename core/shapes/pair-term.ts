import { quantised, type Fit } from './data-term.ts';
import type { Weights } from './model.ts';
import { gapBetween, relativeOverlap } from './overlap.ts';

/** In pixels: shapes this close are adjacent, and further ones do not interact. */
export const REACH = 6;
/** Of the lighter shape's weight. With the default weights, an overlap of 10 % costs 5 % of it, and of 35 % all. */
const OVERLAP_UNIT = 0.03;
/** Far more than any shape can gain, yet small enough for sums to stay exact. */
const MAX_PENALTY = 100;

/**
 * Overlap, attraction and alignment (Didden's thesis, equations 7.4 to 7.6), scaled by the lighter shape's weight so
 * that they mean the same at every size. Only strips attract each other, and a circle is aligned with anything.
 */
export function pairEnergy({ overlap, attraction, alignment }: Weights, first: Fit, second: Fit): number {
  // Rounding must not depend on which of the two is named first.
  const isOrdered = (first.shape.x - second.shape.x || first.shape.y - second.shape.y) < 0;
  const a = isOrdered ? first.shape : second.shape;
  const b = isOrdered ? second.shape : first.shape;
  const gap = gapBetween(a, b);
  if (gap > REACH) return 0;
  const areStrips = a.form === 'strip' && b.form === 'strip';
  let energy = 0;
  if (gap < 0) {
    energy += Math.min(MAX_PENALTY, OVERLAP_UNIT * Math.expm1(overlap * relativeOverlap(a, b)));
    if (areStrips) energy -= attraction;
  }
  if (a.form !== 'circle' && b.form !== 'circle') {
    // Rectangles at right angles are aligned too.
    const misalignment = Math.sin((areStrips ? 1 : 2) * (a.angle - b.angle)) ** 2;
    energy += alignment * misalignment;
  }
  return quantised(Math.min(first.weight, second.weight) * energy);
}
