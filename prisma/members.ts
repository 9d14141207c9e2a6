import { authoredBy, logChange } from './changes.ts';
import type { Database, Role, Transaction, User } from './client.ts';
import type { Prisma } from './generated/client.ts';
import { announceRevocation } from './revocations.ts';

export type Member = Prisma.MembershipGetPayload<{ include: { user: true } }>;

/** Prisma joins the calls of one tick, so a list of projects may ask for each one's. */
export async function listMembers(db: Database, projectId: string): Promise<Member[]> {
  const project = db.project.findUnique({ where: { id: projectId } });
  const orderBy = [{ role: 'asc' as const }, { user: { name: 'asc' as const } }];
  return (await project.memberships({ include: { user: true }, orderBy })) ?? [];
}

/** Null if they are a member already. */
export async function addMember(
  db: Database,
  projectId: string,
  user: User,
  role: Role,
): Promise<Member | null> {
  const membership = { projectId, userId: user.id, role };
  const { count } = await db.membership.createMany({ data: [membership], skipDuplicates: true });
  return count === 0 ? null : { ...membership, user };
}

/** Gives a member another role, or with null removes them. */
export function changeMember(
  db: Database,
  projectId: string,
  userId: string,
  role: Role | null,
): Promise<Member | 'no member' | 'last owner'> {
  return db.$transaction(async (tx) => {
    await lockProject(tx, projectId);
    const where = { projectId_userId: { projectId, userId } };
    const member = await tx.membership.findUnique({ where, include: { user: true } });
    if (!member) return 'no member';
    if (member.role === 'OWNER' && role !== 'OWNER') {
      if (!(await hasOtherOwner(tx, projectId, userId))) return 'last owner';
      await tx.invitation.deleteMany({ where: { projectId, createdById: userId } });
    }
    await (role ? tx.membership.update({ where, data: { role } }) : tx.membership.delete({ where }));
    await announceRevocation(tx);
    return { ...member, role: role ?? member.role };
  });
}

export async function inheritProjects(tx: Transaction, leaver: User, heir: User): Promise<void> {
  const where = { userId: leaver.id, role: 'OWNER' } as const;
  for (const { projectId } of await tx.membership.findMany({ where, orderBy: { projectId: 'asc' } })) {
    await lockProject(tx, projectId);
    if (await hasOtherOwner(tx, projectId, leaver.id)) continue;
    const key = { projectId, userId: heir.id };
    const owner = { role: 'OWNER' } as const;
    await tx.membership.upsert({
      where: { projectId_userId: key },
      create: { ...key, ...owner },
      update: owner,
    });
    const deed = `became an owner, on disabling the account of ${leaver.name}`;
    await logChange(tx, { ...authoredBy(heir), projectId, action: 'disableUser', deed });
  }
}

/** Or two owners who left at once would each count on the other. */
async function lockProject(tx: Transaction, id: string): Promise<void> {
  await tx.$executeRaw`SELECT 1 FROM "Project" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
}

async function hasOtherOwner(tx: Transaction, projectId: string, userId: string): Promise<boolean> {
  const user = { id: { not: userId }, isDisabled: false };
  return (await tx.membership.count({ where: { projectId, role: 'OWNER', user } })) > 0;
}
