import { InputError } from '../../analyses/index.ts';
import { passwordHashOf, storePassword } from '../../prisma/passwords.ts';
import { updateProfile } from '../../prisma/people.ts';
import { allow } from '../access/rule.ts';
import { freeEmail } from '../account/emails.ts';
import { hashNewPassword, limitingGuesses, matchesHash } from '../account/passwords.ts';
import { builder } from '../builder.ts';
import { codedError } from '../errors.ts';
import { checkedName } from '../submit.ts';
import { UserType } from '../types/project.ts';

builder.mutationFields((t) => ({
  setName: t.field({
    extensions: allow('USER', {}, 'took the name'),
    type: UserType,
    description: "Changes the signed-in user's name.",
    args: { name: t.arg.string({ required: true }) },
    resolve: (_root, { name }, { db, user }) => updateProfile(db, user.id, { name: checkedName(name) }),
  }),

  setUpSignIn: t.field({
    extensions: allow('USER', {}, 'chose an email address and a password, as'),
    type: UserType,
    description: 'Gives the owner, who begins with tokens alone, an email address and a first password.',
    args: {
      email: t.arg.string({ required: true }),
      password: t.arg.string({ required: true }),
      name: t.arg.string({ description: 'A new name too.' }),
    },
    async resolve(_root, args, { db, user }) {
      if (user.email !== null) throw codedError('WRONG_STATE', 'This account has a password already.');
      const profile = { name: checkedName(args.name ?? user.name), email: await freeEmail(db, args.email) };
      const hash = await hashNewPassword(args.password);
      return db.$transaction(async (tx) => {
        await storePassword(tx, user.id, hash);
        return updateProfile(tx, user.id, profile);
      });
    },
  }),

  changePassword: t.boolean({
    extensions: allow('USER', {}, 'changed their password'),
    description: "Changes the signed-in user's password, and signs their other browsers out. Always true.",
    args: { oldPassword: t.arg.string({ required: true }), newPassword: t.arg.string({ required: true }) },
    async resolve(_root, { oldPassword, newPassword }, { db, user, credential }) {
      const old = await passwordHashOf(db, user.id);
      if (!old || !user.email) throw codedError('WRONG_STATE', 'This account has no password yet.');
      if (!(await limitingGuesses(db, user.email, user.id, () => matchesHash(oldPassword, old))))
        throw new InputError('The current password is wrong.');
      const hash = await hashNewPassword(newPassword);
      await db.$transaction((tx) => storePassword(tx, user.id, hash, credential.secret));
      return true;
    },
  }),
}));
