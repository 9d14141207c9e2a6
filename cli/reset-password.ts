import { InputError } from '../core/errors.ts';
import { authoredBy, logChange } from '../prisma/changes.ts';
import { connectDatabase } from '../prisma/client.ts';
import { issueReset } from '../prisma/passwords.ts';
import { findByEmail, findOwner } from '../prisma/people.ts';
import { linkTo, readSite } from '../server/site.ts';
import { databaseUrl } from './settings.ts';

/** For an administrator who is locked out: whoever can reach the database needs no other proof. */
export async function printResetLink(email?: string): Promise<void> {
  const origin =
    readSite(process.env).publicOrigin ?? (process.env.STIPPLE_SERVER || 'http://127.0.0.1:4000');
  const db = connectDatabase(databaseUrl());
  try {
    const user = await (email === undefined ? findOwner(db) : findByEmail(db, email));
    if (!user?.email) {
      throw new InputError(
        email === undefined
          ? 'the owner has no password yet; sign in with a token from "stipple token", and choose one'
          : `no account has the email address ${email}`,
      );
    }
    if (user.isDisabled)
      throw new InputError(`the account of ${user.email} is disabled; the owner can enable it`);
    const { secret } = await issueReset(db, user.id, null);
    const deed = "was given a password-reset link on the server's command line";
    await logChange(db, { ...authoredBy(user), action: 'createPasswordReset', deed });
    console.log(linkTo(origin, 'reset', secret));
  } finally {
    await db.$disconnect();
  }
}
