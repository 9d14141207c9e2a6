import { InputError } from '../../analyses/index.ts';
import { isId } from '../../prisma/client.ts';
import {
  createInvitation,
  listInvitations,
  revokeInvitation,
  type Invitation,
} from '../../prisma/invitations.ts';
import { enforce } from '../access/enforce.ts';
import { allow, telling } from '../access/rule.ts';
import { freeEmail } from '../account/emails.ts';
import { builder } from '../builder.ts';
import { codedError } from '../errors.ts';
import { linkTo } from '../site.ts';
import { IssuedLinkType, type IssuedLink } from './link.ts';
import { RoleType, UserType } from './project.ts';

const InvitationType = builder.objectRef<Invitation>('Invitation').implement({
  description: 'A link that creates one account, and has not been used.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "The invitation's id." }),
    email: t.exposeString('email', { description: 'The address that the account will have.' }),
    projectId: t.exposeID('projectId', {
      nullable: true,
      description: 'The project that the account will join.',
    }),
    projectName: t.string({
      nullable: true,
      description: "That project's name.",
      resolve: ({ project }) => project?.name,
    }),
    role: t.expose('role', { type: RoleType, nullable: true, description: 'Its role there.' }),
    createdBy: t.expose('createdBy', { type: UserType, description: 'Who made it.' }),
    expiresAt: t.expose('expiresAt', { type: 'DateTime', description: 'When it stops working.' }),
  }),
});

builder.queryField('invitations', (t) =>
  t.field({
    extensions: allow('ADMINISTRATOR'),
    type: [InvitationType],
    description: 'The invitations that can still be used, newest first.',
    resolve: (_root, _args, { db }) => listInvitations(db),
  }),
);

builder.mutationFields((t) => ({
  createInvitation: t.field({
    extensions: allow(
      'ADMINISTRATOR',
      { project: 'projectId' },
      telling(({ purpose }: IssuedLink) => `invited ${purpose}`),
    ),
    type: IssuedLinkType,
    description:
      'Makes a link that creates one account within a week, for you to pass on. It replaces any earlier one for the address.',
    args: {
      email: t.arg.string({ required: true }),
      projectId: t.arg.id({ description: 'A project of which you are an owner, for the account to join.' }),
      role: t.arg({ type: RoleType, description: 'Its role there; without it, VIEWER.' }),
    },
    async resolve(_root, args, context) {
      const { db, user, origin } = context;
      const projectId = args.projectId || null;
      if (projectId) await enforce(context, allow('OWNER', { project: 'projectId' }).rule, args);
      else if (args.role) throw new InputError('role needs a projectId');
      const role = projectId === null ? null : (args.role ?? 'VIEWER');
      const email = await freeEmail(db, args.email);
      const { secret, expiresAt } = await createInvitation(db, {
        email,
        projectId,
        role,
        createdById: user.id,
      });
      const purpose = role ? `${email} as ${role.toLowerCase()}` : email;
      return { url: linkTo(origin, 'join', secret), expiresAt, purpose };
    },
  }),
  revokeInvitation: t.field({
    extensions: allow(
      'ADMINISTRATOR',
      {},
      telling(({ email }: Invitation) => `revoked the invitation of ${email}`),
    ),
    type: InvitationType,
    description: "Stops an invitation's link from working.",
    args: { id: t.arg.id({ required: true }) },
    async resolve(_root, { id }, { db }) {
      const invitation = isId(id) && (await revokeInvitation(db, id));
      if (!invitation) throw codedError('NOT_FOUND', `There is no open invitation with the id "${id}".`);
      return invitation;
    },
  }),
}));
