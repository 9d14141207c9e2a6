import type { Database, DatasetRecord, Transaction } from './client.ts';
import { ACTIVE, changeRun, type RunRecord } from './runs.ts';

/** What users do to a run. Each returns false if the run's state does not allow it. */

export function pauseRun(db: Database, { id }: RunRecord): Promise<boolean> {
  return changeRun(db, id, { status: [...ACTIVE, 'PAUSED'] }, { status: 'PAUSED' });
}

/** A failed run can be resumed too: its checkpoints are intact, and the cause may have gone. */
export function resumeRun(db: Database, { id }: RunRecord): Promise<boolean> {
  const change = { ...requeued(), error: null, errorIsInput: false };
  return changeRun(db, id, { status: ['PAUSED', 'FAILED'] }, change);
}

/** Cancelling an extension returns the run to its last complete result. The extra draws wait for the next one. */
export function cancelRun(db: Database, { id, warmup, target, summary }: RunRecord): Promise<boolean> {
  const status = [...ACTIVE, 'PAUSED', 'FAILED'] as const;
  const finishedAt = new Date();
  if (!summary?.final) return changeRun(db, id, { status }, { status: 'CANCELLED', finishedAt });
  const end = warmup + summary.drawsPerChain;
  return changeRun(
    db,
    id,
    { status, target },
    { status: 'COMPLETED', target: end, forecast: end, error: null, finishedAt },
  );
}

export function extendRun(
  db: Database,
  { id, warmup, target }: RunRecord,
  drawsPerChain: number,
): Promise<boolean> {
  const end = warmup + drawsPerChain;
  const change = { ...requeued(), target: end, forecast: end };
  return changeRun(db, id, { status: ['COMPLETED'], target }, change);
}

/**
 * Gives a completed run a longer dataset, which `store` saves in the same transaction. Its result is provisional until
 * it reaches the new end. A run that `restarts` loses its plan and its chain's progress first.
 */
export function appendToRun(
  db: Database,
  { id, target }: RunRecord,
  end: number,
  restarts: boolean,
  store: (tx: Transaction) => Promise<DatasetRecord>,
): Promise<boolean> {
  const change = { ...requeued(), target: end, forecast: end, ...(restarts && { plan: null }) };
  return changeRun(db, id, { status: ['COMPLETED'], target }, change, async (tx) => {
    const [dataset, where] = [await store(tx), { runId: id }];
    await tx.run.update({ where: { id }, data: { datasetId: dataset.id, datasetSha256: dataset.sha256 } });
    await tx.summary.updateMany({ where, data: { final: false } });
    if (!restarts) return;
    await tx.drawChunk.deleteMany({ where });
    await tx.checkpoint.deleteMany({ where });
    await tx.chain.updateMany({ where, data: { iteration: 0 } });
  });
}

/** At the back of its project's queue. */
function requeued(): { status: 'QUEUED'; queuedAt: Date; finishedAt: null } {
  return { status: 'QUEUED', queuedAt: new Date(), finishedAt: null };
}
