import type { Pattern } from '../geometry/pattern.ts';
import { dot, sum } from '../numeric/arrays.ts';
import { addSteps, DistanceBins } from '../summaries/distance-bins.ts';
import { Neighbours } from '../summaries/neighbours.ts';

/** A close pair counts once; once from each end; or each point that has a neighbour counts once. */
export const COUNTING_RULES = ['unordered-pairs', 'ordered-pairs', 'points'] as const;
export type CountingRule = (typeof COUNTING_RULES)[number];

export const REGRESSIONS = ['linear', 'quadratic'] as const;
export type Regression = (typeof REGRESSIONS)[number];

/** Korzeniewski's Table 1 has 16 radii, from 4.1 px in steps of 1 px, for 206 points in about 163,700 px^2. */
const TABLE = { rows: 16, first: 4.1, spacing: Math.sqrt(163_700 / 206) };
/** With the default radii, the last of these regressions starts at about one mean spacing. */
const MAX_STARTS = 25;

export interface DirectCountSettings {
  readonly threshold: number;
  readonly regression: Regression;
  /** The number of successive radii in each regression. */
  readonly span: number;
  readonly counting: CountingRule;
}

export interface CountTable {
  readonly radii: Float64Array;
  readonly counts: Float64Array;
  /** Of the regression that starts at each row; NaN where too few rows remain or their counts are all equal. */
  readonly rSquared: Float64Array;
  /** The first row to reach the threshold, whose count is the number of points to remove. */
  readonly reached: number | undefined;
}

/**
 * The table behind the direct estimate of Korzeniewski, section III. `radii` are evenly spaced. Without them it has
 * his, scaled to the pattern's mean spacing, and as many more as it takes to reach the threshold.
 */
export function directCount(
  pattern: Pattern,
  settings: DirectCountSettings,
  radii?: Float64Array,
): CountTable {
  const tried = radii ?? defaultRadii(pattern, MAX_STARTS + settings.span - 1);
  const counts = neighbourCounts(pattern, tried, settings.counting);
  const whole = countTable(tried, counts, settings);
  if (radii || whole.reached === undefined) return whole;
  const rows = Math.max(TABLE.rows, whole.reached + settings.span);
  return countTable(tried.slice(0, rows), counts.slice(0, rows), settings);
}

export function countTable(
  radii: Float64Array,
  counts: Float64Array,
  { threshold, regression, span }: Omit<DirectCountSettings, 'counting'>,
): CountTable {
  const rSquared = counts.map((_, row) =>
    row + span <= counts.length ? determination(counts.subarray(row, row + span), regression) : NaN,
  );
  const reached = rSquared.findIndex((value) => value >= threshold);
  return { radii, counts, rSquared, reached: reached < 0 ? undefined : reached };
}

/** The count within each of the ascending `radii`, a distance equal to the radius included. */
export function neighbourCounts(pattern: Pattern, radii: Float64Array, rule: CountingRule): Float64Array {
  const { x, y } = pattern;
  const bins = new DistanceBins(radii);
  const steps = bins.emptySteps();
  const neighbours = new Neighbours();
  neighbours.index(pattern);
  for (let i = 0; i < x.length; i++) {
    if (rule === 'points') {
      steps[bins.firstAtLeast(neighbours.nearest(x[i], y[i], bins.last, i))]++;
      continue;
    }
    const found = neighbours.within(x[i], y[i], bins.last, i);
    for (let k = 0; k < found; k++) steps[bins.firstAtLeast(Math.sqrt(neighbours.foundSquared[k]))]++;
  }
  const counts = new Float64Array(radii.length);
  addSteps(counts, steps, rule === 'unordered-pairs' ? 0.5 : 1);
  return counts;
}

export function meanSpacing({ x, window }: Pattern): number {
  return Math.sqrt(window.area / x.length);
}

function defaultRadii(pattern: Pattern, length: number): Float64Array {
  const step = meanSpacing(pattern) / TABLE.spacing;
  return Float64Array.from({ length }, (_, i) => Number(((TABLE.first + i) * step).toPrecision(12)));
}

/** R^2 of counts at even steps. There the centred step and its centred square are orthogonal, so their shares add. */
function determination(counts: Float64Array, regression: Regression): number {
  const steps = centred(counts.map((_, i) => i));
  const terms = regression === 'linear' ? [steps] : [steps, centred(steps.map((step) => step * step))];
  const deviations = centred(counts);
  const explained = sum(terms.map((term) => dot(term, deviations) ** 2 / dot(term, term)));
  return Math.min(1, explained / dot(deviations, deviations));
}

function centred(values: Float64Array): Float64Array {
  const mean = sum(values) / values.length;
  return values.map((value) => value - mean);
}
