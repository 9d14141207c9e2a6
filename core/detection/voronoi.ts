import { norm } from '../geometry/points.ts';
import type { Plane } from '../imaging/plane.ts';
import { lowestBetween } from './probability-map.ts';

/**
 * Didden's thesis, Algorithm 6.3: `count` times, takes the candidate pixel whose weighted distance (eq. 6.18) from the
 * points so far is greatest. It gives fewer if the candidates run out.
 */
export function voronoiDetection(map: Plane, candidates: readonly number[], count: number): number[] {
  const { width, values } = map;
  const x = Int32Array.from(candidates, (at) => at % width);
  const y = Int32Array.from(candidates, (at) => at / width);
  const heights = Float64Array.from(candidates, (at) => values[at]);
  const distances = new Float64Array(candidates.length).fill(Infinity);
  const found: number[] = [];

  let next = heights.reduce((highest, height, k) => (height > heights[highest] ? k : highest), 0);
  while (found.length < count && distances[next] > 0) {
    const last = next;
    found.push(candidates[last]);
    distances[last] = 0;
    for (let k = 0; k < candidates.length; k++) {
      const weighted = norm(x[k] - x[last], y[k] - y[last]) * heights[k];
      // The line's lowest value is at most that of its ends, which nearly always spares walking along it.
      if (weighted * (1 - Math.min(heights[k], heights[last])) < distances[k]) {
        distances[k] = Math.min(
          distances[k],
          weighted * (1 - lowestBetween(map, candidates[last], candidates[k])),
        );
      }
      if (distances[k] > distances[next]) next = k;
    }
  }
  return found;
}
