import { chainLimitOf, defaultChainLimit } from '../../prisma/chain-limit.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { standing } from './progress.ts';
import { ProjectType } from './project.ts';
import { RunType } from './run.ts';

builder.objectField(RunType, 'queuePlace', (t) =>
  t.int({
    nullable: true,
    description:
      'Its place, from 1, among the runs that wait because their project is at its `chainLimit`; null unless it waits for that.',
    async resolve(run, _args, { db }) {
      return run.status === 'QUEUED' ? (await standing(db, run))?.place || null : null;
    },
  }),
);

builder.objectField(ProjectType, 'chainLimit', (t) =>
  t.int({
    description:
      'The most chains of its runs that compute at once. As many runs without chains may compute beside them.',
    resolve: (project, _args, { db }) => chainLimitOf(db, project),
  }),
);

builder.queryField('defaultChainLimit', (t) =>
  t.int({
    extensions: allow('USER'),
    description:
      'The `chainLimit` of a project that has set none: twice the threads of the live workers, and at least 8. Only an administrator can set a higher one.',
    resolve: (_root, _args, { db }) => defaultChainLimit(db),
  }),
);
