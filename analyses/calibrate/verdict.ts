import { InputError } from '../../core/errors.ts';
import { ENOUGH_POINTS } from '../../core/noise/calibration/frames.ts';
import { HAIR, LAMBDA, NU, P, SIGMA1, SIGMA2 } from '../../core/noise/model.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { rounded } from '../../core/numeric/special.ts';
import type { Estimates } from './estimates.ts';
import type { Matchings } from './matchings.ts';
import type { Maximum } from './maximum.ts';
import type { CalibrateOptions } from './options.ts';
import type { Problem } from './problem.ts';
import type { Estimate } from './results.ts';

/** As a log likelihood ratio against unrelated patterns, once the search for the bias is paid for. */
const LEAST_EVIDENCE = 7;
/** In mean spacings. So wide a displacement is what a fit makes of two patterns that only cover the same ground. */
const WIDEST_SD = 0.6;
const NOTABLE_BOUND = 0.01;
const FEW_PAIRS = 15;

/** Throws an InputError if the fit shows that the two patterns, or the model, do not belong together. */
export function requireRelated(
  { training, held }: Problem,
  { start, fit }: Maximum,
  matchings: Matchings,
): string[] {
  const { truth, observed, spacing } = training;
  const { factors, total } = matchings;
  const ghosts = sum(total.single.subarray(truth.count));
  if (held.get(LAMBDA) === 0 && held.get(NU) === 0 && ghosts > 0.5)
    throw new InputError(
      `this model has no ghosts, but ${Math.round(ghosts)} of the observed points match no true point`,
    );
  // With certain detection, only the hair by which p falls short of 1 lets a point inside go unseen.
  const lost = sum(
    total.single.subarray(0, truth.count).map((single, i) => single * HAIR * Math.exp(-factors.logSingle[i])),
  );
  if (held.get(P) === 1 && lost > 0.5)
    throw new InputError(
      `this model misses no points, but ${Math.round(lost)} of the true points were not seen`,
    );

  // Held values may fit badly without the data being at fault.
  const areFree = (...places: number[]): boolean => !places.some((place) => held.has(place));
  const isWide = Math.sqrt(fit.noise.sigma1 * fit.noise.sigma2) > WIDEST_SD * spacing;
  // A few pairs always line up by chance, and the tighter their ellipse, the more places there were to try it.
  const logPlaces =
    Math.log(2 * Math.PI * spacing ** 2 * (1 + sum(total.paired))) + factors.displacement.logDensityAt(0);
  const isWeak = areFree(P, LAMBDA) && fit.height - start.heights[0] - logPlaces < LEAST_EVIDENCE;
  if (!areFree(SIGMA1, SIGMA2) || !(isWeak || isWide)) return [];
  if (Math.min(truth.count, observed.count) < ENOUGH_POINTS)
    return ['With so few points, the pairs could be chance.'];
  throw new InputError(
    areFree(P, LAMBDA)
      ? 'the observed points are no nearer to the true ones than chance would put them. Check that both are of ' +
          'one plot, and in the same units and frame'
      : 'with p or lambda held, the points only fit if they moved about as far as they are apart; try the model standard',
  );
}

export function fitWarnings(
  { method }: CalibrateOptions,
  estimates: Estimates,
  matchings: Matchings,
): string[] {
  const { crowdedClusters, gatingBound } = matchings.summation;
  const { pairs } = matchings.terms[0];
  const share = sum(matchings.terms.map((term) => term.probability));
  const named = [
    ...Object.entries(estimates.parameters),
    ...estimates.trends.map(
      ({ rate, term, coefficient }) => [`the trend of ${rate} in ${term}`, coefficient] as const,
    ),
  ];
  return [
    ...named.map(([name, estimate]) => estimateWarning(name, estimate)),
    pairs < FEW_PAIRS &&
      !estimates.parameters.p.fixed &&
      `There are only ${pairs} pairs, so the standard errors are rough.`,
    crowdedClusters > 0 &&
      'The candidate pairs are too crowded to sum over every matching, so the likelihood is approximate (Bethe). ' +
        (method === 'chain'
          ? 'The chain itself is not affected.'
          : 'The method chain needs no such approximation.'),
    (gatingBound ?? 0) > NOTABLE_BOUND &&
      `Pairs outside the gate could add up to ${rounded(gatingBound ?? 0, 2)} to the log likelihood.`,
    method === 'terms' &&
      share < 0.5 &&
      `The leading terms hold only ${rounded(100 * share, 2)} % of the likelihood. The method clusters sums it all.`,
  ].filter((warning) => warning !== false);
}

function estimateWarning(
  name: string,
  { estimate, se, lower, upper, onBoundary, fixed, posterior }: Estimate,
): string | false {
  if (onBoundary && posterior)
    return `The likelihood is greatest with ${name} on its boundary; the posterior mean lies inside.`;
  if (onBoundary) {
    const interval =
      lower === null || upper === null ? '' : ` Its 95 % interval is ${rounded(lower)} to ${rounded(upper)}.`;
    return `The estimate of ${name} is on its boundary, ${rounded(estimate)}, so it has no standard error.${interval}`;
  }
  return se === null && !fixed && `The data do not determine ${name}.`;
}
