import type { Job, Segment } from '../analyses/index.ts';
import { commitSegment, loadCheckpoint, restChain } from '../prisma/chains.ts';
import { standingOf } from '../prisma/queue.ts';
import { ACTIVE, changeRun } from '../prisma/runs.ts';
import { refreshSummary } from './interim-summary.ts';
import type { RunWork } from './run-work.ts';
import { chainsInTurn, mayKeepThread } from './turns.ts';

/** However idle its worker, a chain returns to Temporal after the time of this many segments. */
const MAX_SEGMENTS_AT_A_GO = 30;

/**
 * Commits a segment, or several if that holds up no one, as each trip through Temporal costs tens of milliseconds. Each
 * is committed while the next computes. `isCrowded` tells whether other work waits for the worker's threads.
 */
export async function advanceChain(
  work: RunWork,
  number: number,
  isCrowded: () => boolean,
): Promise<boolean> {
  const { run } = work;
  const { db, segmentSeconds, stopping } = work.dependencies;
  let chain = run.chains[number - 1];
  const { slots = 0, alone = false } = (await standingOf(db, run.id)) ?? {};
  if (!chainsInTurn(run, slots).includes(number)) {
    await restChain(db, chain);
    return false;
  }

  await recordRelease(work);
  const started = performance.now();
  const job = await work.job();
  async function goesOn({ iteration }: Segment, segments: number): Promise<boolean> {
    if (iteration >= run.target || stopping.aborted) return false;
    if (secondsSince(started) >= MAX_SEGMENTS_AT_A_GO * segmentSeconds) return false;
    const crowded = isCrowded();
    if (crowded && !(alone && mayKeepThread(run, iteration, segments))) return false;
    const standing = await standingOf(db, run.id);
    // Whose turn it is follows from what is committed, so chains that share slots must not run ahead of that.
    return standing?.slots === run.chains.length && (!crowded || standing.alone);
  }

  let next: Promise<Timed> | undefined = computeSegment(work, job, number, await loadCheckpoint(db, chain));
  try {
    for (let segments = 1; next; segments++) {
      const { segment, seconds }: Timed = await next;
      next = (await goesOn(segment, segments)) ? computeSegment(work, job, number, segment.state) : undefined;
      const moved = await commitSegment(db, run, chain, segment, seconds);
      // The next attempt finds out why it was refused.
      if (!moved) return true;
      chain = moved;
      await refreshSummary(work, job);
    }
    return chain.iteration < run.target;
  } finally {
    // The thread is this activity's until it is done, even with a segment that will be thrown away.
    await next?.catch(() => undefined);
  }
}

interface Timed {
  readonly segment: Segment;
  readonly seconds: number;
}

function computeSegment(work: RunWork, job: Job, chain: number, state?: Uint8Array): Promise<Timed> {
  const started = performance.now();
  const request = { chain, state, until: work.run.target, seconds: work.dependencies.segmentSeconds };
  const timed = work
    .compute('advance', job, request)
    .then((segment) => ({ segment, seconds: secondsSince(started) }));
  // It may fail during the commit of the one before, when nothing awaits it yet.
  timed.catch(() => undefined);
  return timed;
}

function secondsSince(time: number): number {
  return (performance.now() - time) / 1000;
}

/** A run that outlives an upgrade has draws from each release, and its record must say so. */
async function recordRelease({ run, dependencies: { db, release } }: RunWork): Promise<void> {
  if (run.release?.split(', ').includes(release)) return;
  await changeRun(db, run.id, { status: ACTIVE }, { release: `${run.release}, ${release}` });
}
