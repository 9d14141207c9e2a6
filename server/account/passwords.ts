import { GraphQLError } from 'graphql';
import { InputError } from '../../analyses/index.ts';
import { countAttempt, forgetAttempts, uncountAttempt } from '../../prisma/attempts.ts';
import type { Database } from '../../prisma/client.ts';
import { fingerprint } from '../../prisma/secrets.ts';
import type { ErrorCode } from '../errors.ts';

const LENGTH = { least: 12, most: 128 };

/** Wrong passwords in one period. The first is the lowest, so that one machine cannot lock someone else out. */
const WRONG_TRIES = { ofAccountFromAddress: 10, fromAddress: 100, ofAccount: 50 };
const PERIOD_MINUTES = 15;

export async function hashNewPassword(password: string): Promise<string> {
  if (password.length < LENGTH.least || password.length > LENGTH.most)
    throw new InputError(`The password must have from ${LENGTH.least} to ${LENGTH.most} characters.`);
  return (await import('better-auth/crypto')).hashPassword(password);
}

export async function matchesHash(password: string, hash: string): Promise<boolean> {
  return (await import('better-auth/crypto')).verifyPassword({ hash, password });
}

/** Each try is counted before it is made, so that many at once cannot slip through; a right one is taken off again. */
export async function limitingGuesses<Outcome>(
  db: Database,
  email: string,
  address: string,
  guess: () => Promise<Outcome>,
): Promise<Outcome> {
  const limits = new Map([
    [`${keyOf(email)} ${address}`, WRONG_TRIES.ofAccountFromAddress],
    [`from ${address}`, WRONG_TRIES.fromAddress],
    [keyOf(email), WRONG_TRIES.ofAccount],
  ]);
  for (const [key, limit] of limits) {
    const { count, resetsAt } = await countAttempt(db, key, 60 * PERIOD_MINUTES);
    if (count > limit) throw tooMany(resetsAt);
  }
  const outcome = await guess();
  if (outcome) await uncountAttempt(db, [...limits.keys()]);
  return outcome;
}

export function forgiveGuesses(db: Database, email: string): Promise<void> {
  return forgetAttempts(db, keyOf(email));
}

/** Hashed, as people do type their password in the wrong box. */
function keyOf(email: string): string {
  return fingerprint(email);
}

function tooMany(resetsAt: Date): GraphQLError {
  const retryAfter = Math.max(1, Math.ceil((resetsAt.getTime() - Date.now()) / 1000));
  const message = `Too many wrong passwords. Try again in ${Math.ceil(retryAfter / 60)} min.`;
  return new GraphQLError(message, {
    extensions: { code: 'TOO_MANY_REQUESTS' satisfies ErrorCode, retryAfter },
  });
}
