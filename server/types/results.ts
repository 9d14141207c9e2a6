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
import { loadResultFields } from '../../prisma/result-fields.ts';
import { notFound } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import type { Context } from '../context.ts';
import { enumType, outputType } from '../declared-types.ts';
import { selectedFields } from '../selection.ts';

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

/** Only the `fields` are sure to be there. The query's rule has already let the caller see the run. */
async function resultOf<Result>(
  { db }: Context,
  runId: string,
  analyses: readonly string[],
  fields: readonly string[],
): Promise<{ analysis: string; result?: Result }> {
  const found = await loadResultFields(db, runId, fields);
  if (!found) throw notFound('run', runId);
  if (!analyses.includes(found.analysis)) {
    throw new InputError(
      `runId must name a run of ${analyses.join(' or ')}, but names one of ${found.analysis}`,
    );
  }
  return found as { analysis: string; result?: Result };
}

builder.queryFields((t) => ({
  genotypeComparison: t.field({
    extensions: allow('GUEST', { run: 'runId' }),
    type: outputType(DECLARED.comparison),
    nullable: true,
    description: 'The latest result of a compare run; null until its chains have their first draws.',
    args: { runId: t.arg.id({ required: true }) },
    resolve: async (_root, { runId }, context, info) =>
      (await resultOf<CompareResult>(context, runId, ['compare'], selectedFields(info))).result,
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
      const { analysis, result } = await resultOf<Sampled>(context, runId, SAMPLED, ['bands', 'exact']);
      if (!result) return [];
      const bands =
        analysis === 'reconstruct'
          ? credibilityBandsOf(result as ReconstructResult)
          : (result as FitResult).bands;
      return bands.filter((band) => (!group || band.group === group) && (!name || band.function === name));
    },
  }),

  posteriors: t.field({
    extensions: allow('GUEST', { run: 'runId' }),
    type: [ParameterPosteriorType],
    description: 'The latest posterior of each parameter of a fit or compare run, or of one group.',
    args: { runId: t.arg.id({ required: true }), group: t.arg.string() },
    async resolve(_root, { runId, group }, context) {
      const fields = ['groups', 'parameters', 'rings'];
      const { result } = await resultOf<FitResult | CompareResult>(
        context,
        runId,
        ['fit', 'compare'],
        fields,
      );
      return (result ? posteriorsOf(result) : []).filter((found) => !group || found.group === group);
    },
  }),
}));
