import { runsBehind, settleQueue, standingOf } from '../prisma/queue.ts';
import { ACTIVE, loadRun } from '../prisma/runs.ts';
import type { Dependencies } from './run-work.ts';

/** A run that waits has no workflow: its first review ends it, and whoever frees a slot wakes it. */

/** Makes the run RUNNING if it has a slot, and QUEUED if it has none. */
export async function takeTurn({ db, workflows }: Dependencies, runId: string): Promise<void> {
  const standing = await standingOf(db, runId);
  if (!standing || standing.running === standing.slots > 0) return;
  const started = await settleQueue(db, standing.projectId);
  await Promise.all(started.filter((id) => id !== runId).map((id) => workflows.wake(id)));
}

/** If the run has ended or stopped, wakes those that take over its slots. */
export async function handOn({ db, workflows }: Dependencies, runId: string): Promise<void> {
  const run = await loadRun(db, runId);
  if (!run || ACTIVE.includes(run.status)) return;
  await Promise.all((await runsBehind(db, run)).map((id) => workflows.wake(id)));
}
