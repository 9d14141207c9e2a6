import { drawCount, type Job } from '../analyses/index.ts';
import { claimInterimSummary, storeInterimSummary } from '../prisma/summaries.ts';
import type { RunWork } from './run-work.ts';

/** Fewer draws per chain make densities and diagnostics that only mislead. */
const MIN_INTERIM_DRAWS = 20;
/** Interim summaries may take at most one part in this many of one thread's time. */
const SUMMARY_REST_FACTOR = 50;
/** How long a worker that dies while summarising keeps others from doing so. */
const SUMMARY_CLAIM_SECONDS = 60;

/** Stores a new provisional result, if one is due. */
export async function refreshSummary(earlier: RunWork, job: Job): Promise<void> {
  const { id, warmup } = earlier.run;
  const { db, segmentSeconds } = earlier.dependencies;
  if (!(await claimInterimSummary(db, id, warmup + MIN_INTERIM_DRAWS, SUMMARY_CLAIM_SECONDS))) return;
  const work = await earlier.reopen();
  if (!work) return;

  const started = performance.now();
  const [draws, kept] = [await work.draws(job), await work.kept()];
  const loading = (performance.now() - started) / 1000;
  const { seconds, ...summary } = await work.compute('summarize', job, draws, false, kept);
  const rest = Math.max(segmentSeconds, SUMMARY_REST_FACTOR * (loading + seconds));
  await storeInterimSummary(db, id, { ...summary, drawsPerChain: drawCount(draws) }, rest);
}
