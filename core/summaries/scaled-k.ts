import type { Pattern } from '../geometry/pattern.ts';
import type { Scaling } from '../models/scaling/scaling.ts';
import { addSteps, DistanceBins } from './distance-bins.ts';
import { distanceToBoundary } from './edge-tree.ts';
import { Circles } from './isotropic.ts';
import { ScaledNeighbours } from './scaled-neighbours.ts';

/** Shared by all calls, which saves allocating a grid for each of thousands of simulated patterns. */
const neighbours = new ScaledNeighbours();
const circles = new Circles();

/**
 * The locally scaled K (Prokešová, Hahn and Jensen 2006) at the ascending scaled distances `r`, with one
 * scaling for each pattern. A pair has the isotropic edge weight of its ordinary distance, and patterns are
 * pooled by their numbers of pairs. NaN if there is no pair at all.
 */
export function scaledK(
  patterns: readonly Pattern[],
  scalings: readonly Scaling[],
  r: Float64Array,
): Float64Array {
  if (scalings.length !== patterns.length) throw new RangeError('each pattern needs its own scaling');
  const sums = new Float64Array(r.length);
  if (r.length === 0) return sums;
  const bins = new DistanceBins(r);
  const steps = bins.emptySteps();
  let pairs = 0;
  patterns.forEach((pattern, p) => {
    const { x, y, window } = pattern;
    neighbours.index(pattern);
    const { distances, squaredLengths } = neighbours;
    for (let i = 0; i < x.length; i++) {
      const clearance = distanceToBoundary(window, x[i], y[i]);
      const count = neighbours.within(scalings[p], x[i], y[i], bins.last, i);
      let farthest = 0;
      for (let k = 0; k < count; k++) if (squaredLengths[k] > farthest) farthest = squaredLengths[k];
      if (Math.sqrt(farthest) > clearance) circles.centre(window, x[i], y[i], Math.sqrt(farthest));
      for (let k = 0; k < count; k++) {
        const length = Math.sqrt(squaredLengths[k]);
        steps[bins.firstAtLeast(distances[k])] +=
          window.area * (length > clearance ? circles.weight(length) : 1);
      }
    }
    pairs += x.length * (x.length - 1);
  });
  addSteps(sums, steps, 1 / pairs);
  return sums;
}
