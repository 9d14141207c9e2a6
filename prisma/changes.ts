import type { Transaction } from './client.ts';
import type { Prisma } from './generated/client.ts';

export async function logChange(db: Transaction, change: Prisma.ChangeUncheckedCreateInput): Promise<void> {
  await db.change.create({ data: change, select: { id: true } });
}
