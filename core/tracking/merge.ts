import { PointGrid } from '../geometry/point-grid.ts';
import type { Bounds } from '../geometry/points.ts';
import { dot } from '../numeric/arrays.ts';
import { cholesky, solveCholesky } from '../numeric/cholesky.ts';
import { widestVariance, type Gaussian } from './gaussian.ts';

/**
 * Groups parts for merging. From the heaviest down, each joins the heaviest earlier leader whose mean lies within
 * `reach` of its own standard deviations, or else leads a new group. A spatial index keeps the cost linear.
 */
export function mergeGroups<Part extends Gaussian>(
  parts: readonly Part[],
  reach: number,
  bounds: Bounds,
): Part[][] {
  const leaders = new PointGrid();
  leaders.reset(bounds, 0, parts.length);
  const groups: Part[][] = [];
  // Sorting by a packed copy of the weights spares a cache miss in each comparison.
  const weights = parts.map(({ weight }) => weight);
  for (const index of parts.map((_, k) => k).sort((a, b) => weights[b] - weights[a])) {
    const part = parts[index];
    const { mean, covariance } = part;
    const near = leaders.search(mean[0], mean[1], reach * Math.sqrt(widestVariance(covariance)));
    const lower = near > 0 ? cholesky(covariance) : undefined;
    let chosen = groups.length;
    for (let k = 0; lower && k < near; k++) {
      if (leaders.found[k] > chosen) continue;
      const gap = groups[leaders.found[k]][0].mean.map((value, axis) => value - mean[axis]);
      if (dot(gap, solveCholesky(lower, gap)) <= reach * reach) chosen = leaders.found[k];
    }
    if (chosen < groups.length) groups[chosen].push(part);
    else groups[leaders.add(mean[0], mean[1])] = [part];
  }
  return groups;
}
