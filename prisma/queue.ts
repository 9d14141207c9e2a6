import { batched, rowsOfEach } from './batch.ts';
import { DEFAULT_CHAIN_LIMIT } from './chain-limit.ts';
import type { Database, Transaction } from './client.ts';
import { announce } from './events.ts';
import { Prisma } from './generated/client.ts';

/**
 * A project's active runs stand in a line: those that are running, then the rest, each in order of arrival. The
 * project's limit is dealt out from the front, a slot for each chain. Slots are worked out from the runs' rows and
 * never stored, so no crash can leak one. Runs without chains have a line of their own, with the same limit, so that a
 * second's work never waits for a week's.
 */
export interface Standing {
  readonly id: string;
  readonly projectId: string;
  readonly running: boolean;
  readonly queuedAt: Date;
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
const LINE = Prisma.sql`(PARTITION BY "projectId", quick ORDER BY ${ORDER})`;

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

/** In the order of the line. */
function standings(db: Transaction, projects: Prisma.Sql, kept: Prisma.Sql): Promise<Standing[]> {
  return db.$queryRaw`
    WITH active AS (
      SELECT r.id, r."projectId", r.status = 'RUNNING' AS running, r."queuedAt",
        greatest(1, chains)::int AS wanted, chains = 0 AS quick, coalesce(p."chainLimit", ${DEFAULT_CHAIN_LIMIT}) AS allowed
      FROM "Run" r JOIN "Project" p ON p.id = r."projectId",
        LATERAL (SELECT count(*) AS chains FROM "Chain" WHERE "runId" = r.id) counted
      WHERE r.status IN ('QUEUED', 'RUNNING') AND ${projects}
    ), dealt AS (
      SELECT *, greatest(0, least(wanted, allowed + wanted - sum(wanted) OVER ${LINE}))::int AS slots FROM active
    ), placed AS (
      SELECT *, (count(*) FILTER (WHERE slots = 0) OVER ${LINE})::int AS place FROM dealt
    )
    SELECT id, "projectId", running, "queuedAt", wanted, slots, place,
      NOT EXISTS (SELECT FROM "Run" WHERE status IN ('QUEUED', 'RUNNING') OFFSET 1) AS alone
    FROM placed WHERE ${kept} ORDER BY ${ORDER}`;
}
