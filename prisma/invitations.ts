import { authoredBy, logChange } from './changes.ts';
import type { Database, Role, Transaction, User } from './client.ts';
import type { Prisma } from './generated/client.ts';
import { storePassword } from './passwords.ts';
import { findByEmail } from './people.ts';
import { current, inDays, newSecret } from './secrets.ts';

const INVITATION_DAYS = 7;

const include = { project: { select: { name: true } }, createdBy: true } as const;
export type Invitation = Prisma.InvitationGetPayload<{ include: typeof include }>;

/** It replaces any earlier invitation to the address. */
export async function createInvitation(
  db: Database,
  terms: { email: string; projectId: string | null; role: Role | null; createdById: string },
): Promise<Invitation & { secret: string }> {
  const { secret, sha256 } = newSecret('invitation');
  const data = { ...terms, sha256, expiresAt: inDays(INVITATION_DAYS) };
  const where = { email: terms.email };
  return { ...(await db.invitation.upsert({ where, create: data, update: data, include })), secret };
}

export function listInvitations(db: Database): Promise<Invitation[]> {
  const where = { expiresAt: { gt: new Date() } };
  return db.invitation.findMany({ where, include, orderBy: { expiresAt: 'desc' } });
}

export function findInvitation(tx: Transaction, secret: string): Promise<Invitation | null> {
  return tx.invitation.findFirst({ where: current(secret), include });
}

export async function revokeInvitation(db: Database, id: string): Promise<Invitation | null> {
  const invitation = await db.invitation.findUnique({ where: { id }, include });
  return (await db.invitation.deleteMany({ where: { id } })).count === 0 ? null : invitation;
}

/** Null if the link is not valid. It only ever creates an account, so it is no way into one that exists. */
export function acceptInvitation(
  db: Database,
  secret: string,
  name: string,
  hash: string,
): Promise<User | null> {
  return db.$transaction(async (tx) => {
    const invitation = await findInvitation(tx, secret);
    if (!invitation || (await tx.invitation.deleteMany({ where: current(secret) })).count === 0) return null;
    const { email, projectId, role, createdBy } = invitation;
    if (await findByEmail(tx, email)) return null;

    const memberships = projectId && role ? { create: { projectId, role } } : undefined;
    const user = await tx.user.create({ data: { name, email, memberships } });
    await storePassword(tx, user.id, hash);
    const deed = `joined${role ? ` as ${role.toLowerCase()}` : ''}, invited by ${createdBy.name}`;
    await logChange(tx, { ...authoredBy(user), projectId, action: 'acceptInvitation', deed });
    return user;
  });
}
