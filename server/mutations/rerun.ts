import { findAnalysis } from '../../analyses/index.ts';
import { createRun, type RunRecord } from '../../prisma/runs.ts';
import { requireRun } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { RELEASE } from '../release.ts';
import { checkedName, wakeRun } from '../submit.ts';
import { RunType } from '../types/run.ts';

builder.mutationField('rerun', (t) =>
  t.field({
    extensions: allow('EDITOR', { run: 'id' }, 'repeated a run, as the run'),
    type: RunType,
    description:
      "Starts a new run from another's record: its data, options, seed, plan, backend and length. " +
      'On the same release, it gives the same draws. The original does not change.',
    args: {
      id: t.arg.id({ required: true }),
      name: t.arg.string({ description: "The new run's name; without it, the original's." }),
    },
    async resolve(_root, args, context) {
      const original = await requireRun(context, args.id);
      const { projectId, datasetId, datasetSha256, analysis, plan, backend, warmup, target } = original;
      const run = {
        ...{ projectId, datasetId, datasetSha256, analysis, warmup, target, backend },
        requestedBackend: original.requestedBackend,
        // The plan is kept because a later release may resolve other priors or methods from the same options.
        ...(plan !== null && { plan, release: RELEASE }),
        options: optionsToRepeat(original),
        forecast: original.forecast,
        name: checkedName(args.name ?? original.name),
        createdById: context.user.id,
        rerunOfId: original.id,
      };
      const id = await createRun(context.db, run, original.chains.length);
      await wakeRun(context, id);
      return requireRun(context, id);
    },
  }),
);

builder.objectFields(RunType, (t) => ({
  rerunOfId: t.exposeID('rerunOfId', { nullable: true, description: 'The run that it repeats, if any.' }),
  rerunWarning: t.string({
    nullable: true,
    description: 'Why its draws may differ from those of the run that it repeats; null if they cannot.',
    async resolve({ rerunOfId: id, release, adapters }, _args, { db }) {
      const original = id
        ? await db.run.findUnique({ where: { id }, select: { release: true, adapters: true } })
        : null;
      const now = release ?? RELEASE;
      if (!original?.release) return null;
      if (original.release !== now || now.includes(','))
        return `The original was computed by release ${original.release} and this run by ${now}, so their results may differ.`;
      const used = new Set([...original.adapters, ...adapters]);
      if (used.size < 2) return null;
      return `The two runs were computed on several GPUs (${[...used].join('; ')}), which may round differently, so their results may differ.`;
    },
  }),
}));

/** A run that has finished may have been extended past where its stopping rule ends, so its length becomes an option. */
function optionsToRepeat({ analysis, options, chains, summary, warmup, target }: RunRecord): string {
  if (!summary?.final || chains.length === 0 || findAnalysis(analysis).append) return options;
  return JSON.stringify({ ...(JSON.parse(options) as object), draws: target - warmup });
}
