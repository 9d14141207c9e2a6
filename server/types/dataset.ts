import { DECLARED, outlineOf } from '../../analyses/index.ts';
import type { DatasetRecord } from '../../prisma/client.ts';
import {
  listDatasets,
  listGroups,
  listPatterns,
  type GroupRecord,
  type PatternRecord,
} from '../../prisma/datasets.ts';
import { listImages } from '../../prisma/images.ts';
import { requireDataset, requireProject } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { outputType } from '../declared-types.ts';
import { checkedSearch, connectionOf, pageArgs, paginate } from '../pagination.ts';
import { ImageType } from './image.ts';

const GroupType = builder.objectRef<GroupRecord>('Group').implement({
  description: 'A genotype or treatment in a study.',
  fields: (t) => ({
    name: t.exposeString('name', { description: "The group's label." }),
    patternCount: t.exposeInt('patternCount', { description: 'The number of its patterns.' }),
    pointCount: t.exposeInt('pointCount', { description: 'The number of points in them.' }),
    imageCount: t.exposeInt('imageCount', { description: 'The number of its images.' }),
  }),
});

const PatternType = builder.objectRef<PatternRecord>('Pattern').implement({
  description: 'Points, and the window in which they were observed.',
  fields: (t) => ({
    name: t.exposeString('name', { description: "The pattern's name." }),
    group: t.exposeString('group', { nullable: true, description: 'Its group, in a study.' }),
    frame: t.exposeFloat('frame', { nullable: true, description: 'Its time, in a sequence.' }),
    window: t.exposeString('window', { description: 'rect:x0,x1,y0,y1, disc:x,y,r or a WKT polygon.' }),
    outline: t.field({
      type: [outputType(DECLARED.points)],
      description: 'The closed rings that trace the window.',
      resolve: ({ window }) => outlineOf(window),
    }),
    pointCount: t.int({ description: 'The number of points.', resolve: ({ x }) => x.length }),
    x: t.floatList({ description: 'Each x.', resolve: ({ x }) => Array.from(x) }),
    y: t.floatList({ description: 'Each y.', resolve: ({ y }) => Array.from(y) }),
  }),
});

const PatternConnection = connectionOf(PatternType);

export const DatasetType = builder.objectRef<DatasetRecord>('Dataset').implement({
  description: 'One or more patterns, or else images, perhaps in groups. A dataset never changes.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The dataset's id." }),
    projectId: t.exposeID('projectId', { description: "Its project's id." }),
    name: t.exposeString('name', { description: "The dataset's name." }),
    description: t.exposeString('description', { description: 'What the data are, and whose.' }),
    simulated: t.exposeBoolean('simulated', { description: 'Whether the data are simulated.' }),
    sha256: t.exposeString('sha256', {
      description: 'A fingerprint of the groups, windows, and coordinates or pixels.',
    }),
    patternCount: t.exposeInt('patternCount', { description: 'The number of patterns.' }),
    pointCount: t.exposeInt('pointCount', { description: 'The number of points in them all.' }),
    imageCount: t.exposeInt('imageCount', { description: 'The number of images.' }),
    yDown: t.exposeBoolean('yDown', {
      description: 'Whether its points are those of a run of detect, whose y runs down.',
    }),
    warnings: t.exposeStringList('warnings', { description: 'What reading the data turned up.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was imported.' }),
    groups: t.field({
      type: [GroupType],
      description: 'In the order in which the study first names them.',
      resolve: ({ id }, _args, { db }) => listGroups(db, id),
    }),
    images: t.field({
      type: [ImageType],
      description: 'In the order in which they were given.',
      args: { name: t.arg.string({ description: 'Only the image of this name.' }) },
      resolve: async ({ id, imageCount }, { name }, { db }) =>
        (imageCount === 0 ? [] : await listImages(db, { datasetId: id })).filter(
          (image) => !name || image.name === name,
        ),
    }),
    patterns: t.field({
      type: PatternConnection,
      description: 'In the order in which they were given.',
      args: pageArgs,
      resolve: ({ id }, args, { db }) =>
        paginate(
          args,
          ({ take, after }) => listPatterns(db, id, take, after === undefined ? undefined : Number(after)),
          ({ position }) => String(position),
          (key) => /^\d{1,9}$/.test(key),
        ),
    }),
  }),
});

const DatasetConnection = connectionOf(DatasetType);

builder.queryFields((t) => ({
  outline: t.field({
    extensions: allow('GUEST'),
    type: [outputType(DECLARED.points)],
    description: "The closed rings that trace a window, given the window's text.",
    args: { window: t.arg.string({ required: true }) },
    resolve: (_root, { window }) => outlineOf(window),
  }),
  dataset: t.field({
    extensions: allow('GUEST', { dataset: 'id' }),
    type: DatasetType,
    description: 'One dataset.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) => requireDataset(context, id),
  }),
  datasets: t.field({
    extensions: allow('VIEWER', { project: 'projectId' }),
    type: DatasetConnection,
    description: "The datasets of one project or of all the user's, newest first.",
    args: {
      projectId: t.arg.id(),
      search: t.arg.string({
        description:
          "Only those with each of these words, in any case, in their name, their description or a group's name.",
      }),
      ...pageArgs,
    },
    async resolve(_root, args, context) {
      const projectId = args.projectId ? (await requireProject(context, args.projectId)).id : undefined;
      return paginate(
        args,
        (page) =>
          listDatasets(context.db, context.user.id, { projectId, search: checkedSearch(args.search) }, page),
        ({ id }) => id,
      );
    },
  }),
}));
