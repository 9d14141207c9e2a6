import { PointIndex } from '../../geometry/point-index.ts';
import type { Point, Points } from '../../geometry/points.ts';
import type { Pairs } from './summation.ts';

/** In mean spacings. Longer pairs are never in a large term, and are sought only while few points are left. */
const LAST_RADIUS = 4;
const FEW_PAIRS = 1e4;

/**
 * Pairs in the order that they form when a circle grows from each true point, moved by `offset`, until it meets an
 * observed point that is still single (Lund and Rudemo 2000, section 4.5).
 */
export function growCircles(truth: Points, observed: Points, spacing: number, offset: Point): Pairs {
  const pairs = { truth: [] as number[], observed: [] as number[] };
  const [stopped, hit] = [new Uint8Array(truth.x.length), new Uint8Array(observed.x.length)];
  // No two single points are left within the last radius, so doubling it skips nothing.
  for (let radius = spacing / 8; ; radius *= 2) {
    const left = (stopped.length - pairs.truth.length) * (hit.length - pairs.truth.length);
    if (left === 0 || (radius > LAST_RADIUS * spacing && left > FEW_PAIRS)) return pairs;
    const single = new PointIndex(observed, (j) => !hit[j]);
    const meetings: { i: number; j: number; squared: number }[] = [];
    stopped.forEach((done, i) => {
      if (done) return;
      const [x, y] = [truth.x[i] + offset.x, truth.y[i] + offset.y];
      single.forEachWithin(x, y, radius, (j, squared) => meetings.push({ i, j, squared }));
    });
    for (const { i, j } of meetings.sort((a, b) => a.squared - b.squared)) {
      if (stopped[i] || hit[j]) continue;
      stopped[i] = hit[j] = 1;
      pairs.truth.push(i);
      pairs.observed.push(j);
    }
  }
}
