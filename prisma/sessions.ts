import type { Database, Transaction, User } from './client.ts';
import { announceRevocation } from './revocations.ts';
import { current, fingerprint } from './secrets.ts';

export async function storeSession(
  db: Database,
  { userId, token, expiresAt }: { userId: string; token: string; expiresAt: Date },
): Promise<{ id: string }> {
  await db.session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  return db.session.create({ data: { userId, expiresAt, sha256: fingerprint(token) }, select: { id: true } });
}

export function userOfSession(db: Database, token: string): Promise<User | null> {
  return db.user.findFirst({ where: { isDisabled: false, sessions: { some: current(token) } } });
}

export async function endSession(db: Database, token: string): Promise<void> {
  await db.session.deleteMany({ where: { sha256: fingerprint(token) } });
  await announceRevocation(db);
}

/** Signs a user out everywhere, but for the session with the token `kept`. */
export async function endSessions(tx: Transaction, userId: string, kept = ''): Promise<void> {
  await tx.session.deleteMany({ where: { userId, sha256: { not: fingerprint(kept) } } });
  await announceRevocation(tx);
}
