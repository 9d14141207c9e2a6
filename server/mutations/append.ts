import { findAnalysis, InputError, storedOptions, type NewFrames } from '../../analyses/index.ts';
import { loadBackdrops, storeBackdrops } from '../../prisma/backdrops.ts';
import type { Database } from '../../prisma/client.ts';
import { loadDataset } from '../../prisma/datasets.ts';
import type { RunRecord } from '../../prisma/runs.ts';
import { appendToRun } from '../../prisma/steering.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { reader } from '../reading/reader.ts';
import { importDataset } from '../submit.ts';
import { RunType } from '../types/run.ts';
import { FileInput, readingArgs, toFrameOptions, toSourceFile } from './files.ts';
import { steer } from './steer.ts';

const FrameInput = builder.inputType('FrameInput', {
  description: "One frame's points; none if nothing was seen.",
  fields: (t) => ({
    frame: t.float({ required: true, description: "The frame's number." }),
    x: t.floatList({ required: true, description: 'Each x.' }),
    y: t.floatList({ required: true, description: 'Each y.' }),
  }),
});

builder.mutationField('appendFrames', (t) =>
  t.field({
    extensions: allow('EDITOR', { run: 'id' }, 'appended frames to the run'),
    type: RunType,
    description:
      'Adds later frames to a completed run of track, which carries on and ends with the result of a run over them all. ' +
      'The run moves to a new dataset that holds every frame. Bad input changes nothing.',
    args: {
      id: t.arg.id({ required: true }),
      frames: t.arg({ type: [FrameInput], description: 'The detections.' }),
      trueFrames: t.arg({ type: [FrameInput], description: 'True positions, to score against.' }),
      warnings: t.arg.stringList({ description: 'Cautions from reading them, for the result to repeat.' }),
      files: t.arg({
        type: [FileInput],
        description: 'Tables with columns frame, x and y, in place of those three.',
      }),
      truth: t.arg.string({ description: 'The name of the file that holds the true positions.' }),
      ...readingArgs,
    },
    resolve: (_root, args, context) =>
      steer(context, args.id, 'appended to', async (db, run) => {
        const { files, frames, trueFrames, warnings } = args;
        if (files && (frames ?? trueFrames)) throw new InputError('give either frames or files, not both');
        const added = files
          ? await reader.run('frames', files.map(toSourceFile), { truth: args.truth }, toFrameOptions(args))
          : { seen: toTimed(frames), truth: toTimed(trueFrames), warnings: warnings ?? [] };
        return append(db, run, added);
      }),
  }),
);

async function append(db: Database, run: RunRecord, added: NewFrames): Promise<boolean> {
  const [analysis, { dataset }] = [findAnalysis(run.analysis), run];
  if (!analysis.append || !dataset)
    throw new InputError(`a run of ${run.analysis} has no frames to append to`);
  if (run.status !== 'COMPLETED') return false;
  const options = storedOptions(analysis, run.options);
  const before = await loadDataset(db, dataset);
  const { data, restarts } = analysis.append(before, options, added);
  analysis.check(data, options);
  const end = analysis.sampler?.schedule(options, data)?.draws ?? 0;
  const { projectId, name, description, simulated } = dataset;
  // The new frames come before the true ones, whose positions therefore change.
  const stored = await loadBackdrops(db, dataset.id);
  const byFrame = new Map(before.replicates.map(({ group, frame }, i) => [`${group} ${frame}`, stored[i]]));
  const backdrops = data.replicates.map(({ group, frame }) => byFrame.get(`${group} ${frame}`));
  return appendToRun(db, run, end, restarts, async (tx) => {
    const joined = await importDataset(tx, { projectId, name, description, simulated }, data);
    await storeBackdrops(tx, joined.id, backdrops);
    return joined;
  });
}

function toTimed(frames: readonly (typeof FrameInput.$inferInput)[] | null | undefined): NewFrames['seen'] {
  return (frames ?? []).map(({ frame, x, y }) => ({
    frame,
    x: Float64Array.from(x),
    y: Float64Array.from(y),
  }));
}
