import { DECLARED, InputError, outlineOf } from '../../analyses/index.ts';
import { loadBackdrops, type Backdrop, type Backdrops } from '../../prisma/backdrops.ts';
import type { Database, DatasetRecord } from '../../prisma/client.ts';
import { listPatterns } from '../../prisma/datasets.ts';
import { listImages } from '../../prisma/images.ts';
import { requireDataset } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { outputType } from '../declared-types.ts';
import { previewOf } from '../pictures.ts';
import { sketchImage, sketchPattern, type Sketch } from '../reading/sketch.ts';

const MAX_SKETCHES = 100;

/** Its backdrop is large, and so is fetched only if it is asked for. */
interface BackedSketch extends Sketch {
  readonly backdrop: () => Backdrop | undefined | Promise<Backdrop | undefined>;
}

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

export const SketchType = builder.objectRef<BackedSketch>('Sketch').implement({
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
    backdrop: t.field({
      type: BackdropType,
      nullable: true,
      description: 'The image itself, or the one on which the points were marked.',
      resolve: ({ backdrop }) => backdrop(),
    }),
  }),
});

builder.queryFields((t) => ({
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
): Promise<BackedSketch[]> {
  if (imageCount > 0) {
    return (await listImages(db, { datasetId: id })).slice(from, from + count).map((image) => {
      const { name, width, height, group, window, position } = image;
      return {
        ...sketchImage({ ...image, group: group?.name ?? null, window: window ?? undefined }, position),
        backdrop: async () => ({ name, width, height, pixelSize: 1, preview: await previewOf(db, image) }),
      };
    });
  }
  let backdrops: Promise<Backdrops> | undefined;
  return (await listPatterns(db, id, count, from - 1)).map((pattern) => ({
    ...sketchPattern(pattern, pattern.position, maxPoints),
    backdrop: async () => (await (backdrops ??= loadBackdrops(db, id, from, from + count)))[pattern.position],
  }));
}
