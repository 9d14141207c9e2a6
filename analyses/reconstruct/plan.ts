import type { Dataset } from '../../core/dataset.ts';
import { Interaction } from '../../core/noise/reconstruction/interaction.ts';
import type { Flatness, GibbsPrior } from '../../core/noise/reconstruction/prior.ts';
import { flatten } from '../../core/noise/reconstruction/tuning.ts';
import { Rng } from '../../core/random/rng.ts';
import type { Job } from '../analysis.ts';
import { toCurve } from '../results.ts';
import { Gauge, reachesFor, type Reaches } from './gauge.ts';
import type { ReconstructOptions } from './options.ts';
import { choosePrior } from './prior.ts';
import type { PriorSummary } from './results.ts';
import { settingOf } from './setting.ts';
import { uncertainNoiseOf } from './uncertain-noise.ts';

export interface ReconstructPlan {
  readonly prior: PriorSummary;
  readonly flatAbout?: Flatness;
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
  const { interaction, interactionFrom, run, warnings } = choosePrior(setting, options, rng);
  const { gamma, radius } = interaction;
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
    ...(flat && { flatAbout: flatten(window, interaction, run, rng) }),
    reaches,
    priorCurves: new Gauge(options.functions, reaches).medians(run.patterns).map(toCurve),
    uncertain: uncertainNoiseOf(options).names,
    warnings,
  };
}

export function gibbsPriorOf({ prior, flatAbout }: ReconstructPlan): GibbsPrior {
  return { interaction: new Interaction(prior.process, prior), beta: prior.beta, flatAbout };
}
