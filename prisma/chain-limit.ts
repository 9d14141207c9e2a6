import { batched } from './batch.ts';
import type { Database, Project } from './client.ts';
import { announceQueue } from './events.ts';
import { Prisma } from './generated/client.ts';
import { ALIVE } from './workers.ts';

/** Two runs of the usual four chains. */
const LEAST_DEFAULT = 8;
/** A run keeps its slots while one thread summarises it, so one slot a thread would leave threads idle. */
const SLOTS_PER_THREAD = 2;

/** Enough for one project alone to keep every live worker busy. */
export const DEFAULT_CHAIN_LIMIT = Prisma.sql`(
  SELECT greatest(${LEAST_DEFAULT}::int, ${SLOTS_PER_THREAD}::int * sum(threads))::int FROM "Worker" WHERE ${ALIVE})`;

export const defaultChainLimit = batched<void, number>(async (db, calls) => {
  const [{ chains }] = await db.$queryRaw<{ chains: number }[]>`SELECT ${DEFAULT_CHAIN_LIMIT} AS chains`;
  return calls.map(() => chains);
});

export async function chainLimitOf(db: Database, { chainLimit }: Project): Promise<number> {
  return chainLimit ?? defaultChainLimit(db);
}

/** Null returns the project to the default. */
export function setChainLimit(db: Database, id: string, chainLimit: number | null): Promise<Project> {
  return db.$transaction(async (tx) => {
    const project = await tx.project.update({ where: { id }, data: { chainLimit } });
    await announceQueue(tx, id);
    return project;
  });
}
