import type { Database, Transaction } from './client.ts';
import { Prisma, type Worker } from './generated/client.ts';

export type WorkerRecord = Worker;
export type WorkerReport = Pick<Worker, 'id' | 'threads'> &
  Partial<Pick<Worker, 'name' | 'release' | 'adapter' | 'software'>>;

/** Several of the reconciler's passes, so that a busy worker is not taken for dead. Times go by the database's clock, which all share. */
export const ALIVE = Prisma.sql`"seenAt" > now() - interval '1 minute'`;

export const ANY_GPU_IS_ALIVE = Prisma.sql`EXISTS (SELECT FROM "Worker" WHERE ${ALIVE} AND adapter IS NOT NULL)`;
export const HARDWARE_GPU_IS_ALIVE = Prisma.sql`
  EXISTS (SELECT FROM "Worker" WHERE ${ALIVE} AND adapter IS NOT NULL AND NOT software)`;

/** Returns whether the worker is new, or had been taken for dead. */
export async function recordWorker(db: Database, report: WorkerReport): Promise<boolean> {
  const { id, threads, name = null, release = null, adapter = null, software = false } = report;
  await db.$executeRaw`DELETE FROM "Worker" WHERE NOT ${ALIVE}`;
  if (await db.$executeRaw`UPDATE "Worker" SET "seenAt" = now(), adapter = ${adapter} WHERE id = ${id}::uuid`)
    return false;
  await db.$executeRaw`
    INSERT INTO "Worker" (id, threads, name, release, adapter, software, "seenAt")
    VALUES (${id}::uuid, ${threads}, ${name}, ${release}, ${adapter}, ${software}, now())`;
  return true;
}

export async function forgetWorker(db: Database, id: string): Promise<void> {
  await db.worker.deleteMany({ where: { id } });
}

/** The live ones, the oldest first. */
export function listWorkers(db: Database): Promise<WorkerRecord[]> {
  return db.$queryRaw`SELECT * FROM "Worker" WHERE ${ALIVE} ORDER BY "joinedAt", id`;
}

export async function hasHardwareGpu(tx: Transaction): Promise<boolean> {
  const [{ found }] = await tx.$queryRaw<{ found: boolean }[]>`SELECT ${HARDWARE_GPU_IS_ALIVE} AS found`;
  return found;
}

export async function recordReconciling(db: Database, id: string): Promise<void> {
  await db.$executeRaw`UPDATE "Worker" SET "reconciledAt" = now() WHERE id = ${id}::uuid`;
}

export async function anotherHasReconciled(
  db: Database,
  id: string,
  withinSeconds: number,
): Promise<boolean> {
  const others = await db.$executeRaw`
    SELECT FROM "Worker" WHERE id <> ${id}::uuid AND "reconciledAt" > now() - make_interval(secs => ${withinSeconds})`;
  return others > 0;
}
