import { maximise, type Fit } from '../../core/noise/calibration/fit.ts';
import { Start } from '../../core/noise/calibration/start.ts';
import { Factors } from '../../core/noise/factors.ts';
import { GatedSum } from '../../core/noise/matchings/gated-sum.ts';
import { LeadingTerms } from '../../core/noise/matchings/leading-terms.ts';
import { NU, P, toVector, withVector, type Noise } from '../../core/noise/model.ts';
import type { CalibrateOptions } from './options.ts';
import { roughBias, type Problem } from './problem.ts';

/** Starts for tau, in mean spacings. */
const SCATTERS = [0.1, 0.35];

export interface Maximum {
  readonly start: Start;
  readonly fit: Fit;
}

/** The highest of the maxima that a few starts lead to. */
export function maximumOf(problem: Problem, { method, terms }: CalibrateOptions): Maximum {
  const { plots, training, held, axes } = problem;
  const start = new Start(training, roughBias(plots));
  const fits = startingValues(problem, start).map((guess) => {
    const noise = withVector(
      guess,
      toVector(guess).map((value, place) => held.get(place) ?? value),
    );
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

function startingValues({ training, held }: Problem, { guesses }: Start): Noise[] {
  const { truth, observed, area, spacing } = training;
  // Half a miss and half a ghost keep a start off the limits, where the slope is too steep to follow.
  const paired = (held.get(P) === 0 ? [{ ...guesses[0], p: 0 }] : guesses).map((guess) => ({
    ...guess,
    p: (guess.p * truth.count) / (truth.count + 0.5),
    lambda: (observed.count - guess.p * truth.count + 0.5) / area,
  }));
  if (held.get(NU) === 0) return paired;
  return paired.flatMap((noise) => {
    const lambda = noise.lambda / 2;
    const nu = (lambda * area) / truth.count;
    return SCATTERS.map((share) => ({ ...noise, lambda, nu, tau: share * spacing }));
  });
}
