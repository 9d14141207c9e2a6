import { maximise, type Fit } from '../../core/noise/calibration/fit.ts';
import { Start } from '../../core/noise/calibration/start.ts';
import { Factors } from '../../core/noise/factors.ts';
import { GatedSum } from '../../core/noise/matchings/gated-sum.ts';
import { LeadingTerms } from '../../core/noise/matchings/leading-terms.ts';
import { NU, P, toVector, withVector, type Noise } from '../../core/noise/model.ts';
import { clamp } from '../../core/numeric/special.ts';
import type { CalibrateOptions } from './options.ts';
import { roughBias, type Problem } from './problem.ts';

/** In mean spacings. */
const WIDE_SD = 0.25;
const SCATTERS = [0.1, 0.35];
/** With fewer points, a few pairs that happen to agree can outweigh the rest at the start. */
const FEW_POINTS = 100;

export interface Maximum {
  readonly start: Start;
  readonly fit: Fit;
}

/** The highest of the maxima that a few starts lead to. */
export function maximumOf(problem: Problem, { method, terms }: CalibrateOptions): Maximum {
  const { plots, training, held, axes } = problem;
  const start = new Start(training, roughBias(plots));
  const fits = startingValues(problem, start.noise).map((guess) => {
    const vector = toVector(guess).map((value, place) => held.get(place) ?? value);
    for (const {
      places: [place],
      lower,
      upper,
    } of axes)
      vector[place] = clamp(vector[place], lower, upper);
    const noise = withVector(guess, vector);
    const summation =
      method === 'terms' ? startingTerms(start, terms) : new GatedSum(new Factors(training, noise));
    return maximise({ training, axes, summation, noise });
  });
  return { start, fit: fits.reduce((best, fit) => (fit.height > best.height + 1e-6 ? fit : best)) };
}

function startingTerms(start: Start, count: number): LeadingTerms {
  return new LeadingTerms(
    start.ranking.slice(0, count).map((pairs) => start.matching(pairs)),
    count,
  );
}

function startingValues({ training, held }: Problem, best: Noise): Noise[] {
  const { truth, observed, area, spacing } = training;
  const fewest = Math.min(truth.count, observed.count);
  // Half a miss and half a ghost keep the start off the limits, where the slope is too steep to follow.
  const withPairs = (pairs: number): Noise => ({
    ...best,
    p: pairs / (truth.count + 0.5),
    lambda: (observed.count - pairs + 0.5) / area,
  });
  const scattered = (noise: Noise): Noise[] => {
    if (held.get(NU) === 0) return [noise];
    const lambda = noise.lambda / 2;
    return SCATTERS.map((share) => ({
      ...noise,
      lambda,
      nu: (lambda * area) / truth.count,
      tau: share * spacing,
    }));
  };
  if (held.get(P) === 0) return scattered(withPairs(0));

  const pairs = best.p * truth.count;
  const wide = { ...withPairs(0.8 * fewest), sigma1: WIDE_SD * spacing, sigma2: WIDE_SD * spacing, rho: 0 };
  const isDoubtful = fewest < FEW_POINTS || pairs < fewest / 10;
  return [withPairs(pairs), ...(isDoubtful ? [wide] : [])].flatMap(scattered);
}
