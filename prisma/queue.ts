import { batched, rowsOfEach } from './batch.ts';
import { DEFAULT_CHAIN_LIMIT } from './chain-limit.ts';
import type { Database, Transaction } from './client.ts';
import { announce, announceQueue } from './events.ts';
import { Prisma } from './generated/client.ts';
import { ANY_GPU_IS_ALIVE, HARDWARE_GPU_IS_ALIVE } from './workers.ts';

/** The workers that may compute a run. One that came to a GPU by `auto` never takes a software adapter. */
export type WorkerKind = 'cpu' | 'gpu' | 'hardware-gpu';

/**
 * A project's active runs stand in a line: those that are running, then the rest, each in order of arrival. The
 * project's limit is dealt out from the front, a slot for each chain. Slots are worked out from the runs' rows and
 * never stored, so no crash can leak one. Runs without chains have a line of their own, with the same limit, so that a
 * second's work never waits for a week's. So do runs on a GPU, which wait for other workers than the rest.
 */
export interface Standing {
  readonly id: string;
  readonly projectId: string;
  readonly running: boolean;
  readonly queuedAt: Date;
  readonly needs: WorkerKind;
  /** It needs a GPU that no live worker has. It then stands aside, with no slot and no place. */
  readonly stranded: boolean;
  /** Its chains, or 1 if it has none. */
  readonly wanted: number;
  /** How many of those may compute at once. */
  readonly slots: number;
  /** From 1 among the runs that have no slot; 0 for one that has. */
  readonly place: number;
  /** No other run is active, in any project. */
  readonly alone: boolean;
}

const ORDER = Prisma.sql`running DESC, "queuedAt", id`;
const LINE = Prisma.sql`(PARTITION BY "projectId", quick, needs = 'cpu', stranded ORDER BY ${ORDER})`;

/** Undefined unless the run is active. */
export const standingOf = batched(async (db, ids: string[]): Promise<(Standing | undefined)[]> => {
  const projects = Prisma.sql`p.id IN (SELECT "projectId" FROM "Run" WHERE id = ANY(${ids}::uuid[]))`;
  const found = await standings(db, projects, Prisma.sql`id = ANY(${ids}::uuid[])`);
  return rowsOfEach(ids, found, ({ id }) => id).map((rows) => rows.at(0));
});

/** The runs of one project, or of all, that need a workflow: they have a slot, or have yet to give theirs up. */
export function frontOfQueue(db: Transaction, projectId?: string): Promise<Standing[]> {
  const projects = projectId ? Prisma.sql`p.id = ${projectId}::uuid` : Prisma.sql`true`;
  return standings(db, projects, Prisma.sql`slots > 0 OR running`);
}

/** Those that may have gained a slot from a run that has left the line. */
export async function runsBehind(
  db: Database,
  left: Pick<Standing, 'projectId' | 'queuedAt'>,
): Promise<string[]> {
  return (await frontOfQueue(db, left.projectId))
    .filter(({ running, wanted, queuedAt }) => !running || (wanted > 1 && queuedAt >= left.queuedAt))
    .map(({ id }) => id);
}

/**
 * Starts the project's runs that have a slot, and returns their ids. Runs that a lower limit has left without one wait
 * again. Nothing else makes a run RUNNING, and the project's row is locked, so no two workers deal out the same slot.
 */
export function settleQueue(db: Database, projectId: string): Promise<string[]> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT FROM "Project" WHERE id = ${projectId}::uuid FOR NO KEY UPDATE`;
    const started: string[] = [];
    let last = 0;
    for (const { id, running, slots, queuedAt } of await frontOfQueue(tx, projectId)) {
      // A run that was slow to be stored must not push in ahead of one that has started meanwhile.
      last = Math.max(queuedAt.getTime(), running ? last : last + 1);
      if (running && slots > 0) continue;
      const { count } = await tx.run.updateMany({
        where: { id, queuedAt, status: running ? 'RUNNING' : 'QUEUED' },
        data: running ? { status: 'QUEUED' } : { status: 'RUNNING', queuedAt: new Date(last) },
      });
      if (count === 0) continue;
      await announce(tx, id);
      if (!running) started.push(id);
    }
    return started;
  });
}

/** Sends the runs whose last GPU worker has gone back to wait, at their checkpoints. */
export async function requeueStranded(db: Database): Promise<void> {
  const runs = await standings(db, Prisma.sql`backend = 'gpu'`, Prisma.sql`stranded AND running`);
  for (const projectId of new Set(runs.map((run) => run.projectId))) {
    await settleQueue(db, projectId);
    await announceQueue(db, projectId);
  }
}

/** In the order of the line. */
function standings(db: Transaction, projects: Prisma.Sql, kept: Prisma.Sql): Promise<Standing[]> {
  return db.$queryRaw`
    WITH active AS (
      SELECT r.id, r."projectId", r.status = 'RUNNING' AS running, r."queuedAt",
        greatest(1, chains)::int AS wanted, chains = 0 AS quick, coalesce(p."chainLimit", ${DEFAULT_CHAIN_LIMIT}) AS allowed,
        CASE WHEN backend IS DISTINCT FROM 'gpu' THEN 'cpu' WHEN "requestedBackend" = 'auto' THEN 'hardware-gpu' ELSE 'gpu' END AS needs
      FROM "Run" r JOIN "Project" p ON p.id = r."projectId",
        LATERAL (SELECT count(*) AS chains FROM "Chain" WHERE "runId" = r.id) counted
      WHERE r.status IN ('QUEUED', 'RUNNING') AND ${projects}
    ), matched AS (
      SELECT *, NOT CASE needs WHEN 'cpu' THEN true WHEN 'gpu' THEN ${ANY_GPU_IS_ALIVE} ELSE ${HARDWARE_GPU_IS_ALIVE} END AS stranded
      FROM active
    ), dealt AS (
      SELECT *, CASE WHEN stranded THEN 0 ELSE greatest(0, least(wanted, allowed + wanted - sum(wanted) OVER ${LINE})) END::int AS slots
      FROM matched
    ), placed AS (
      SELECT *, (count(*) FILTER (WHERE slots = 0 AND NOT stranded) OVER ${LINE})::int AS place FROM dealt
    )
    SELECT id, "projectId", running, "queuedAt", needs, stranded, wanted, slots, place,
      NOT EXISTS (SELECT FROM "Run" WHERE status IN ('QUEUED', 'RUNNING') OFFSET 1) AS alone
    FROM placed WHERE ${kept} ORDER BY ${ORDER}`;
}
