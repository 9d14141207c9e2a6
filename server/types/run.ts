import { ANALYSES, findAnalysis, InputError, objectShapeOf } from '../../analyses/index.ts';
import { isId } from '../../prisma/client.ts';
import { listImages } from '../../prisma/images.ts';
import { creatorOf, listRuns, type RunRecord } from '../../prisma/runs.ts';
import { loadResult } from '../../prisma/summaries.ts';
import { optionsFor } from '../access/guests.ts';
import { requireDataset, requireProject, requireRun } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { outputType } from '../declared-types.ts';
import { checkedSearch, connectionOf, pageArgs, paginate } from '../pagination.ts';
import { DatasetType } from './dataset.ts';
import { ImageType } from './image.ts';
import { ProgressType } from './progress.ts';
import { ProjectType, UserType } from './project.ts';

const RunStatusType = builder.enumType('RunStatus', {
  description: 'The state of a run.',
  values: {
    QUEUED: { description: "Waiting for a worker, or for its turn in its project's queue." },
    RUNNING: { description: 'A worker has taken it up.' },
    PAUSED: { description: 'Stopped at a checkpoint until it is resumed.' },
    COMPLETED: { description: 'Finished. It can be extended.' },
    CANCELLED: { description: 'Stopped for good. Its draws so far are kept.' },
    FAILED: { description: 'Stopped by an error. It can be resumed from its checkpoints.' },
  },
});

const FailureType = builder.objectRef<RunRecord>('Failure').implement({
  description: 'Why a run failed.',
  fields: (t) => ({
    message: t.string({ description: 'The cause.', resolve: ({ error }) => error ?? '' }),
    code: t.string({
      description: 'BAD_USER_INPUT if the data or options are at fault, and otherwise INTERNAL_SERVER_ERROR.',
      resolve: ({ errorIsInput }) => (errorIsInput ? 'BAD_USER_INPUT' : 'INTERNAL_SERVER_ERROR'),
    }),
  }),
});

type Part = 'options' | 'result';

const [OptionsUnion, ResultUnion] = (['options', 'result'] as const).map((part) =>
  builder.unionType(part === 'options' ? 'AnalysisOptions' : 'AnalysisResult', {
    description: `The ${part} of a run, in the type that its analysis declares.`,
    types: ANALYSES.map((analysis) => outputType(objectShapeOf(analysis[part]))),
  }),
);

/** A union finds a value's type by its `__typename`. */
function tagged(run: RunRecord, part: Part, value: object): object {
  return { ...value, __typename: objectShapeOf(findAnalysis(run.analysis)[part]).name };
}

export const RunType = builder.objectRef<RunRecord>('Run').implement({
  description: 'One analysis of one dataset, which survives pauses, crashes and restarts.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The run's id." }),
    name: t.exposeString('name', { description: "The run's name." }),
    analysis: t.exposeString('analysis', { description: 'The name of its analysis, such as compare.' }),
    status: t.expose('status', { type: RunStatusType, description: 'Its state.' }),
    failure: t.field({
      type: FailureType,
      nullable: true,
      description: 'Why it failed, if it did.',
      resolve: (run) => (run.error === null ? null : run),
    }),
    project: t.expose('project', { type: ProjectType, description: 'Its project.' }),
    dataset: t.expose('dataset', {
      type: DatasetType,
      nullable: true,
      description: 'Its data, if it takes any.',
    }),
    datasetSha256: t.exposeString('datasetSha256', {
      nullable: true,
      description: "Its data's fingerprint.",
    }),
    release: t.exposeString('release', {
      nullable: true,
      description: 'The release that computed it; several, with commas, if it ran on through an upgrade.',
    }),
    backend: t.exposeString('backend', {
      nullable: true,
      description:
        'What computes its draws, cpu or gpu. It is null until a run on the CPU has begun, and then never changes.',
    }),
    createdBy: t.field({
      type: UserType,
      nullable: true,
      description: 'Who submitted it, if they have an account here.',
      resolve: (run, _args, { db }) => creatorOf(db, run),
    }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was submitted.' }),
    finishedAt: t.expose('finishedAt', { type: 'DateTime', nullable: true, description: 'When it ended.' }),
    summarizedAt: t.field({
      type: 'DateTime',
      nullable: true,
      description:
        'When its result last changed, so that a subscriber need not fetch the result with every update.',
      resolve: ({ summary }) => summary?.updatedAt,
    }),
    progress: t.field({ type: ProgressType, description: 'How far it has come.', resolve: (run) => run }),
    options: t.field({
      type: OptionsUnion,
      description: 'Its options, with their defaults.',
      resolve: (run, _args, context) => tagged(run, 'options', optionsFor(context, run)),
    }),
    result: t.field({
      type: ResultUnion,
      nullable: true,
      description: 'Its latest result, which is provisional until the run is COMPLETED.',
      async resolve(run, _args, { db }) {
        const result = await loadResult(db, run.id);
        return result && tagged(run, 'result', result);
      },
    }),
    pictures: t.field({
      type: [ImageType],
      description: 'What its last complete result drew. Each is at /runs/ID/pictures/NAME.png in full.',
      resolve: ({ id }, _args, { db }) => listImages(db, { runId: id }),
    }),
  }),
});

const RunConnection = connectionOf(RunType);

builder.queryFields((t) => ({
  run: t.field({
    extensions: allow('GUEST', { run: 'id' }),
    type: RunType,
    description: 'One run.',
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) => requireRun(context, id),
  }),
  runs: t.field({
    extensions: allow('VIEWER', { project: 'projectId' }),
    type: RunConnection,
    description: "The user's runs, newest first.",
    args: {
      projectId: t.arg.id(),
      datasetId: t.arg.id(),
      status: t.arg({ type: RunStatusType }),
      statuses: t.arg({ type: [RunStatusType], description: 'Only runs in one of these states.' }),
      createdById: t.arg.id({ description: 'Only runs that this user submitted.' }),
      search: t.arg.string({
        description:
          "Only runs with each of these words, in any case, in their name, their analysis, or their dataset's or submitter's name. A whole id matches too.",
      }),
      analyses: t.arg.stringList({ description: 'Only runs of these analyses, such as fit.' }),
      ...pageArgs,
    },
    async resolve(_root, args, context) {
      if (args.createdById && !isId(args.createdById))
        throw new InputError('createdById is not the id of a user');
      const filter = {
        projectId: args.projectId ? (await requireProject(context, args.projectId)).id : undefined,
        datasetId: args.datasetId ? (await requireDataset(context, args.datasetId)).id : undefined,
        createdById: args.createdById || undefined,
        status: { equals: args.status ?? undefined, in: args.statuses ?? undefined },
        search: checkedSearch(args.search),
        analysis: args.analyses ? { in: args.analyses.map((name) => findAnalysis(name).name) } : undefined,
      };
      return paginate(
        args,
        (page) => listRuns(context.db, context.user.id, filter, page),
        ({ id }) => id,
      );
    },
  }),
}));
