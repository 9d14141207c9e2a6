import { detectedDataset, InputError, type DetectResult } from '../../analyses/index.ts';
import type { Backdrop } from '../../prisma/backdrops.ts';
import type { Database, DatasetRecord } from '../../prisma/client.ts';
import { listImages } from '../../prisma/images.ts';
import { loadResult } from '../../prisma/summaries.ts';
import { editableProject, requireRun } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';
import { previewOf } from '../pictures.ts';
import { reader } from '../reading/reader.ts';
import type { Prepared } from '../reading/tasks.ts';
import { importPrepared } from '../submit.ts';
import { DatasetType } from '../types/dataset.ts';
import { EntryChangeInput } from './changes.ts';
import { FileInput, toSourceFile } from './files.ts';
import { toUpload, uploadArgs } from './upload.ts';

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

const ImageInput = builder.inputType('ImageInput', {
  description: 'An image file, and what a study would say of it.',
  fields: (t) => ({
    file: t.field({
      type: FileInput,
      required: true,
      description: 'A PNG, JPEG, WebP or TIFF, which names the image.',
    }),
    group: t.string({ description: 'Its genotype or treatment, in a study.' }),
    window: t.string({
      description: 'The part to analyse, in pixels: rect:x0,x1,y0,y1, disc:x,y,r or a WKT polygon.',
    }),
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
  read: () => Promise<Prepared>,
): Promise<DatasetRecord> {
  const label = {
    projectId: await editableProject(context, projectId),
    name,
    description: description ?? '',
    simulated: simulated ?? false,
  };
  return importPrepared(context.db, label, await read());
}

builder.mutationFields((t) => ({
  importPatterns: t.field({
    extensions: allow('EDITOR', { project: 'projectId' }, 'imported the dataset'),
    type: DatasetType,
    description: 'Stores coordinates as a dataset. Bad input stores nothing.',
    args: {
      ...labelArgs,
      patterns: t.arg({ type: [PatternInput], required: true }),
      warnings: t.arg.stringList({
        description: 'Cautions from reading the data, for its results to repeat.',
      }),
      yDown: t.arg.boolean({ description: 'For points from an image, whose y runs down.' }),
    },
    resolve: (_root, args, context) =>
      store(context, args, () =>
        reader.run('patterns', args.patterns, args.warnings ?? [], args.yDown ?? false),
      ),
  }),

  importImages: t.field({
    extensions: allow('EDITOR', { project: 'projectId' }, 'imported the dataset'),
    type: DatasetType,
    description: 'Stores images as a dataset, with their groups and windows. Bad input stores nothing.',
    args: {
      ...labelArgs,
      images: t.arg({ type: [ImageInput], required: true }),
      warnings: t.arg.stringList({ description: 'Cautions about the study, for its results to repeat.' }),
    },
    resolve: (_root, args, context) =>
      store(context, args, () => {
        const given = args.images.map((image) => ({ ...image, file: toSourceFile(image.file) }));
        return reader.run('images', given, args.warnings ?? []);
      }),
  }),

  importDetections: t.field({
    extensions: allow('EDITOR', { run: 'runId' }, 'saved detections as the dataset'),
    type: DatasetType,
    description:
      "Stores the points of a completed run of detect as a dataset of patterns, in the run's project and in the unit of its pixel size. Each keeps its image as a backdrop.",
    args: {
      runId: t.arg.id({ required: true }),
      name: t.arg.string({ description: "The dataset's name; without it, the run's." }),
    },
    async resolve(_root, { runId, name }, context) {
      const run = await requireRun(context, runId);
      if (run.analysis !== 'detect')
        throw new InputError(`runId must name a run of detect, but names one of ${run.analysis}`);
      if (run.status !== 'COMPLETED')
        throw codedError('WRONG_STATE', `The run is ${run.status.toLowerCase()}, not completed.`);
      const label = {
        projectId: run.projectId,
        name: name ?? run.name,
        description: `The points that detect found in run ${run.id}.`,
        simulated: run.dataset?.simulated,
      };
      return store(context, label, async () => {
        const result = (await loadResult(context.db, run.id)) as DetectResult;
        return reader.run(
          'prepare',
          detectedDataset(result),
          await backdropsOf(context.db, run.datasetId, result),
        );
      });
    },
  }),

  importFiles: t.field({
    extensions: allow('EDITOR', { project: 'projectId' }, 'imported the dataset'),
    type: DatasetType,
    description:
      'Stores point files or images, or a study table with the files that it names, as a dataset. Bad input stores nothing.',
    args: {
      ...labelArgs,
      ...uploadArgs,
      changes: t.arg({
        type: [EntryChangeInput],
        description: 'Groups, windows and other changes to make to what is read, before it is stored.',
      }),
    },
    resolve: (_root, args, context) =>
      store(context, args, () => reader.run('files', toUpload(args), args.changes ?? [])),
  }),
}));

async function backdropsOf(
  db: Database,
  datasetId: string | null,
  { images, pixelSize }: DetectResult,
): Promise<(Backdrop | undefined)[]> {
  const records = datasetId ? await listImages(db, { datasetId }) : [];
  return Promise.all(
    images.map(async ({ image: name, width, height }) => {
      const record = records.find((each) => each.name === name);
      return record && { name, width, height, pixelSize, preview: await previewOf(db, record) };
    }),
  );
}
