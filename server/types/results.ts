import {
  credibilityBandsOf,
  DECLARED,
  InputError,
  posteriorsOf,
  type CompareResult,
  type FitResult,
  type ParameterPosterior,
  type ReconstructResult,
} from '../../analyses/index.ts';
import { loadResult } from '../../prisma/summaries.ts';
import { requireRun } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import type { Context } from '../context.ts';
import { enumType, outputType } from '../declared-types.ts';

/** Short ways to the parts of a result that scripts most often want. */

type Sampled = FitResult | CompareResult | ReconstructResult;
const SAMPLED = ['fit', 'compare', 'reconstruct'];

const ParameterPosteriorType = builder.objectRef<ParameterPosterior>('ParameterPosterior').implement({
  description: 'The posterior of one parameter of one group.',
  fields: (t) => ({
    group: t.exposeString('group', { nullable: true, description: 'The group, in a comparison.' }),
    parameter: t.exposeString('parameter', { description: 'As the draws name it, such as beta.' }),
    posterior: t.field({
      type: outputType(DECLARED.posterior),
      description: 'Its summary.',
      resolve: (p) => p.posterior,
    }),
  }),
});

async function resultOf<Result>(
  context: Context,
  runId: string,
  analyses: readonly string[],
): Promise<Result | undefined> {
  const run = await requireRun(context, runId);
  if (!analyses.includes(run.analysis)) {
    throw new InputError(
      `runId must name a run of ${analyses.join(' or ')}, but names one of ${run.analysis}`,
    );
  }
  return (await loadResult(context.db, run.id)) as Result | undefined;
}

builder.queryFields((t) => ({
  genotypeComparison: t.field({
    extensions: allow('GUEST', { run: 'runId' }),
    type: outputType(DECLARED.comparison),
    nullable: true,
    description: 'The latest result of a compare run; null until its chains have their first draws.',
    args: { runId: t.arg.id({ required: true }) },
    resolve: (_root, { runId }, context) => resultOf<CompareResult>(context, runId, ['compare']),
  }),

  credibilityBands: t.field({
    extensions: allow('GUEST', { run: 'runId' }),
    type: [outputType(DECLARED.band)],
    description:
      "The bands of a finished fit, compare or reconstruct run, or those of one group or function. For reconstruct they are the posterior of the true pattern's curves.",
    args: {
      runId: t.arg.id({ required: true }),
      group: t.arg.string(),
      function: t.arg({ type: enumType(DECLARED.summaryFunction) }),
    },
    async resolve(_root, { runId, group, function: name }, context) {
      const result = await resultOf<Sampled>(context, runId, SAMPLED);
      return (
        result && 'matchProbability' in result ? credibilityBandsOf(result) : (result?.bands ?? [])
      ).filter((band) => (!group || band.group === group) && (!name || band.function === name));
    },
  }),

  posteriors: t.field({
    extensions: allow('GUEST', { run: 'runId' }),
    type: [ParameterPosteriorType],
    description: 'The latest posterior of each parameter of a fit or compare run, or of one group.',
    args: { runId: t.arg.id({ required: true }), group: t.arg.string() },
    async resolve(_root, { runId, group }, context) {
      const result = await resultOf<FitResult | CompareResult>(context, runId, ['fit', 'compare']);
      return (result ? posteriorsOf(result) : []).filter((found) => !group || found.group === group);
    },
  }),
}));
