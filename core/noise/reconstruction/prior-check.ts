import type { Pattern } from '../../geometry/pattern.ts';
import { PointIndex } from '../../geometry/point-index.ts';
import type { Points } from '../../geometry/points.ts';
import type { Rng } from '../../random/rng.ts';
import { Degrader } from '../degrade.ts';
import type { Detector } from './detector.ts';

/**
 * About how many standard deviations more pairs within `radius` the observed pattern has than the prior's `patterns`
 * would show. A prior that expects too few explains them away as ghosts, and so counts too few true points.
 */
export function closePairExcess(
  { observed, noise }: Detector,
  patterns: readonly Pattern[],
  radius: number,
  rng: Rng,
): number {
  const degrader = new Degrader(noise, observed.window);
  let [close, all] = [0, 0];
  for (const pattern of patterns) {
    const seen = degrader.draw(pattern, rng);
    close += closePairs(seen, radius);
    all += seen.x.length ** 2;
  }
  const expected = (close / all) * observed.x.length ** 2;
  return (closePairs(observed, radius) - expected) / Math.sqrt(1 + expected * (1 + 1 / patterns.length));
}

function closePairs({ x, y }: Points, radius: number): number {
  const index = new PointIndex({ x, y });
  let count = 0;
  x.forEach((value, i) => index.forEachWithin(value, y[i], radius, (j) => (count += Number(j < i))));
  return count;
}
