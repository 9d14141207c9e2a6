import { normalQuantile } from '../diagnostics/normal-quantile.ts';
import { CountDistribution } from '../numeric/count-distribution.ts';
import type { Posterior } from './phd-filter.ts';

/** With a greater variance, the exact sum would cost more than the filter, and its quantiles are the normal's. */
const NORMAL_VARIANCE = 100;
const TAILS = [0.025, 0.975];

export interface CountSummary {
  readonly mean: number;
  readonly sd: number;
  readonly lower: number;
  readonly upper: number;
}

/** By Corollary 3.1, the count is a Poisson number of missed objects plus one trial for each detection. */
export function countOf({
  clutterProbability,
  missed,
}: Pick<Posterior, 'clutterProbability' | 'missed'>): CountSummary {
  const real = clutterProbability.map((clutter) => 1 - clutter);
  const mean = real.reduce((total, chance) => total + chance, missed);
  const variance = real.reduce((total, chance) => total + chance * (1 - chance), missed);
  const sd = Math.sqrt(variance);
  const exact =
    variance > NORMAL_VARIANCE
      ? undefined
      : CountDistribution.ofTrials(real).plus(CountDistribution.poisson(missed));
  const [lower, upper] = TAILS.map(
    (share) => exact?.quantile(share) ?? Math.round(mean + sd * normalQuantile(share)),
  );
  return { mean, sd, lower, upper };
}
