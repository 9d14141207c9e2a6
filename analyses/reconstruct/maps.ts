import type { Pattern } from '../../core/geometry/pattern.ts';
import { norm } from '../../core/geometry/points.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { clamp } from '../../core/numeric/special.ts';
import { smoothedDensity } from '../../core/summaries/raster.ts';
import { toMapValues } from '../predictive/intensity-maps.ts';
import { toCurve } from '../results.ts';
import type { IntensitySurface, NeighbourBin, ReconstructResult } from './results.ts';
import type { Sample } from './sample.ts';

/** Of the mean spacing. */
const BANDWIDTH = 1 / 7;
const POINTS_PER_BIN = 15;
const MOST_BINS = 12;
/** A conditional probability needs this many cases over all the draws. */
const LEAST_CASES = 20;

export function intensityOf(
  { tally: { raster }, masses }: Sample,
  { x, window }: Pattern,
): ReconstructResult['intensity'] {
  const { bounds, columns, rows } = raster;
  const bandwidth = Math.max(
    BANDWIDTH * Math.sqrt(window.area / x.length),
    (bounds.x1 - bounds.x0) / columns,
  );
  const surfaceOf = ({ points, areas }: Sample['masses']['matched']): IntensitySurface => {
    const values = toMapValues(smoothedDensity(raster, window, points, areas, bandwidth, 1));
    return { ...bounds, columns, rows, bandwidth, values };
  };
  return { matched: surfaceOf(masses.matched), unmatched: surfaceOf(masses.missed) };
}

/** Figure 6 of Lund, Penttinen and Rudemo (1999), in bins of equally many points. */
export function byNeighbourOf(
  { tally, matchProbability }: Sample,
  { x, y }: Pattern,
): Pick<ReconstructResult, 'neighbourDistance' | 'byNeighbour'> {
  const { neighbours, draws, sums } = tally;
  const distances = x.map((_, j) => norm(x[neighbours[j]] - x[j], y[neighbours[j]] - y[j]));
  const order = [...x.keys()].filter((j) => neighbours[j] >= 0).sort((a, b) => distances[a] - distances[b]);
  const count = clamp(Math.round(order.length / POINTS_PER_BIN), Math.min(1, order.length), MOST_BINS);
  const byNeighbour = Array.from({ length: count }, (_, bin): NeighbourBin => {
    const members = order.slice(...[bin, bin + 1].map((edge) => Math.round((edge * order.length) / count)));
    const total = (values: Float64Array, of = (j: number): number => j): number =>
      sum(members.map((j) => values[of(j)]));
    const [real, both, neighbourReal] = [
      total(sums.real),
      total(sums.bothReal),
      total(sums.real, (j) => neighbours[j]),
    ];
    const share = (part: number, cases: number): number | null => (cases < LEAST_CASES ? null : part / cases);
    return {
      distance: total(distances) / members.length,
      points: members.length,
      probability: total(matchProbability) / members.length,
      givenReal: share(both, neighbourReal),
      givenGhost: share(real - both, draws * members.length - neighbourReal),
    };
  });
  return { neighbourDistance: toCurve(distances), byNeighbour };
}
