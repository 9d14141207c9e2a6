import { listWorkers, type WorkerRecord } from '../../prisma/workers.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';

const AdapterType = builder.objectRef<{ name: string; software: boolean }>('Adapter').implement({
  description: 'A WebGPU adapter that has passed its test against the CPU.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Its model and driver.' }),
    software: t.exposeBoolean('software', {
      description:
        'Whether it imitates a GPU on the CPU. Only a run that asks for `GPU` takes such an adapter.',
    }),
  }),
});

const WorkerType = builder.objectRef<WorkerRecord>('Worker').implement({
  description: 'A process that computes runs.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'It is new at each start.' }),
    name: t.string({
      nullable: true,
      description: 'Its host and process id; null except for an administrator.',
      resolve: ({ name }, _args, { user }) => (user.isAdministrator ? name : null),
    }),
    release: t.exposeString('release', { nullable: true, description: 'The release that it runs.' }),
    threads: t.exposeInt('threads', { description: 'How many chains it computes at once.' }),
    adapter: t.field({
      type: AdapterType,
      nullable: true,
      description: 'Its GPU; null if it has none, or has lost it and cannot open it again.',
      resolve: ({ adapter, software }) => (adapter === null ? null : { name: adapter, software }),
    }),
    joinedAt: t.expose('joinedAt', { type: 'DateTime', description: 'When it began to take work.' }),
    seenAt: t.expose('seenAt', {
      type: 'DateTime',
      description: 'When it last reported, as it does every ten seconds.',
    }),
  }),
});

builder.queryField('workers', (t) =>
  t.field({
    extensions: allow('USER'),
    type: [WorkerType],
    description: 'The workers that have reported in the last minute, the oldest first.',
    resolve: (_root, _args, { db }) => listWorkers(db),
  }),
);
