import { pageOf, type Database, type Page, type Transaction, type User } from './client.ts';
import type { Change, Prisma } from './generated/client.ts';

export type NamedChange = Change & { readonly projectName?: string };

export function authoredBy({ id, name }: User): { userId: string; userName: string } {
  return { userId: id, userName: name };
}

export type NewChange = Prisma.ChangeUncheckedCreateInput;

/** Returns the entry's id. */
export async function logChange(tx: Transaction, change: NewChange): Promise<string> {
  return (await tx.change.create({ data: change, select: { id: true } })).id;
}

export async function confirmChange(db: Database, id: string, outcome: Partial<NewChange>): Promise<void> {
  await db.change.updateMany({ where: { id }, data: { ...outcome, isConfirmed: true } });
}

export async function withdrawChange(db: Database, id: string): Promise<void> {
  await db.change.deleteMany({ where: { id, isConfirmed: false } });
}

/** One project's, or without one the whole server's. */
export async function listChanges(db: Database, page: Page, projectId?: string): Promise<NamedChange[]> {
  const { where, ...order } = pageOf(page);
  const changes = await db.change.findMany({ where: { ...where, projectId }, ...order });
  const ids = changes.flatMap((change) => change.projectId ?? []);
  const projects = await db.project.findMany({ where: { id: { in: ids } } });
  const names = new Map<string | null, string>(projects.map(({ id, name }) => [id, name]));
  return changes.map((change) => ({ ...change, projectName: names.get(change.projectId) }));
}
