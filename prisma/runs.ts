import {
  isId,
  pageOf,
  type Database,
  type Page,
  type RunStatus,
  type Transaction,
  type User,
} from './client.ts';
import { announce, announceQueue } from './events.ts';
import type { Prisma } from './generated/client.ts';
import { visibleTo } from './projects.ts';
import { wordsOf } from './search.ts';

const DETAILS = {
  chains: { orderBy: { number: 'asc' } },
  dataset: true,
  project: true,
  summary: { select: { updatedAt: true, final: true, drawsPerChain: true } },
} as const;
export type RunRecord = Prisma.RunGetPayload<{ include: typeof DETAILS }>;

/** The states in which a run stands in its project's queue. */
export const ACTIVE: readonly RunStatus[] = ['QUEUED', 'RUNNING'];

export type NewRun = Pick<
  Prisma.RunUncheckedCreateInput,
  | 'projectId'
  | 'datasetId'
  | 'datasetSha256'
  | 'createdById'
  | 'name'
  | 'analysis'
  | 'options'
  | 'backend'
  | 'requestedBackend'
  | 'warmup'
  | 'target'
  | 'forecast'
>;

/** Returns the run's id. */
export async function createRun(tx: Transaction, run: NewRun, chainCount: number): Promise<string> {
  const chains = Array.from({ length: chainCount }, (_, index) => ({ number: index + 1 }));
  return (await tx.run.create({ data: { ...run, chains: { createMany: { data: chains } } } })).id;
}

/** For workers, which act for no user. */
export function loadRun(db: Database, id: string): Promise<RunRecord | null> {
  return db.run.findUnique({ where: { id }, include: DETAILS });
}

export function findRun(db: Database, userId: string, id: string): Promise<RunRecord | null> {
  return db.run.findFirst({ where: { id, project: visibleTo(userId) }, include: DETAILS });
}

export interface RunFilter {
  readonly projectId?: string;
  readonly datasetId?: string;
  readonly createdById?: string;
  readonly status?: { equals?: RunStatus; in?: RunStatus[] };
  readonly analysis?: { in: string[] };
  readonly search?: string;
}

export function listRuns(
  db: Database,
  userId: string,
  { search, ...filter }: RunFilter,
  page: Page,
): Promise<RunRecord[]> {
  const { where, ...order } = pageOf(page);
  const AND = wordsOf(search).map((word) => ({
    OR: [
      { name: word },
      { analysis: word },
      { dataset: { name: word } },
      { createdBy: { name: word } },
      ...(isId(word.contains) ? [{ id: word.contains }] : []),
    ],
  }));
  return db.run.findMany({
    where: { ...where, ...filter, AND, project: visibleTo(userId) },
    include: DETAILS,
    ...order,
  });
}

/** Prisma joins the calls for a page of runs into one statement. */
export async function creatorOf(db: Database, { createdById }: RunRecord): Promise<User | null> {
  return createdById === null ? null : db.user.findUnique({ where: { id: createdById } });
}

export async function isRunning(db: Database, id: string): Promise<boolean> {
  return (await db.run.count({ where: { id, status: 'RUNNING' } })) > 0;
}

export async function recordAdapter(db: Database, { id, adapters }: RunRecord, name: string): Promise<void> {
  if (adapters.includes(name)) return;
  await db.$executeRaw`
    UPDATE "Run" SET adapters = array_append(adapters, ${name}) WHERE id = ${id}::uuid AND ${name} <> ALL(adapters)`;
}

/**
 * Changes a run only if it is still as the caller saw it, and returns whether it was. Every change of state but the
 * queue's own goes through here, so users, workers and stale attempts can race without a lock.
 */
export function changeRun(
  db: Database,
  id: string,
  expected: { status: readonly RunStatus[]; target?: number; plan?: null },
  change: Prisma.RunUpdateManyMutationInput,
  alongside?: (tx: Transaction) => Promise<unknown>,
): Promise<boolean> {
  return db.$transaction(async (tx) => {
    const where = { ...expected, id, status: { in: [...expected.status] } };
    const select = { projectId: true, queuedAt: true } as const;
    const changed = (await tx.run.updateManyAndReturn({ where, data: change, select })).at(0);
    if (!changed) return false;
    await alongside?.(tx);
    await announce(tx, id);
    if (change.status) await announceQueue(tx, changed.projectId, changed.queuedAt);
    return true;
  });
}
