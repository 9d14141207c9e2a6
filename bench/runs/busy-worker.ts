import { setTimeout as sleep } from 'node:timers/promises';
import type { Segment } from '../../analyses/index.ts';
import { loadCheckpoint, readDraws } from '../../prisma/chains.ts';
import type { Database } from '../../prisma/client.ts';
import { loadRun, type RunRecord } from '../../prisma/runs.ts';
import type { Stack } from '../api/stack.ts';
import { timeFit, type Size } from './timed-fit.ts';

/** The default. */
export const SEGMENT_SECONDS = 2;

export interface Observed {
  readonly run: RunRecord;
  /** Its first chain's longest. */
  readonly segment: Segment;
  /** The most that the worker had open. */
  readonly connections: number;
}

/** Runs a real fit that is long enough for some whole segments. */
export async function observeBusyWorker(stack: Stack, db: Database, size: Size): Promise<Observed> {
  const fit = timeFit(size, stack);
  let connections = 0;
  do {
    const [{ open }] = await db.$queryRaw<{ open: number }[]>`
      SELECT count(*)::int AS open FROM pg_stat_activity WHERE application_name = 'stipple worker'`;
    connections = Math.max(connections, open);
  } while (!(await Promise.race([fit, sleep(500)])));

  const run = (await loadRun(db, (await db.run.findFirstOrThrow()).id)) as RunRecord;
  let draws: Segment['draws'] = [new Float64Array()];
  for await (const chunk of readDraws(db, run, run.chains[0]))
    if (chunk[0].length > draws[0].length) draws = chunk;
  const state = (await loadCheckpoint(db, run.chains[0])) as Uint8Array;
  return { run, segment: { state, draws, iteration: 0 }, connections };
}
