import type { Dataset } from '../../core/dataset.ts';
import { empiricalBayes } from '../../core/noise/reconstruction/empirical-bayes.ts';
import { Interaction, type InteractionParameters } from '../../core/noise/reconstruction/interaction.ts';
import type { GibbsPrior } from '../../core/noise/reconstruction/prior.ts';
import { measurePrior, tunePrior } from '../../core/noise/reconstruction/tuning.ts';
import { rounded } from '../../core/numeric/special.ts';
import { Rng } from '../../core/random/rng.ts';
import type { Job } from '../analysis.ts';
import { toCurve } from '../results.ts';
import { Gauge, reachesFor, type Reaches } from './gauge.ts';
import type { ReconstructOptions } from './options.ts';
import type { PriorSummary } from './results.ts';
import { settingOf, type Setting } from './setting.ts';
import { uncertainNoiseOf } from './uncertain-noise.ts';

/** In mean spacings, a radius that leaves room for any gamma. */
const ROOMY_RADIUS = 0.5;
/** How much more crowded than the training plots a prior may be, as a ratio of radii. */
const CROWDING_ALLOWANCE = 1.15;

export interface ReconstructPlan {
  readonly prior: PriorSummary;
  readonly reaches: Reaches;
  /** For each of the options' functions. */
  readonly priorCurves: readonly (number | null)[][];
  /** The error parameters that are sampled. */
  readonly uncertain: readonly string[];
  readonly warnings: readonly string[];
}

export type ReconstructJob = Job<ReconstructOptions, ReconstructPlan>;

export function planReconstruction(data: Dataset, options: ReconstructOptions): ReconstructPlan {
  const { process, expectedCount, beta } = options;
  const setting = settingOf(data, options);
  const { window } = setting.detector.observed;
  const rng = Rng.fromSeed(options.seed, 'prior');
  const count = expectedCount ?? setting.momentCount;
  const { gamma, radius, interactionFrom, warnings } = interactionFor(setting, options, count, rng);
  const interaction = new Interaction(process, { gamma, radius });

  const run =
    beta === undefined
      ? tunePrior(window, interaction, count, rng)
      : measurePrior(window, interaction, beta, rng);

  const flat = expectedCount === undefined && beta === undefined;
  const reaches = reachesFor(setting.detector.observed, setting.momentCount);
  return {
    prior: {
      process,
      beta: run.beta,
      gamma,
      radius,
      interactionFrom,
      meanCount: run.mean,
      sdCount: Math.sqrt(run.variance),
      flat,
    },
    reaches,
    priorCurves: new Gauge(options.functions, reaches).medians(run.patterns).map(toCurve),
    uncertain: uncertainNoiseOf(options).names,
    warnings,
  };
}

export function gibbsPriorOf({
  process,
  beta,
  gamma,
  radius,
  meanCount,
  sdCount,
  flat,
}: PriorSummary): GibbsPrior {
  const interaction = new Interaction(process, { gamma, radius });
  return { interaction, beta, ...(flat && { flatAbout: { mean: meanCount, variance: sdCount ** 2 } }) };
}

function interactionFor(
  { detector, momentCount }: Setting,
  options: ReconstructOptions,
  count: number,
  rng: Rng,
): InteractionParameters & Pick<PriorSummary, 'interactionFrom'> & { warnings: string[] } {
  const { process, gamma, radius } = options;
  if (process === 'poisson') return { gamma: 1, radius: 0, interactionFrom: 'none', warnings: [] };
  if (gamma !== undefined && radius !== undefined)
    return { gamma, radius, interactionFrom: 'given', warnings: [] };

  const training = options.interaction === 'empirical-bayes' ? undefined : options.calibration?.training;
  const found = training?.[process] ?? empiricalBayes(detector, process, momentCount, rng);
  const spacing = Math.sqrt(detector.observed.window.area / count);
  const room = training
    ? spacing * Math.max(ROOMY_RADIUS, (CROWDING_ALLOWANCE * found.radius) / training.spacing)
    : Infinity;
  const isCut = radius === undefined && found.radius > room;
  return {
    gamma: gamma ?? found.gamma,
    radius: radius ?? Math.min(found.radius, room),
    interactionFrom: training ? 'training' : 'empirical-bayes',
    warnings: isCut
      ? [
          `The points are denser than on the training plots, so the prior's radius was cut from ${rounded(found.radius)} ` +
            `to ${rounded(room)}. The interaction empirical-bayes estimates it from this pattern.`,
        ]
      : [],
  };
}
