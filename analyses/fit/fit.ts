import { z } from 'zod';
import type { Analysis } from '../analysis.ts';
import { named } from '../shape.ts';
import { checkMethod, resolveModel } from '../strauss/model.ts';
import { straussOptions, type StraussOptions } from '../strauss/options.ts';
import { planStrauss, type StraussPlan } from '../strauss/plan.ts';
import { groupFit, straussSummary } from '../strauss/results.ts';
import { straussSampler } from '../strauss/sampler.ts';
import { summarizeStrauss } from '../strauss/summary.ts';

const ONE_GROUP = [null];
const GROUPS_WARNING = "The study's groups are fitted as one. To fit each apart, use compare.";

const result = named(
  'FitResult',
  'One locally scaled Strauss model, fitted to one or more patterns.',
  z.object({ ...groupFit.shape, ...straussSummary.shape }),
);
export type FitResult = z.infer<typeof result>;

export const fit: Analysis<StraussOptions, StraussPlan, FitResult> = {
  name: 'fit',
  description: 'Fit a locally scaled Strauss model to patterns taken as independent draws of it.',
  input: 'patterns',
  options: named('FitOptions', 'How to fit the model.', straussOptions),
  result,
  check(data, options) {
    checkMethod(options);
    resolveModel(data, ONE_GROUP, options);
  },
  plan: (data, options) => planStrauss(resolveModel(data, ONE_GROUP, options), options),
  sampler: straussSampler,
  accelerated: () => true,
  summarize(job, draws, final) {
    const { summary, fits } = summarizeStrauss(job, draws, final);
    const hasGroups = new Set(job.data.replicates.map(({ group }) => group)).size > 1;
    return {
      ...fits[0],
      ...summary,
      warnings: [...summary.warnings, ...(hasGroups ? [GROUPS_WARNING] : [])],
    };
  },
};
