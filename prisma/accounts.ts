import type { Database, Transaction, User } from './client.ts';
import type { Prisma, Token } from './generated/client.ts';
import { findOwner } from './people.ts';
import { announceRevocation } from './revocations.ts';
import { fingerprint, newSecret } from './secrets.ts';

export type { Token };

/** Any fixed number: it only keeps two first starts from each creating an owner. */
const OWNER_LOCK = 0x5710;

/** Creates the owner and a first project, unless they exist. */
export function ensureOwner(db: Database): Promise<User> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${OWNER_LOCK})`;
    const memberships = { create: { role: 'OWNER', project: { create: { name: 'Workspace' } } } } as const;
    const data = { name: 'Owner', isOwner: true, isAdministrator: true, memberships };
    return (await findOwner(tx)) ?? tx.user.create({ data });
  });
}

/** Returns the secret, which cannot be recovered later. */
export async function issueToken(
  db: Database,
  userId: string,
  label: string,
  expiresAt?: Date,
): Promise<string> {
  return (await createToken(db, userId, label, expiresAt)).secret;
}

export async function createToken(
  db: Database,
  userId: string,
  label: string,
  expiresAt?: Date,
): Promise<{ token: Token; secret: string }> {
  const { secret, sha256 } = newSecret('token');
  await db.token.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  return { token: await db.token.create({ data: { userId, label, expiresAt, sha256 } }), secret };
}

export function listTokens(db: Database, userId: string): Promise<Token[]> {
  return db.token.findMany({ where: { userId, ...unexpired() }, orderBy: { id: 'desc' } });
}

/** Null unless the user had such a token. */
export async function revokeToken(db: Database, userId: string, id: string): Promise<Token | null> {
  const token = await db.token.findFirst({ where: { id, userId } });
  if (token) await revokeTokens(db, userId, id);
  return token;
}

/** All the user's, or the one named. */
export async function revokeTokens(tx: Transaction, userId: string, id?: string): Promise<void> {
  await tx.token.deleteMany({ where: { userId, id } });
  await announceRevocation(tx);
}

export function authenticate(db: Database, secret: string): Promise<User | null> {
  const tokens = { some: { sha256: fingerprint(secret), ...unexpired() } };
  return db.user.findFirst({ where: { isDisabled: false, tokens } });
}

function unexpired(): Prisma.TokenWhereInput {
  return { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] };
}
