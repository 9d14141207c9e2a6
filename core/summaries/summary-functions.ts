import { InputError } from '../errors.ts';
import { pooledIntensity, type Pattern } from '../geometry/pattern.ts';
import type { Points } from '../geometry/points.ts';
import { evenlySpaced } from '../numeric/arrays.ts';
import { censoringsOf, censoringsOfLocations } from './censorings.ts';
import { DEFAULT_CORRECTIONS, type Corrections } from './corrections.ts';
import { curvesFrom, type Curves, type SummaryFunction } from './curves.ts';
import { clearancesOf } from './edge-tree.ts';
import { SummaryKernel } from './kernel.ts';
import { pairSumsOf } from './pair-sums.ts';
import { survivalOf } from './survival.ts';
import { testLocationsOf } from './test-locations.ts';

export {
  DEFAULT_CORRECTIONS,
  DISTANCE_CORRECTIONS,
  PAIR_CORRECTIONS,
  type Corrections,
} from './corrections.ts';
export { SUMMARY_FUNCTIONS, type SummaryFunction } from './curves.ts';

export interface SummaryOptions {
  corrections?: Corrections;
  /** About how many places in each window F is measured from. */
  testLocations?: number;
}

const DEFAULT_TEST_LOCATIONS = 128 * 128;
/** A default grid for pairs stops where a point has this many neighbours. */
const MAX_NEIGHBOURS = 1000;

/** Estimates `functions` at the distances `r`, pooled over the patterns. What is undefined is NaN. */
export function summaryFunctions(
  patterns: readonly Pattern[],
  functions: readonly SummaryFunction[],
  r: Float64Array,
  { corrections = DEFAULT_CORRECTIONS, testLocations = DEFAULT_TEST_LOCATIONS }: SummaryOptions = {},
): Curves {
  const wants = (...names: SummaryFunction[]): boolean => names.some((name) => functions.includes(name));
  checkDistances(r);
  if (!(testLocations >= 1 && Number.isFinite(testLocations))) {
    throw new InputError(`F needs at least 1 test location, but got ${testLocations}`);
  }
  if (wants('pcf') && corrections.pairs === 'border') {
    throw new InputError('pcf has no border correction; use isotropic, translation or none');
  }
  if (r.length === 0 || functions.length === 0) return curvesFrom(functions, {});

  const clearances = wants('K', 'L', 'G', 'J') ? patterns.map(clearancesOf) : [];
  const grids = wants('F', 'J') ? patterns.map(({ window }) => testLocationsOf(window, testLocations)) : [];
  const kernel = new SummaryKernel(r, mostPointsOf(patterns), mostPointsOf(grids));
  const pairs = wants('K', 'L', 'pcf') ? pairSumsOf(kernel, corrections.pairs, wants('pcf')) : undefined;
  const fromPoints = wants('G', 'J')
    ? survivalOf(kernel, corrections.distances, () => censoringsOf(clearances, r[r.length - 1]))
    : undefined;
  const fromSpace = wants('F', 'J')
    ? survivalOf(kernel, corrections.distances, () => censoringsOfLocations(grids))
    : undefined;
  patterns.forEach((pattern, p) => {
    kernel.index(pattern, clearances[p]);
    pairs?.add(pattern);
    fromPoints?.add(kernel.fromPoints());
    fromSpace?.add(kernel.fromLocations(grids[p]));
  });
  return curvesFrom(functions, {
    K: pairs?.kFunction(),
    pcf: wants('pcf') ? pairs?.pairCorrelation?.() : undefined,
    isolated: fromPoints?.curve(),
    empty: fromSpace?.curve(),
  });
}

function mostPointsOf(lists: readonly Points[]): number {
  return lists.reduce((most, { x }) => Math.max(most, x.length), 0);
}

/** Which default grid suits each function. */
export const FUNCTION_FAMILIES = {
  K: 'pairs',
  L: 'pairs',
  pcf: 'pairs',
  G: 'distances',
  F: 'distances',
  J: 'distances',
} as const;

/** `count` even distances from 0 that suit K, L and pcf ('pairs'), or G, F and J ('distances'). */
export function defaultDistances(
  patterns: readonly Pattern[],
  family: 'pairs' | 'distances',
  count: number,
): Float64Array {
  if (patterns.length === 0) throw new InputError('a default grid of distances needs at least one pattern');
  const intensity = pooledIntensity(patterns);
  const radiusHolding = (points: number): number => Math.sqrt(points / (Math.PI * intensity));
  const shortSides = patterns.map(({ window: { bounds } }) =>
    Math.min(bounds.x1 - bounds.x0, bounds.y1 - bounds.y0),
  );
  if (family === 'pairs') {
    return evenlySpaced(0, Math.min(Math.min(...shortSides) / 4, radiusHolding(MAX_NEIGHBOURS)), count);
  }
  // Nothing is farther than this from a boundary, so beyond it every distance is censored.
  const limit = Math.max(...shortSides) / 2;
  // A disc that holds 3 points on average is empty 5 % of the time in a Poisson pattern.
  return evenlySpaced(0, levellingDistance(patterns, Math.min(radiusHolding(3), limit), limit), count);
}

/** A little beyond where G and F have both made 99 % of their rise, but between `least` and `most`. */
function levellingDistance(patterns: readonly Pattern[], least: number, most: number): number {
  const r = evenlySpaced(0, 1, 200).map((step) => least * (most / least) ** step);
  const curves = Object.values(summaryFunctions(patterns, ['G', 'F'], r, { testLocations: 64 * 64 }));
  const levelled = curves.map((curve) => curve.findIndex((value) => value >= 0.99 * curve[r.length - 1]));
  return Math.min(most, 1.1 * r[Math.max(0, ...levelled)]);
}

function checkDistances(r: Float64Array): void {
  for (let k = 0; k < r.length; k++) {
    if (!(Number.isFinite(r[k]) && r[k] >= (k > 0 ? r[k - 1] : 0))) {
      throw new InputError(
        `distances must be finite, non-negative and ascending, but number ${k + 1} is ${r[k]}`,
      );
    }
  }
}
