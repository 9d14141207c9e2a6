import { DECLARED, InputError, outlineOf } from '../../analyses/index.ts';
import { loadBackdrops, type Backdrop } from '../../prisma/backdrops.ts';
import type { Database, DatasetRecord } from '../../prisma/client.ts';
import { listPatterns } from '../../prisma/datasets.ts';
import { listEntries, type EntryRecord } from '../../prisma/entries.ts';
import { listImages } from '../../prisma/images.ts';
import { requireDataset } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { outputType } from '../declared-types.ts';
import { previewOf } from '../pictures.ts';
import { sketchImage, sketchPattern, type Sketch } from '../reading/sketch.ts';

const MAX_SKETCHES = 50;

const EntryType = builder.objectRef<EntryRecord>('DatasetEntry').implement({
  description: 'A pattern or an image, without its points or pixels.',
  fields: (t) => ({
    position: t.exposeInt('position', { description: 'Its place in the dataset, from 0.' }),
    name: t.exposeString('name', { description: 'Its name.' }),
    group: t.exposeString('group', { nullable: true, description: 'Its group, in a study.' }),
    frame: t.exposeFloat('frame', { nullable: true, description: 'Its time, in a sequence.' }),
    pointCount: t.exposeInt('pointCount', { description: 'The number of its points; 0 for an image.' }),
  }),
});

const BackdropType = builder.objectRef<Backdrop>('Backdrop').implement({
  description: 'An image to draw under points. Its top left corner is at (0, 0), and y runs down.',
  fields: (t) => ({
    name: t.exposeString('name', { description: "The image's name." }),
    width: t.exposeInt('width', { description: 'Its width in pixels, of which the preview may have fewer.' }),
    height: t.exposeInt('height', { description: 'Its height in pixels.' }),
    pixelSize: t.exposeFloat('pixelSize', { description: "The side of a pixel, in the points' unit." }),
    preview: t.exposeString('preview', { description: 'A JPEG data URL of the whole image.' }),
  }),
});

export const SketchType = builder.objectRef<Sketch>('Sketch').implement({
  description: 'What it takes to draw a pattern or an image.',
  fields: (t) => ({
    position: t.exposeInt('position', { description: 'Its place in the dataset, from 0.' }),
    name: t.exposeString('name', { description: 'Its name.' }),
    group: t.exposeString('group', { nullable: true, description: 'Its group, in a study.' }),
    frame: t.exposeFloat('frame', { nullable: true, description: 'Its time, in a sequence.' }),
    window: t.exposeString('window', { description: 'Its window; for an image that has none, the whole.' }),
    outline: t.field({
      type: [outputType(DECLARED.points)],
      description: 'The closed rings that trace the window.',
      resolve: ({ window }) => outlineOf(window),
    }),
    pointCount: t.exposeInt('pointCount', { description: 'The number of its points, sent or not.' }),
    points: t.exposeString('points', {
      description:
        'Its points, or an even sample of them: each x and then each y, as little-endian doubles in base64.',
    }),
    backdrop: t.expose('backdrop', {
      type: BackdropType,
      nullable: true,
      description: 'The image itself, or the one on which the points were marked.',
    }),
  }),
});

builder.queryFields((t) => ({
  datasetEntries: t.field({
    extensions: allow('VIEWER', { dataset: 'datasetId' }),
    type: [EntryType],
    description: 'Every pattern or image of a dataset, in order.',
    args: { datasetId: t.arg.id({ required: true }) },
    resolve: async (_root, { datasetId }, context) =>
      listEntries(context.db, await requireDataset(context, datasetId)),
  }),
  sketches: t.field({
    extensions: allow('VIEWER', { dataset: 'datasetId' }),
    type: [SketchType],
    description: "Some of a dataset's patterns or images, for drawing.",
    args: {
      datasetId: t.arg.id({ required: true }),
      from: t.arg.int({ required: true, defaultValue: 0, description: 'The first position.' }),
      first: t.arg.int({ required: true, defaultValue: 1, description: `How many, up to ${MAX_SKETCHES}.` }),
      maxPoints: t.arg.int({ description: 'The most points to send of each; without it, all.' }),
    },
    async resolve(_root, { datasetId, from, first, maxPoints }, context) {
      if (first < 1 || first > MAX_SKETCHES)
        throw new InputError(`first must be from 1 to ${MAX_SKETCHES}, but is ${first}`);
      if (from < 0 || (maxPoints ?? 0) < 0) throw new InputError('from and maxPoints cannot be negative');
      const dataset = await requireDataset(context, datasetId);
      if (from >= dataset.patternCount + dataset.imageCount) return [];
      return loadSketches(context.db, dataset, from, first, maxPoints ?? Infinity);
    },
  }),
}));

async function loadSketches(
  db: Database,
  { id, imageCount }: DatasetRecord,
  from: number,
  count: number,
  maxPoints: number,
): Promise<Sketch[]> {
  if (imageCount > 0) {
    const images = (await listImages(db, { datasetId: id })).slice(from, from + count);
    return Promise.all(
      images.map(async (image) => {
        const labelled = { ...image, group: image.group?.name ?? null, window: image.window ?? undefined };
        return sketchImage(labelled, image.position, await previewOf(db, image));
      }),
    );
  }
  const backdrops = await loadBackdrops(db, id, from, from + count);
  return (await listPatterns(db, id, count, from - 1)).map((pattern) =>
    sketchPattern(pattern, pattern.position, maxPoints, backdrops[pattern.position]),
  );
}
