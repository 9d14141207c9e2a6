import { isId, type User } from '../../prisma/client.ts';
import { issueReset } from '../../prisma/passwords.ts';
import {
  disableUser,
  enableUser,
  findUser,
  listPeople,
  setAdministrator,
  updateProfile,
} from '../../prisma/people.ts';
import { allow, telling } from '../access/rule.ts';
import { freeEmail } from '../account/emails.ts';
import { builder } from '../builder.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';
import { linkTo } from '../site.ts';
import { IssuedLinkType, type IssuedLink } from '../types/link.ts';
import { UserType } from '../types/project.ts';

/** No other administrator may touch the owner, whom the server's own commands act for. */
async function requireUser({ db, user }: Context, id: string): Promise<User> {
  const found = isId(id) && (await findUser(db, id));
  if (!found) throw codedError('NOT_FOUND', `There is no user with the id "${id}".`);
  if (found.isOwner && !user.isOwner)
    throw codedError('FORBIDDEN', "Only the owner may change the owner's account.");
  return found;
}

/** So the owner always remains an administrator, and nobody locks themselves out. */
async function requireSomeoneElse(context: Context, id: string): Promise<User> {
  const found = await requireUser(context, id);
  if (found.id === context.user.id) throw codedError('FORBIDDEN', 'You cannot do this to your own account.');
  return found;
}

builder.queryField('users', (t) =>
  t.field({
    extensions: allow('USER'),
    type: [UserType],
    description:
      'By name, those who share a project with the signed-in user; for an administrator, everyone.',
    resolve: (_root, _args, { db, user }) => listPeople(db, user),
  }),
);

const userArg = builder.args((t) => ({ userId: t.id({ required: true }) }));

builder.mutationFields((t) => ({
  setAdministrator: t.field({
    extensions: allow('ADMINISTRATOR', {}, ({ isAdministrator }) =>
      isAdministrator ? 'made an administrator of' : 'took the role of administrator from',
    ),
    type: UserType,
    description: "Makes or unmakes an administrator. A former one's unused invitations and reset links end.",
    args: { ...userArg, isAdministrator: t.arg.boolean({ required: true }) },
    resolve: async (_root, { userId, isAdministrator }, context) =>
      setAdministrator(context.db, (await requireSomeoneElse(context, userId)).id, isAdministrator),
  }),
  disableUser: t.field({
    extensions: allow('ADMINISTRATOR', {}, 'disabled the account of'),
    type: UserType,
    description:
      'Shuts someone out, and ends their sessions and tokens. You become an owner of any project that had no other.',
    args: userArg,
    resolve: async (_root, { userId }, context) =>
      disableUser(context.db, (await requireSomeoneElse(context, userId)).id, context.user),
  }),
  enableUser: t.field({
    extensions: allow('ADMINISTRATOR', {}, 'enabled the account of'),
    type: UserType,
    description: 'Lets someone sign in again, with the password and the roles that they had.',
    args: userArg,
    resolve: async (_root, { userId }, context) =>
      enableUser(context.db, (await requireUser(context, userId)).id),
  }),
  setEmail: t.field({
    extensions: allow(
      'ADMINISTRATOR',
      {},
      telling(({ email }: User) => `gave the email address ${email} to`),
    ),
    type: UserType,
    description:
      'Changes the address that someone signs in with. No mail checks it, so an administrator must.',
    args: { ...userArg, email: t.arg.string({ required: true }) },
    async resolve(_root, { userId, email }, context) {
      const user = await requireUser(context, userId);
      if (user.email === null) throw codedError('WRONG_STATE', 'Choose a first address with setUpSignIn.');
      return updateProfile(context.db, user.id, { email: await freeEmail(context.db, email, user.id) });
    },
  }),
  createPasswordReset: t.field({
    extensions: allow(
      'ADMINISTRATOR',
      {},
      telling(({ purpose }: IssuedLink) => `made a password-reset link for ${purpose}`),
    ),
    type: IssuedLinkType,
    description:
      "Makes a link that sets someone's password once, within a day, and then ends their sessions.",
    args: userArg,
    async resolve(_root, { userId }, context) {
      const user = await requireSomeoneElse(context, userId);
      if (user.isDisabled) throw codedError('WRONG_STATE', 'The account is disabled. Enable it first.');
      const { secret, expiresAt } = await issueReset(context.db, user.id, context.user.id);
      return { url: linkTo(context.origin, 'reset', secret), expiresAt, purpose: user.name };
    },
  }),
}));
