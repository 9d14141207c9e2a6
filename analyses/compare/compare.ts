import { z } from 'zod';
import { listSome, type Dataset } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import type { Theta } from '../../core/models/parameters.ts';
import type { Analysis, Draws } from '../analysis.ts';
import { differenceBand, differenceBandsOf } from '../predictive/bands.ts';
import { named } from '../shape.ts';
import { hasConverged } from '../stopping.ts';
import { checkMethod, resolveModel, type Model } from '../strauss/model.ts';
import { planStrauss, type StraussJob, type StraussPlan } from '../strauss/plan.ts';
import { tableOf } from '../strauss/posterior-sample.ts';
import { groupFit, straussSummary } from '../strauss/results.ts';
import { straussSampler } from '../strauss/sampler.ts';
import { summarizeStrauss, type Summarized } from '../strauss/summary.ts';
import { contrast, contrastsOf } from './contrasts.ts';
import {
  individual,
  individualsOf,
  variationBetween,
  variationOf,
  variationWarnings,
} from './individuals.ts';
import { compareOptions, comparisonModel, type CompareOptions } from './options.ts';
import { resolveVariation } from './variation-prior.ts';

const POOLING_WARNING =
  "The pooled model takes a group's patterns as draws of one model. It ignores variation between individuals, " +
  'so differences between groups may look surer than they are.';

const result = named(
  'GenotypeComparison',
  'Groups of patterns, such as genotypes, compared through a locally scaled Strauss model.',
  z.object({
    model: comparisonModel,
    groups: z
      .array(
        named(
          'GroupFit',
          "One group's fitted model.",
          z.object({ name: z.string().describe("The group's label."), ...groupFit.shape }),
        ),
      )
      .describe('In the order in which the study first names them.'),
    contrasts: z.array(contrast).describe('For every pair of groups and every free parameter.'),
    variation: z
      .array(variationBetween)
      .optional()
      .describe('In a hierarchical model, for each parameter that varies.'),
    individuals: z
      .array(individual)
      .optional()
      .describe('In a hierarchical model, each pattern, group by group.'),
    differenceBands: z
      .array(differenceBand)
      .optional()
      .describe(
        'For every pair of groups and every curve, once the chains finish; not with pseudolikelihood.',
      ),
    ...straussSummary.shape,
  }),
);
export type CompareResult = z.infer<typeof result>;

export const compare: Analysis<CompareOptions, StraussPlan, CompareResult> = {
  name: 'compare',
  description: 'Compare groups of patterns, such as genotypes, through a locally scaled Strauss model.',
  input: 'study',
  options: compareOptions,
  result,
  check: (data, options) => void resolve(data, options),
  plan(data, options) {
    const { model, variation } = resolve(data, options);
    return planStrauss(model, options, variation);
  },
  sampler: straussSampler,
  accelerated: () => true,
  summarize(job, draws, final) {
    const summarized = summarizeStrauss(job, draws, final);
    const { summary, samples, fits, replicates } = summarized;
    return {
      groups: fits.map((fit, index) => ({ name: samples[index].name ?? '', ...fit })),
      contrasts: contrastsOf(samples),
      // Datasets simulated from one estimate say nothing of its uncertainty.
      ...(replicates.length > 0 && !job.plan.profiles && { differenceBands: differenceBandsOf(replicates) }),
      ...summary,
      ...betweenIndividuals(job, draws, summarized, final),
    };
  },
};

function resolve(data: Dataset, options: CompareOptions): { model: Model; variation?: Theta } {
  checkMethod(options);
  const model = resolveModel(data, groupNames(data), options);
  return { model, variation: resolveVariation(model, options) };
}

/** What depends on whether individuals may differ. */
function betweenIndividuals(
  job: StraussJob,
  draws: Draws,
  { summary, samples }: Summarized,
  final: boolean,
): Pick<CompareResult, 'model' | 'variation' | 'individuals' | 'converged' | 'warnings'> {
  const { variation: medians, family } = job.plan;
  const { converged, warnings } = summary;
  if (!medians) return { model: 'pooled', converged, warnings: [...warnings, POOLING_WARNING] };
  const table = tableOf(job, draws);
  const variation = variationOf(table, medians, family);
  return {
    model: 'hierarchical',
    variation,
    individuals: samples.flatMap((sample) => individualsOf(table, medians, sample)),
    converged: converged && variation.every(({ sd }) => hasConverged(sd)),
    warnings: [...warnings, ...(final ? variationWarnings(variation, samples) : [])],
  };
}

function groupNames({ replicates }: Dataset): string[] {
  const names = new Set<string>();
  for (const { name, group } of replicates) {
    if (group === null)
      throw new InputError(`a comparison needs a study with groups, but ${name} has no group`);
    names.add(group);
  }
  if (names.size < 2) {
    throw new InputError(
      `a comparison needs at least two groups, but every row has the group "${[...names].join()}": ${listSome(replicates, ({ name }) => name)}`,
    );
  }
  return [...names];
}
