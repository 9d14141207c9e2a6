import { toPatterns } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { directCount, meanSpacing, type CountTable } from '../../core/noise/direct-count.ts';
import { rounded } from '../../core/numeric/special.ts';
import type { Analysis } from '../analysis.ts';
import { onePattern } from '../data.ts';
import { orNull } from '../results.ts';
import { countOptions, radiiOf, type CountOptions } from './options.ts';
import { countResult, type CountResult } from './results.ts';

export type { CountOptions, CountResult };

const MIN_POINTS = 10;
/** In mean spacings. A point has some 300 neighbours there, so the work stays in step with the number of points. */
const MAX_RADIUS = 10;
const NO_ANSWER = 'so no points were removed, and the estimate only repeats the observed number';

export const count: Analysis<CountOptions, null, CountResult> = {
  name: 'count',
  description: "Estimate how many of a detector's points are real, from their close neighbours alone.",
  input: 'patterns',
  options: countOptions,
  result: countResult,
  check(data, options) {
    const [pattern] = toPatterns([onePattern(data, options.pattern)]);
    if (pattern.x.length < MIN_POINTS) {
      throw new InputError(`a direct count needs at least ${MIN_POINTS} points, not ${pattern.x.length}`);
    }
    if (options.regression === 'quadratic' && options.span < 4) {
      throw new InputError('span must be at least 4 for a quadratic, which fits any 3 counts exactly');
    }
    const last = radiiOf(options)?.at(-1) ?? 0;
    if (last > MAX_RADIUS * meanSpacing(pattern)) {
      throw new InputError(
        `r runs to ${last}, over ${MAX_RADIUS} times the points' mean spacing of ` +
          `${rounded(meanSpacing(pattern))}; check its unit`,
      );
    }
  },
  plan: () => null,
  summarize({ data, options }) {
    const replicate = onePattern(data, options.pattern);
    const table = directCount(toPatterns([replicate])[0], options, radiiOf(options));
    const { radii, counts, rSquared, reached } = table;
    const observed = replicate.x.length;
    const removed = reached !== undefined && counts[reached] < observed ? counts[reached] : 0;
    const { threshold, regression, span, counting } = options;
    return {
      pattern: replicate.name,
      estimate: observed - removed,
      observed,
      removed,
      radius: reached === undefined ? null : radii[reached],
      threshold,
      regression,
      span,
      counting,
      table: Array.from(radii, (radius, i) => ({ radius, count: counts[i], rSquared: orNull(rSquared[i]) })),
      warnings: [...data.warnings, ...warningsFor(table, observed, threshold)],
    };
  },
};

function warningsFor(
  { counts, rSquared, reached }: CountTable,
  observed: number,
  threshold: number,
): string[] {
  if (reached === undefined) {
    const fits = rSquared.filter(Number.isFinite);
    if (fits.length === 0) return [`the count is the same at every radius, ${NO_ANSWER}; try other radii`];
    const best = Math.floor(1e4 * Math.max(...fits)) / 1e4;
    return [
      `no regression reaches the threshold of ${threshold} (the best has ${best}), ${NO_ANSWER}; ` +
        'try a lower threshold or other radii',
    ];
  }
  if (counts[reached] >= observed) {
    return [
      `the count at the threshold is ${counts[reached]}, which would leave none of the ${observed} points, ` +
        `${NO_ANSWER}; the points may be clustered, or the radii too large`,
    ];
  }
  const found: string[] = [];
  if (reached === 0) {
    found.push(
      'the threshold is reached at the first radius, so the estimate depends on where the radii start',
    );
  }
  if (counts[reached] > observed / 2) {
    found.push(
      'over half of the points were removed; real points that lie close together count as false ones',
    );
  }
  return found;
}
