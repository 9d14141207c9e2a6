import type { Theta } from '../../core/models/parameters.ts';
import { freeParameters, priorProbability, type Priors } from '../../core/models/priors.ts';
import { concatenate, countAtMost, sum } from '../../core/numeric/arrays.ts';
import { rounded } from '../../core/numeric/special.ts';
import type { Replicates } from '../predictive/replicates.ts';
import { domainOf } from './domains.ts';
import type { StraussOptions } from './options.ts';
import type { StraussJob } from './plan.ts';
import type { GroupSample } from './posterior-sample.ts';

/** The greatest gap between the posterior's and the prior's distribution functions that counts as no gap. */
const UNINFORMED_GAP = 0.15;
/** A normal posterior has this share of its draws within a tenth of an sd of a bound 1.4 sd from its mode. */
const PRESSING_SHARE = 0.015;
const DISPERSION_TAIL = 0.01;

export function assumptionWarnings({ options, plan: { family } }: StraussJob): string[] {
  if (family.kind !== 'perspective' || options.focal !== undefined) return [];
  return [
    `No focal length was given, so it is taken as the window's longer side, ${rounded(family.focal)}. The slant depends on it.`,
  ];
}

export function methodWarnings(
  options: Pick<StraussOptions, 'method'>,
  { method, crowding, approximateShare }: Pick<GroupSample, 'method' | 'crowding' | 'approximateShare'>,
): string[] {
  if (method === 'double-mh') {
    return [
      options.method === 'auto'
        ? `Perfect simulation is out of reach (beta pi R^2 (1 - gamma) reaches ${rounded(crowding)}), so the method ` +
          'is double Metropolis-Hastings and the result is approximate. Raise sweeps to check it.'
        : 'Double Metropolis-Hastings is approximate. Raise sweeps to check the result.',
    ];
  }
  if (approximateShare === 0) return [];
  return [
    `${rounded(100 * approximateShare)} % of the auxiliary patterns were too crowded for perfect simulation and ` +
      'were drawn by birth-death-move instead, so the result is approximate.',
  ];
}

export function priorWarnings(
  { scaling }: Pick<StraussOptions, 'scaling'>,
  sample: Pick<GroupSample, 'priors' | 'chains'>,
): string[] {
  return freeParameters(sample.priors).flatMap((name) => {
    const prior = sample.priors[name];
    // On this scale the prior is uniform between 0 and 1.
    const shares = concatenate(sample.chains[name])
      .map((value) => priorProbability(prior, value))
      .sort();
    const count = shares.length;
    if (shares.every((share, i) => Math.abs(share - (i + 0.5) / count) < UNINFORMED_GAP)) {
      return [`The data say little about ${name}: its posterior mostly repeats the prior.`];
    }
    if (prior.shape === 'circular') return [];

    const mean = sum(shares) / count;
    const margin = Math.sqrt(sum(shares.map((share) => (share - mean) ** 2)) / count) / 10;
    const near = { lower: countAtMost(shares, margin), upper: count - countAtMost(shares, 1 - margin) };
    // A bound that the model itself sets, such as gamma = 1, is no fault of the prior.
    return (['lower', 'upper'] as const)
      .filter((end) => prior[end] !== domainOf(scaling, name)[end] && near[end] > PRESSING_SHARE * count)
      .map(
        (end) =>
          `The posterior of ${name} presses on its prior's ${end} bound, ${rounded(prior[end])}, ` +
          'so the result depends on that bound. Widen the prior to see by how much.',
      );
  });
}

export function estimateWarnings(
  { scaling }: Pick<StraussOptions, 'scaling'>,
  priors: Priors,
  estimate: Theta,
): string[] {
  const atBounds = freeParameters(priors).filter((name) =>
    (['lower', 'upper'] as const).some(
      (end) =>
        priors[name].shape !== 'circular' &&
        estimate[name] === priors[name][end] &&
        estimate[name] !== domainOf(scaling, name)[end],
    ),
  );
  return [
    'Pseudolikelihood gives point estimates. Their standard errors and intervals are from a parametric bootstrap, and approximate.',
    ...atBounds.map(
      (name) => `The estimate of ${name} lies on a bound of its prior, ${rounded(estimate[name])}.`,
    ),
  ];
}

export function dispersionWarnings({ observed, simulated }: Replicates): string[] {
  const spreads = simulated.map(({ intensitySpread }) => intensitySpread);
  if (
    spreads.filter((spread) => spread >= observed.intensitySpread).length >=
    DISPERSION_TAIL * spreads.length
  )
    return [];
  const dispersion = observed.intensitySpread / (sum(spreads) / spreads.length);
  return [
    `The patterns' intensities vary ${rounded(dispersion)} times as much (in variance) as one shared model ` +
      'predicts, so the intervals are too narrow.',
  ];
}

export function inGroup(name: string | null, warnings: readonly string[]): string[] {
  return warnings.map((warning) => (name === null ? warning : `${name}: ${warning}`));
}
