import {
  ANALYSES,
  NO_DATA,
  objectShapeOf,
  requireUsableRun,
  runToLookUp,
  startMutationName,
  withSource,
} from '../../analyses/index.ts';
import { loadDataset } from '../../prisma/datasets.ts';
import { loadResult } from '../../prisma/summaries.ts';
import { editableProject, requireDataset, requireRun } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import type { Context } from '../context.ts';
import { inputType, withoutNulls } from '../declared-types.ts';
import { submitRun, wakeRun } from '../submit.ts';
import { BackendChoiceType } from '../types/backend.ts';
import { RunType } from '../types/run.ts';

for (const analysis of ANALYSES) {
  const shape = objectShapeOf(analysis.options);
  builder.mutationField(startMutationName(analysis), (t) =>
    t.field({
      extensions: allow(
        'EDITOR',
        analysis.input === 'nothing' ? { project: 'projectId' } : { dataset: 'datasetId' },
        `started ${analysis.name}, as the run`,
      ),
      type: RunType,
      description: `Starts a run of ${analysis.name}: ${analysis.description} Bad options store nothing.`,
      args: {
        ...(analysis.input === 'nothing'
          ? { projectId: t.arg.id({ description: "Without it, the user's oldest project." }) }
          : { datasetId: t.arg.id({ required: true }) }),
        name: t.arg.string({ description: "The run's name; without it, the dataset's." }),
        backend: t.arg({ type: BackendChoiceType, description: 'What to compute on; without it, the CPU.' }),
        options: t.arg({
          type: inputType(shape),
          required: Object.values(shape.fields).some((slot) => !slot.optional),
        }),
      },
      async resolve(_root, args, context) {
        const { datasetId, projectId } = args as { datasetId?: string; projectId?: string | null };
        const dataset = datasetId === undefined ? null : await requireDataset(context, datasetId);
        const id = await submitRun(context.db, {
          projectId: await editableProject(context, dataset?.projectId ?? projectId),
          userId: context.user.id,
          name: args.name,
          backend: args.backend,
          analysis,
          options: await withSourceRun(context, withoutNulls(args.options)),
          dataset,
          data: dataset ? await loadDataset(context.db, dataset) : NO_DATA,
        });
        await wakeRun(context, id);
        return requireRun(context, id);
      },
    }),
  );
}

async function withSourceRun(context: Context, options: unknown): Promise<unknown> {
  const wanted = runToLookUp(options);
  if (!wanted) return options;
  requireUsableRun(wanted.source, await requireRun(context, wanted.run));
  return withSource(wanted.source, options, await loadResult(context.db, wanted.run));
}
