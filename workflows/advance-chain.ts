import { drawCount, type Job } from '../analyses/index.ts';
import { commitSegment, loadCheckpoint, restChain } from '../prisma/chains.ts';
import { ACTIVE, changeRun } from '../prisma/runs.ts';
import { claimInterimSummary, storeInterimSummary } from '../prisma/summaries.ts';
import type { RunWork } from './run-work.ts';

/** Fewer draws per chain make densities and diagnostics that only mislead. */
const MIN_INTERIM_DRAWS = 20;
/** Interim summaries may take at most one part in this many of one thread's time. */
const SUMMARY_REST_FACTOR = 10;
/** How long a worker that dies while summarising keeps others from doing so. */
const SUMMARY_CLAIM_SECONDS = 60;

export async function advanceChain(work: RunWork, number: number): Promise<boolean> {
  const { run } = work;
  const { db, segmentSeconds: seconds } = work.dependencies;
  const chain = run.chains[number - 1];
  if (!(await work.chainsInTurn()).includes(number)) {
    await restChain(db, chain);
    return false;
  }

  await recordRelease(work);
  const started = performance.now();
  const job = await work.job();
  const state = await loadCheckpoint(db, chain);
  const segment = await work.compute('advance', job, { chain: number, state, until: run.target, seconds });
  // If the commit is refused, the next attempt finds out why.
  if (!(await commitSegment(db, run, chain, segment, (performance.now() - started) / 1000))) return true;

  const now = await work.reopen();
  if (now) await refreshSummary(now, job);
  return segment.iteration < run.target;
}

/** A run that outlives an upgrade has draws from each release, and its record must say so. */
async function recordRelease({ run, dependencies: { db, release } }: RunWork): Promise<void> {
  if (run.release?.split(', ').includes(release)) return;
  await changeRun(db, run.id, { status: ACTIVE }, { release: `${run.release}, ${release}` });
}

async function refreshSummary(work: RunWork, job: Job): Promise<void> {
  const { id, chains, warmup } = work.run;
  const { db, segmentSeconds } = work.dependencies;
  if (chains.some(({ iteration }) => iteration < warmup + MIN_INTERIM_DRAWS)) return;
  if (!(await claimInterimSummary(db, id, SUMMARY_CLAIM_SECONDS))) return;

  const started = performance.now();
  const [draws, kept] = [await work.draws(job), await work.kept()];
  const loading = (performance.now() - started) / 1000;
  const { seconds, ...summary } = await work.compute('summarize', job, draws, false, kept);
  const rest = Math.max(segmentSeconds, SUMMARY_REST_FACTOR * (loading + seconds));
  await storeInterimSummary(db, id, { ...summary, drawsPerChain: drawCount(draws) }, rest);
}
