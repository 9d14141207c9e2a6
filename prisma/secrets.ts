import { createHash, randomBytes } from 'node:crypto';
import type { Database } from './client.ts';

/** A secret begins with its kind, so that one statement finds it and a scanner can spot a leaked one. */
export const PREFIXES = { token: 'stp_', share: 'sts_', invitation: 'sti_', reset: 'str_' } as const;

/** The secret is shown once, and only its hash is stored. */
export function newSecret(kind: keyof typeof PREFIXES): { secret: string; sha256: string } {
  const secret = `${PREFIXES[kind]}${randomBytes(32).toString('hex')}`;
  return { secret, sha256: fingerprint(secret) };
}

/** These secrets are random and long, so they need no salt and no slow hash. */
export function fingerprint(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

/** The filter for a secret that has not expired. */
export function current(secret: string): { sha256: string; expiresAt: { gt: Date } } {
  return { sha256: fingerprint(secret), expiresAt: { gt: new Date() } };
}

export function inDays(days: number): Date {
  return new Date(Date.now() + days * 86_400_000);
}

/** What signs cookies. The first API instance that needs it makes it, and the rest find it. */
export async function cookieSecret(db: Database): Promise<string> {
  const data = [{ name: 'cookies', value: randomBytes(32).toString('hex') }];
  await db.serverSecret.createMany({ data, skipDuplicates: true });
  return (await db.serverSecret.findUniqueOrThrow({ where: { name: 'cookies' } })).value;
}
