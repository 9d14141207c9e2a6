import { isId } from '../../prisma/client.ts';
import {
  createShareLink,
  listProjectShareLinks,
  listShareLinks,
  revokeShareLink,
  type ShareLink,
} from '../../prisma/shares.ts';
import { requireProject, requireRun } from '../access/lookups.ts';
import { allow, telling } from '../access/rule.ts';
import { builder } from '../builder.ts';
import { codedError } from '../errors.ts';
import { linkTo } from '../site.ts';
import { checkedName } from '../submit.ts';
import { IssuedLinkType, type IssuedLink } from './link.ts';
import { UserType } from './project.ts';
import { RunType } from './run.ts';

const ShareLinkType = builder.objectRef<ShareLink>('ShareLink').implement({
  description: 'Lets whoever holds it read one run and its data, without an account.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The link's id, which is not its secret." }),
    name: t.exposeString('name', { description: 'Whom it is for.' }),
    runId: t.exposeID('runId', { description: 'The run that it opens.' }),
    runName: t.string({ description: "That run's name.", resolve: ({ run }) => run.name }),
    createdBy: t.expose('createdBy', { type: UserType, nullable: true, description: 'Who made it.' }),
    createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
  }),
});

const runIdArg = builder.args((t) => ({ runId: t.id({ required: true }) }));

builder.queryFields((t) => ({
  shareLinks: t.field({
    extensions: allow('VIEWER', { run: 'runId' }),
    type: [ShareLinkType],
    description: "A run's share links, newest first.",
    args: runIdArg,
    resolve: (_root, { runId }, { db }) => listShareLinks(db, runId),
  }),
  projectShareLinks: t.field({
    extensions: allow('VIEWER', { project: 'projectId' }),
    type: [ShareLinkType],
    description: "The share links to all of a project's runs, newest first.",
    args: { projectId: t.arg.id({ required: true }) },
    resolve: async (_root, { projectId }, context) =>
      listProjectShareLinks(context.db, (await requireProject(context, projectId)).id),
  }),
  sharedRun: t.field({
    extensions: allow('GUEST'),
    type: RunType,
    nullable: true,
    description: "The run that a share link opens, when the bearer token is that link's secret.",
    resolve: (_root, _args, context) => context.share && requireRun(context, context.share.runId),
  }),
}));

builder.mutationFields((t) => ({
  createShareLink: t.field({
    extensions: allow(
      'EDITOR',
      { run: 'runId' },
      telling(({ purpose }: IssuedLink) => `made ${purpose}`),
    ),
    type: IssuedLinkType,
    description:
      "Makes a read-only link to a run. Its holder can read the run's dataset too, and nothing else.",
    args: { ...runIdArg, name: t.arg.string({ required: true, description: 'Whom it is for.' }) },
    async resolve(_root, { runId, name }, context) {
      const link = await createShareLink(context.db, {
        runId,
        name: checkedName(name),
        createdById: context.user.id,
      });
      return { url: linkTo(context.origin, 'shared', link.secret), purpose: inWords(link) };
    },
  }),
  revokeShareLink: t.field({
    extensions: allow(
      'EDITOR',
      { run: 'runId' },
      telling((link: ShareLink) => `revoked ${inWords(link)}`),
    ),
    type: ShareLinkType,
    description: 'Stops a share link from working, and ends any subscription that uses it.',
    args: { ...runIdArg, id: t.arg.id({ required: true }) },
    async resolve(_root, { runId, id }, { db }) {
      const link = isId(id) && (await revokeShareLink(db, runId, id));
      if (!link) throw codedError('NOT_FOUND', `The run has no share link with the id "${id}".`);
      return link;
    },
  }),
}));

function inWords({ name, run }: ShareLink): string {
  return `the share link “${name}” to the run “${run.name}”`;
}
