import { Rng } from '../../core/random/rng.ts';
import type { Draws } from '../analysis.ts';
import { recordOf } from '../draws.ts';
import { bandsOf, radialBandOf } from '../predictive/bands.ts';
import { intensityMapsOf } from '../predictive/intensity-maps.ts';
import { misfitWarnings, modelCheckOf } from '../predictive/model-check.ts';
import { replicate, surveyOf, type Replicates } from '../predictive/replicates.ts';
import { fittedOf } from './fitted.ts';
import { summarizeGroup } from './group-summary.ts';
import { prepared } from './groups.ts';
import type { StraussJob } from './plan.ts';
import { samplesOf, thinned, type GroupSample } from './posterior-sample.ts';
import type { GroupFit, StraussSummary } from './results.ts';
import { straussSchedule } from './sampler.ts';
import { assumptionWarnings, dispersionWarnings, inGroup } from './warnings.ts';

export interface Summarized {
  readonly summary: StraussSummary;
  /** These three are by group. There are no replicates until the chains finish. */
  readonly samples: readonly GroupSample[];
  readonly fits: readonly GroupFit[];
  readonly replicates: readonly Replicates[];
}

export function summarizeStrauss(job: StraussJob, draws: Draws, final: boolean): Summarized {
  const { data, options, plan } = job;
  const samples = samplesOf(job, draws);
  const groups = samples.map((sample) => summarizeGroup(options, sample, final));
  const fits = groups.map(({ fit }) => fit);
  const replicates = final && options.predictions > 0 ? replicatesOf(job, samples) : [];
  const bands = replicates.map(bandsOf);
  const checks = replicates.map((group, index) =>
    modelCheckOf(group, Rng.fromSeed(options.seed, 'check', index)),
  );
  const misfits = replicates.map((group, index) => [
    ...misfitWarnings(checks[index], bands[index]),
    ...(plan.variation ? [] : dispersionWarnings(group)),
  ]);

  const summary: StraussSummary = {
    scaling: options.scaling,
    method: fits.some(({ method }) => method === 'double-mh') ? 'double-mh' : fits[0].method,
    exact: fits.every(({ exact }) => exact),
    converged: groups.every(({ converged }) => converged),
    warnings: [
      ...prepared(data, options).warnings,
      ...assumptionWarnings(job),
      ...samples.flatMap(({ name }, index) =>
        inGroup(name, [...groups[index].warnings, ...(misfits.at(index) ?? [])]),
      ),
    ],
    ...recordOf(options.seed, draws),
    densities: groups.flatMap(({ densities }) => densities),
    bands: bands.flat(),
    ...(replicates.length > 0 && { radialBands: replicates.map(radialBandOf), checks }),
    ...(plan.profiles && {
      profiles: plan.profiles.map((profile, index) => ({ group: samples[index].name, ...profile })),
    }),
    ...(final && {
      intensityMaps: intensityMapsOf(samples, options.scaling === 'step', job.accelerator),
      fitted: fittedOf(job, samples),
    }),
    settings: {
      normalised: options.normalise,
      warmup: straussSchedule(options).warmup,
      sweeps: options.sweeps,
      ...(plan.profiles && { correction: options.correction ?? 'none' }),
    },
  };
  return { summary, samples, fits, replicates };
}

function replicatesOf(
  { options, plan, accelerator }: StraussJob,
  samples: readonly GroupSample[],
): Replicates[] {
  const survey = surveyOf(
    samples.flatMap(({ patterns }) => patterns),
    options.functions,
  );
  return samples.map((sample, index) => {
    const rng = Rng.fromSeed(options.seed, 'prediction', index);
    return replicate(
      thinned(sample, plan.family, options.predictions),
      sample.patterns,
      survey,
      options,
      rng,
      accelerator,
    );
  });
}
