import type { Database, Transaction, User } from './client.ts';
import { inheritProjects } from './members.ts';
import { visibleTo } from './projects.ts';
import { endSessions } from './sessions.ts';

export function findOwner(tx: Transaction): Promise<User | null> {
  return tx.user.findFirst({ where: { isOwner: true } });
}

export function findUser(db: Database, id: string): Promise<User | null> {
  return db.user.findUnique({ where: { id } });
}

export function findByEmail(tx: Transaction, email: string): Promise<User | null> {
  return tx.user.findUnique({ where: { email: email.trim().toLowerCase() } });
}

/** An administrator knows of everyone, and anyone else of those with whom they share a project. */
export function listPeople(db: Database, { id, isAdministrator }: User): Promise<User[]> {
  const colleagues = { OR: [{ id }, { memberships: { some: { project: visibleTo(id) } } }] };
  return db.user.findMany({
    where: isAdministrator ? {} : colleagues,
    orderBy: [{ name: 'asc' }, { id: 'asc' }],
  });
}

export function updateProfile(
  tx: Transaction,
  id: string,
  profile: { name?: string; email?: string },
): Promise<User> {
  return tx.user.update({ where: { id }, data: profile });
}

export function setAdministrator(db: Database, id: string, isAdministrator: boolean): Promise<User> {
  return db.$transaction(async (tx) => {
    if (!isAdministrator) await withdrawLinks(tx, id);
    return tx.user.update({ where: { id }, data: { isAdministrator } });
  });
}

/** Their sessions and tokens end for good. `heir` becomes the owner of any project that would have none. */
export function disableUser(db: Database, id: string, heir: User): Promise<User> {
  return db.$transaction(async (tx) => {
    const user = await tx.user.update({ where: { id }, data: { isDisabled: true } });
    await inheritProjects(tx, user, heir);
    await withdrawLinks(tx, id);
    await tx.passwordReset.deleteMany({ where: { userId: id } });
    await tx.token.deleteMany({ where: { userId: id } });
    await endSessions(tx, id);
    return user;
  });
}

export function enableUser(db: Database, id: string): Promise<User> {
  return db.user.update({ where: { id }, data: { isDisabled: false } });
}

/** A former administrator must not get back in through a link that they kept. */
async function withdrawLinks(tx: Transaction, createdById: string): Promise<void> {
  await tx.invitation.deleteMany({ where: { createdById } });
  await tx.passwordReset.deleteMany({ where: { createdById } });
}
