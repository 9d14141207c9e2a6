import { authoredBy, logChange } from './changes.ts';
import type { Database, Transaction, User } from './client.ts';
import { current, inDays, newSecret } from './secrets.ts';
import { endSessions } from './sessions.ts';

const RESET_DAYS = 1;

export async function passwordHashOf(db: Database, userId: string): Promise<string | undefined> {
  return (await db.account.findUnique({ where: { userId } }))?.password;
}

/** Waits for a change that is under way, as that may have ended the account's sessions already. */
export async function settledPasswordHash(db: Database, email: string): Promise<string | undefined> {
  const rows = await db.$queryRaw<{ password: string }[]>`
    SELECT password FROM "Account" WHERE "userId" = (SELECT id FROM "User" WHERE email = ${email}) FOR SHARE`;
  return rows.at(0)?.password;
}

/** Whoever knew the old password, or holds a link to reset it, is shut out. */
export async function storePassword(
  tx: Transaction,
  userId: string,
  hash: string,
  keptSession?: string,
): Promise<void> {
  const create = { userId, accountId: userId, password: hash };
  await tx.account.upsert({ where: { userId }, create, update: { password: hash } });
  await tx.passwordReset.deleteMany({ where: { userId } });
  await endSessions(tx, userId, keptSession);
}

/** It replaces any earlier link for the user. */
export async function issueReset(
  db: Database,
  userId: string,
  createdById: string | null,
): Promise<{ secret: string; expiresAt: Date }> {
  const { secret, sha256 } = newSecret('reset');
  const link = { sha256, createdById, expiresAt: inDays(RESET_DAYS) };
  await db.passwordReset.upsert({ where: { userId }, create: { userId, ...link }, update: link });
  return { secret, expiresAt: link.expiresAt };
}

export function userOfReset(tx: Transaction, secret: string): Promise<User | null> {
  return tx.user.findFirst({ where: { isDisabled: false, reset: current(secret) } });
}

/** Null if the link is not valid, as when another request has just used it. */
export function useReset(db: Database, secret: string, hash: string): Promise<User | null> {
  return db.$transaction(async (tx) => {
    const user = await userOfReset(tx, secret);
    if (!user || (await tx.passwordReset.deleteMany({ where: current(secret) })).count === 0) return null;
    await storePassword(tx, user.id, hash);
    const deed = 'set a new password through a reset link';
    await logChange(tx, { ...authoredBy(user), action: 'resetPassword', deed });
    return user;
  });
}
