import type { Segment } from '../../analyses/index.ts';
import { commitSegment } from '../../prisma/chains.ts';
import { connectDatabase, type Database } from '../../prisma/client.ts';
import { migrate } from '../../prisma/migrate.ts';
import { standingOf } from '../../prisma/queue.ts';
import { createRun, loadRun, type RunRecord } from '../../prisma/runs.ts';
import { median } from '../spatstat.ts';
import { SEGMENT_SECONDS } from './busy-worker.ts';

const SECONDS = 5;
const WRITERS = 8;
const LONE_COMMITS = 30;

export interface Commits {
  readonly milliseconds: number;
  readonly perSecond: number;
  /** For each commit. */
  readonly logBytes: number;
  readonly storedBytes: number;
  readonly standingsPerSecond: number;
}

/** Commits a real segment again and again, to copies of its run in an empty database, which no worker serves. */
export async function measureCommits(
  emptyUrl: string,
  real: RunRecord,
  segment: Segment,
  runCount: number,
): Promise<Commits> {
  await migrate(emptyUrl);
  const db = connectDatabase(emptyUrl);
  return measureIn(db, real, segment, runCount).finally(() => db.$disconnect());
}

async function measureIn(
  db: Database,
  real: RunRecord,
  segment: Segment,
  runCount: number,
): Promise<Commits> {
  const runs = await runningCopies(db, real, runCount);
  const writers = runs.slice(0, WRITERS).map((run) => writerFor(db, run, segment));
  const times: number[] = [];
  while (times.length < LONE_COMMITS) {
    const started = performance.now();
    await writers[0]();
    times.push(performance.now() - started);
  }

  const before = await sizes(db);
  const commits = await countCalls(writers);
  const after = await sizes(db);
  // One at a time, as calls that are made at once would share a statement.
  const standings = await countCalls([() => standingOf(db, runs[0].id)]);
  return {
    milliseconds: median(times),
    perSecond: commits / SECONDS,
    logBytes: (after.log - before.log) / commits,
    storedBytes: (after.stored - before.stored) / commits,
    standingsPerSecond: standings / SECONDS,
  };
}

async function runningCopies(db: Database, real: RunRecord, count: number): Promise<RunRecord[]> {
  const { name, analysis, options } = real;
  const { id: projectId } = await db.project.create({ data: { name } });
  const ids: string[] = [];
  while (ids.length < count)
    ids.push(await createRun(db, { projectId, name, analysis, options, target: 2e9 }, real.chains.length));
  await db.run.updateMany({ where: { id: { in: ids } }, data: { status: 'RUNNING' } });
  await db.$executeRaw`ANALYZE`;
  return Promise.all(ids.slice(0, WRITERS).map(async (id) => (await loadRun(db, id)) as RunRecord));
}

function writerFor(db: Database, run: RunRecord, segment: Segment): () => Promise<void> {
  let chain = run.chains[0];
  return async () => {
    const next = { ...segment, iteration: chain.iteration + segment.draws[0].length };
    const moved = await commitSegment(db, run, chain, next, SEGMENT_SECONDS);
    if (!moved) throw new Error('a commit was refused');
    chain = moved;
  };
}

/** Each caller calls again as soon as it is answered. */
async function countCalls(callers: readonly (() => Promise<unknown>)[]): Promise<number> {
  const end = performance.now() + 1000 * SECONDS;
  let calls = 0;
  await Promise.all(
    callers.map(async (call) => {
      for (; performance.now() < end; calls++) await call();
    }),
  );
  return calls;
}

async function sizes(db: Database): Promise<{ log: number; stored: number }> {
  const [row] = await db.$queryRaw<{ log: number; stored: number }[]>`
    SELECT (pg_current_wal_insert_lsn() - '0/0')::float8 AS log, pg_database_size(current_database())::float8 AS stored`;
  return row;
}
