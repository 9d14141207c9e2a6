import { InputError } from '../../analyses/index.ts';
import { defaultChainLimit, setChainLimit } from '../../prisma/chain-limit.ts';
import { frontOfQueue } from '../../prisma/queue.ts';
import { requireProject } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { codedError } from '../errors.ts';
import { wakeRun } from '../submit.ts';
import { ProjectType } from '../types/project.ts';

const MAX_CHAIN_LIMIT = 10_000;

const deed = ({ limit }: Record<string, unknown>): string =>
  `set the limit on running chains to ${typeof limit === 'number' ? limit : 'the default'} in the project`;

builder.mutationField('setChainLimit', (t) =>
  t.field({
    extensions: allow('OWNER', { project: 'projectId' }, deed),
    type: ProjectType,
    description:
      "Sets the most chains of a project's runs that compute at once, which changes no draw. " +
      'Only an administrator can raise it above `defaultChainLimit`.',
    args: {
      projectId: t.arg.id({ required: true }),
      limit: t.arg.int({ description: "Without it, the server's default." }),
    },
    async resolve(_root, { projectId, limit = null }, context) {
      if (limit !== null && (limit < 1 || limit > MAX_CHAIN_LIMIT))
        throw new InputError(`limit must be from 1 to ${MAX_CHAIN_LIMIT}, but is ${limit}`);
      const before = await requireProject(context, projectId);
      const most = Math.max(await defaultChainLimit(context.db), before.chainLimit ?? 0);
      if (limit !== null && limit > most && !context.user.isAdministrator)
        throw codedError(
          'FORBIDDEN',
          `A limit above ${most} needs an administrator, as other projects share the workers.`,
        );

      const project = await setChainLimit(context.db, before.id, limit);
      await Promise.all((await frontOfQueue(context.db, project.id)).map(({ id }) => wakeRun(context, id)));
      return project;
    },
  }),
);
