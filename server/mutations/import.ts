import { createDataset, InputError, type Dataset } from '../../analyses/index.ts';
import { toFrameDataset } from '../../formats/frames.ts';
import { readFrameUpload, readUpload } from '../../formats/upload.ts';
import type { DatasetRecord } from '../../prisma/client.ts';
import { editableProject } from '../access.ts';
import { builder } from '../builder.ts';
import type { Context } from '../context.ts';
import { importDataset } from '../submit.ts';
import { DatasetType } from '../types/dataset.ts';
import { FileInput, readingArgs, toFrameOptions, toSourceFile } from './files.ts';

const PatternInput = builder.inputType('PatternInput', {
  description: 'Points, and the window in which they were observed.',
  fields: (t) => ({
    name: t.string({ description: "The pattern's name, for messages and figures." }),
    group: t.string({ description: 'Its genotype or treatment, in a study.' }),
    frame: t.float({
      description: 'Its time, in a sequence. There, the group true holds the true positions.',
    }),
    window: t.string({ required: true, description: 'rect:x0,x1,y0,y1, disc:x,y,r or a WKT polygon.' }),
    x: t.floatList({ required: true, description: 'Each x.' }),
    y: t.floatList({ required: true, description: 'Each y.' }),
  }),
});

const labelArgs = builder.args((t) => ({
  projectId: t.id({ description: "Without it, the user's oldest project." }),
  name: t.string({ required: true, description: "The dataset's name." }),
  description: t.string({ description: 'What the data are, and whose.' }),
  simulated: t.boolean({ defaultValue: false, description: 'Labels the data as simulated.' }),
}));

interface Label {
  readonly projectId?: string | null;
  readonly name: string;
  readonly description?: string | null;
  readonly simulated?: boolean | null;
}

async function store(
  context: Context,
  { projectId, name, description, simulated }: Label,
  read: () => Dataset,
): Promise<DatasetRecord> {
  const label = {
    projectId: await editableProject(context, projectId),
    name,
    description: description ?? '',
    simulated: simulated ?? false,
  };
  const data = read();
  return context.db.$transaction((tx) => importDataset(tx, label, data));
}

builder.mutationFields((t) => ({
  importPatterns: t.field({
    type: DatasetType,
    description: 'Stores coordinates as a dataset. Bad input stores nothing.',
    args: {
      ...labelArgs,
      patterns: t.arg({ type: [PatternInput], required: true }),
      warnings: t.arg.stringList({
        description: 'Cautions from reading the data, for its results to repeat.',
      }),
    },
    resolve: (_root, args, context) =>
      store(context, args, () => createDataset(args.patterns, args.warnings ?? [])),
  }),

  importFiles: t.field({
    type: DatasetType,
    description:
      'Stores point files, or a study table with the files that it names, as a dataset. Bad input stores nothing.',
    args: {
      ...labelArgs,
      files: t.arg({ type: [FileInput], required: true }),
      window: t.arg.string({
        description: "For patterns that have none: a window's text, or an outline among the files.",
      }),
      ...readingArgs,
      frames: t.arg.boolean({ description: 'Reads the files as one sequence, by their frame column.' }),
      truth: t.arg.string({ description: 'For frames, the name of the file that holds the true positions.' }),
    },
    resolve: (_root, args, context) =>
      store(context, args, () => {
        const [files, options] = [args.files.map(toSourceFile), toFrameOptions(args)];
        if (!args.frames && (args.truth || args.frameColumn))
          throw new InputError('truth and frameColumn are only for frames');
        if (!args.frames) return readUpload(files, args.window ?? undefined, options);
        const frames = readFrameUpload(files, args, options);
        return toFrameDataset(frames, frames.window);
      }),
  }),
}));
