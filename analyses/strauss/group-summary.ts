import { posteriorDensity } from '../../core/diagnostics/density.ts';
import {
  keyOf,
  mapParameters,
  namesOf,
  type ByParameter,
  type ParameterName,
} from '../../core/models/parameters.ts';
import { freeParameters, type Prior } from '../../core/models/priors.ts';
import type { ScalingKind } from '../../core/models/scaling/family.ts';
import { concatenate, sum } from '../../core/numeric/arrays.ts';
import { convergenceWarnings } from '../convergence.ts';
import { toPosterior, type Posterior } from '../results.ts';
import { hasConverged } from '../stopping.ts';
import { toEstimate } from './bootstrap.ts';
import type { StraussOptions } from './options.ts';
import type { Chains, GroupSample } from './posterior-sample.ts';
import type { Density, GroupFit } from './results.ts';
import { estimateWarnings, methodWarnings, priorWarnings } from './warnings.ts';

export interface GroupSummary {
  readonly fit: GroupFit;
  readonly converged: boolean;
  readonly densities: Density[];
  readonly warnings: string[];
}

export function summarizeGroup(options: StraussOptions, sample: GroupSample, final: boolean): GroupSummary {
  const { name, patterns, priors, acceptanceRate, approximateShare, chains, estimate } = sample;
  const posteriors = mapParameters(chains, (values, parameter) =>
    estimate ? toEstimate(estimate[parameter], sample.drawn[parameter], values) : toPosterior(values),
  );
  const free = freeParameters(priors).map((parameter) => [parameter, posteriors[parameter]] as const);
  const reported = options.scaling === 'none' ? namesOf(priors).slice(0, 3) : namesOf(priors);
  return {
    fit: {
      patterns: patterns.length,
      points: sum(patterns.map(({ x }) => x.length)),
      method: estimate ? 'pseudolikelihood' : sample.method,
      exact: !estimate && approximateShare === 0,
      acceptanceRate,
      ...laidOut(posteriors, options.scaling),
      priors: reported.map((parameter) => ({ ...keyOf(parameter), ...priors[parameter] })),
    },
    converged: estimate !== undefined || free.every(([, posterior]) => hasConverged(posterior)),
    densities: free.map(([parameter]) => densityOf(name, parameter, chains[parameter], priors[parameter])),
    warnings: estimate
      ? estimateWarnings(options, priors, estimate)
      : [
          ...methodWarnings(options, sample),
          // While the chains still run, these two would only raise false alarms.
          ...(final ? [...convergenceWarnings(free), ...priorWarnings(options, sample)] : []),
        ],
  };
}

export function densityOf(
  group: string | null,
  parameter: ParameterName,
  chains: Chains,
  { lower, upper }: Pick<Prior, 'lower' | 'upper'>,
): Density {
  const { x, density } = posteriorDensity(concatenate(chains), [lower, upper]);
  return { group, ...keyOf(parameter), x: Array.from(x), density: Array.from(density) };
}

function laidOut(
  posteriors: ByParameter<Posterior>,
  scaling: ScalingKind,
): Pick<GroupFit, 'parameters' | 'rings'> {
  const { beta, gamma, radius, eta1, eta2 } = posteriors;
  if (scaling === 'none') return { parameters: { beta, gamma, radius } };
  const rings = namesOf(posteriors).flatMap((name) => {
    const { parameter, ring } = keyOf(name);
    return parameter === 'eta1' && ring
      ? [{ ring, eta1: posteriors[name], eta2: posteriors[`eta2.${ring}`] }]
      : [];
  });
  return { parameters: { beta, gamma, radius, eta1, eta2 }, ...(rings.length > 0 && { rings }) };
}
