import type { Database, Transaction } from './client.ts';

/** Counts one more under the key. It is one statement, so attempts on several instances at once all count. */
export async function countAttempt(
  db: Database,
  key: string,
  seconds: number,
): Promise<{ count: number; resetsAt: Date }> {
  const now = new Date();
  await db.attempts.deleteMany({ where: { resetsAt: { lte: now } } });
  return db.attempts.upsert({
    where: { key },
    create: { key, count: 1, resetsAt: new Date(now.getTime() + 1000 * seconds) },
    update: { count: { increment: 1 } },
  });
}

export async function uncountAttempt(db: Database, keys: string[]): Promise<void> {
  await db.attempts.updateMany({ where: { key: { in: keys } }, data: { count: { decrement: 1 } } });
}

export async function forgetAttempts(tx: Transaction, keyPrefix: string): Promise<void> {
  await tx.attempts.deleteMany({ where: { key: { startsWith: keyPrefix } } });
}
