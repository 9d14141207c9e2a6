import { z } from 'zod';
import { InputError } from '../../analyses/index.ts';
import type { Database } from '../../prisma/client.ts';
import { findByEmail } from '../../prisma/people.ts';

/** The test that better-auth makes at sign-in. */
const EMAIL = z.email().max(254);

export function checkedEmail(text: string): string {
  const email = text.trim().toLowerCase();
  if (!EMAIL.safeParse(email).success)
    throw new InputError('The email address should be like name@example.org.');
  return email;
}

/** An address that no account has, unless it is that of `ownerId`. */
export async function freeEmail(db: Database, text: string, ownerId?: string): Promise<string> {
  const email = checkedEmail(text);
  const holder = await findByEmail(db, email);
  if (holder && holder.id !== ownerId) throw new InputError(`${email} already has an account.`);
  return email;
}
