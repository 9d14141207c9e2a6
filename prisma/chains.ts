import type { ChainDraws, Segment } from '../analyses/index.ts';
import type { Database } from './client.ts';
import { packColumns, unpackColumns } from './columns.ts';
import { CHANNEL } from './events.ts';
import type { Chain } from './generated/client.ts';
import type { RunRecord } from './runs.ts';

const CHUNKS_PER_QUERY = 200;
/** A longer gap between commits was a pause or an outage, and says nothing of the pace. */
const MAX_WAIT_IN_SEGMENTS = 20;

/** Read it after the chain's row: a newer state than the row's can then only make `commitSegment` refuse. */
export async function loadCheckpoint(
  db: Database,
  { runId, number }: Chain,
): Promise<Uint8Array | undefined> {
  const checkpoint = await db.checkpoint.findUnique({
    where: { runId_chainNumber: { runId, chainNumber: number } },
  });
  return checkpoint?.state;
}

/**
 * Stores a segment's draws and the next checkpoint, provided that the chain is still at the iteration that the segment
 * started from and the run still runs, to no nearer a target. Returns the chain as it then is; a retry or a stale
 * attempt changes nothing, and returns undefined. It is one statement, so one transaction and one round trip.
 */
export async function commitSegment(
  db: Database,
  run: RunRecord,
  from: Chain,
  segment: Segment,
  seconds: number,
): Promise<Chain | undefined> {
  const { iteration, state, draws, records } = segment;
  const to = { ...from, iteration, committedAt: new Date(), pace: paceAfter(from, segment, seconds) };
  const drawCount = draws[0].length;
  const moved = await db.$executeRaw`
    WITH moved AS (
      UPDATE "Chain" SET iteration = ${iteration}, "committedAt" = ${to.committedAt}, pace = ${to.pace}
      WHERE "runId" = ${run.id}::uuid AND number = ${from.number} AND iteration = ${from.iteration}
        AND EXISTS (SELECT FROM "Run" WHERE id = "runId" AND status = 'RUNNING' AND target >= ${run.target})
      RETURNING "runId", number
    ), checkpoint AS (
      INSERT INTO "Checkpoint" ("runId", "chainNumber", state) SELECT *, ${state}::bytea FROM moved
      ON CONFLICT ("runId", "chainNumber") DO UPDATE SET state = excluded.state
    ), chunk AS (
      INSERT INTO "DrawChunk" ("runId", "chainNumber", "firstDraw", "drawCount", columns, records)
      SELECT *, ${iteration - run.warmup - drawCount}::int, ${drawCount}::int, ${packColumns(draws)}::bytea,
        ${records ? packColumns([records]) : null}::bytea
      FROM moved WHERE ${drawCount > 0}
    )
    SELECT pg_notify(${CHANNEL}, "runId"::text) FROM moved`;
  return moved > 0 ? to : undefined;
}

/** Keeps the wait for a chain's next turn out of its pace. */
export async function restChain(db: Database, { runId, number }: Chain): Promise<void> {
  await db.chain.updateMany({ where: { runId, number }, data: { committedAt: null } });
}

/** A chain's kept draws in order, a segment at a time, up to the run's target. */
export async function* readDraws(
  db: Database,
  run: RunRecord,
  { number }: Chain,
): AsyncGenerator<ChainDraws> {
  const limit = run.target - run.warmup;
  for (let next = 0, more = true; more;) {
    const chunks = await db.drawChunk.findMany({
      where: { runId: run.id, chainNumber: number, firstDraw: { gte: next, lt: limit } },
      orderBy: { firstDraw: 'asc' },
      omit: { records: true },
      take: CHUNKS_PER_QUERY,
    });
    for (const { firstDraw, drawCount, columns } of chunks) {
      if (firstDraw !== next)
        throw new Error(`the stored draws of chain ${number} have a gap at draw ${next + 1}`);
      next += drawCount;
      const columnCount = columns.length / (Float64Array.BYTES_PER_ELEMENT * drawCount);
      yield unpackColumns(columns, columnCount).map((column) => column.subarray(0, limit - firstDraw));
    }
    more = chunks.length === CHUNKS_PER_QUERY;
  }
}

/** Those of all its segments, joined. */
export async function loadRecords(db: Database, { runId, number }: Chain): Promise<Float64Array> {
  const chunks = await db.drawChunk.findMany({
    where: { runId, chainNumber: number, records: { not: null } },
    orderBy: { firstDraw: 'asc' },
    select: { records: true },
  });
  return unpackColumns(Buffer.concat(chunks.flatMap(({ records }) => records ?? [])), 1)[0];
}

/** Seconds per iteration, smoothed over recent segments. */
function paceAfter({ iteration, committedAt, pace }: Chain, segment: Segment, seconds: number): number {
  const gap = committedAt ? (Date.now() - committedAt.getTime()) / 1000 : Infinity;
  const latest = (gap < MAX_WAIT_IN_SEGMENTS * seconds ? gap : seconds) / (segment.iteration - iteration);
  return pace === null ? latest : 0.8 * pace + 0.2 * latest;
}
