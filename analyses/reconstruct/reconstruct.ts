import { UNMATCHED } from '../../core/noise/factors.ts';
import { rounded } from '../../core/numeric/special.ts';
import type { Analysis, Draws, Kept, Schedule } from '../analysis.ts';
import { convergenceWarnings } from '../convergence.ts';
import { recordOf } from '../draws.ts';
import { toNoiseModel } from '../noise/model.ts';
import { noiseOf } from '../noise/options.ts';
import { requireTrendsDefined } from '../noise/suitability.ts';
import { toLists, toPosterior } from '../results.ts';
import { samplerOf } from '../stepping.ts';
import { bandsOf, correctedKOf, FEWEST_CURVES } from './curves.ts';
import { reconstructionEngine } from './engine.ts';
import { byNeighbourOf, intensityOf } from './maps.ts';
import {
  checkPrior,
  methodOf,
  reconstructOptions,
  withProcess,
  type GivenOptions,
  type ReconstructOptions,
} from './options.ts';
import { planReconstruction, type ReconstructJob, type ReconstructPlan } from './plan.ts';
import { reconstructResult, type PriorSummary, type ReconstructResult } from './results.ts';
import { sampleFromChains, sampleInClosedForm } from './sample.ts';
import { checkSetting, settingOf, settingWarnings, type Setting } from './setting.ts';
import { knownNoiseWarnings, uncertainNoiseOf } from './uncertain-noise.ts';

/** In standard deviations. */
const CONFLICT = 3.5;

export const reconstruct: Analysis<ReconstructOptions, ReconstructPlan, ReconstructResult, GivenOptions> = {
  name: 'reconstruct',
  description: "Recover the true pattern behind a detector's points, with credibility bands.",
  input: 'patterns',
  options: reconstructOptions,
  result: reconstructResult,
  complete: withProcess,
  check(data, options) {
    checkPrior(options);
    methodOf(options);
    uncertainNoiseOf(options);
    const setting = settingOf(data, options);
    requireTrendsDefined(setting.detector.noise, setting.detector.observed);
    checkSetting(setting, options);
  },
  plan: planReconstruction,
  sampler: samplerOf(scheduleOf, () => reconstructionEngine),
  reads: ['states'],
  summarize,
};

function scheduleOf(options: ReconstructOptions): Schedule | undefined {
  const { chains, warmup, draws, maxDraws } = options;
  return methodOf(options) === 'chain' ? { chains, warmup, draws, maxDraws } : undefined;
}

function summarize(job: ReconstructJob, draws: Draws, final: boolean, kept?: Kept): ReconstructResult {
  const { data, options, plan } = job;
  const [setting, method] = [settingOf(data, options), methodOf(options)];
  const { replicate, detector } = setting;
  const { observed } = detector;
  const sample =
    method === 'chain'
      ? sampleFromChains(job, detector, draws, kept?.states ?? [])
      : sampleInClosedForm(job, detector);
  const { parameters, patterns } = sample;
  const noisePosteriors = plan.uncertain.map((parameter, k) => ({
    parameter,
    posterior: toPosterior(draws.map((chain) => chain[2 + k])),
  }));
  const lagging = convergenceWarnings([
    ...Object.entries(parameters).filter(([, { sd }]) => method === 'chain' && sd > 0),
    ...noisePosteriors.map(({ parameter, posterior }) => [parameter, posterior] as const),
  ]);
  const curves = bandsOf(sample, observed, plan);
  const shortages = [
    !curves.voronoi && `Bands need at least ${FEWEST_CURVES} draws.`,
    patterns.length < options.patterns && `There are only ${patterns.length} draws to take patterns from.`,
  ].filter((warning) => warning !== false);
  return {
    pattern: replicate.name,
    method,
    parameters,
    countDistribution: sample.countDistribution,
    matchProbability: Array.from(sample.matchProbability),
    ...byNeighbourOf(sample, observed),
    ...curves,
    intensity: intensityOf(sample, observed),
    correctedK: correctedKOf(setting, sample.tally.gauge.grid('pairs')),
    patterns: patterns.map((latent) => ({
      ...toLists(latent),
      seenAs: Array.from(latent.matching, (j) => (j === UNMATCHED ? null : j)),
    })),
    prior: plan.prior,
    noise: toNoiseModel(noiseOf(options)),
    noisePosteriors,
    boundary: detector.boundary,
    window: replicate.window,
    observed: toLists(observed),
    exact: !options.noiseUncertainty,
    converged: lagging.length === 0,
    warnings: [
      ...data.warnings,
      ...settingWarnings(setting, options),
      ...plan.warnings,
      ...conflictWarnings(setting, plan.prior),
      ...knownNoiseWarnings(options, setting, parameters.count),
      ...(final ? shortages : []),
      ...lagging,
    ],
    ...recordOf(options.seed, sample.draws),
  };
}

/** Whether the number of observed points is one that the prior and the errors could well have given. */
function conflictWarnings(
  { detector, expectedGhosts, momentCount }: Setting,
  { flat, meanCount, sdCount }: PriorSummary,
): string[] {
  const { noise, observed } = detector;
  const seenPerPoint = noise.p + noise.nu;
  const variance =
    expectedGhosts + meanCount * (noise.p * (1 - noise.p) + noise.nu) + (seenPerPoint * sdCount) ** 2;
  if (flat || Math.abs(momentCount - meanCount) * seenPerPoint <= CONFLICT * Math.sqrt(variance + 1))
    return [];
  return [
    `The prior expects ${rounded(meanCount)} true points, but the ${observed.x.length} observed ones suggest about ` +
      `${rounded(momentCount)}. The result is a compromise between the two.`,
  ];
}
