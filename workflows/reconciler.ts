import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import type { Database } from '../prisma/client.ts';
import { frontOfQueue, requeueStranded } from '../prisma/queue.ts';
import {
  anotherHasReconciled,
  forgetWorker,
  recordReconciling,
  recordWorker,
  type WorkerReport,
} from '../prisma/workers.ts';
import type { RunWorkflows } from './client.ts';

const INTERVAL_SECONDS = 10;

interface Host {
  readonly db: Database;
  readonly workflows: RunWorkflows;
  readonly log: Logger;
  /** What the worker has to offer just now. */
  describe(): Omit<WorkerReport, 'id'>;
}

/**
 * Announces the worker, and gives a workflow to every run whose turn has come, now and until `signal` aborts. This repairs
 * a crash between storing or ending a run and starting the next workflow, and the loss of Temporal's whole state.
 */
export async function reconcile(host: Host, signal: AbortSignal): Promise<void> {
  const id = randomUUID();
  while (!signal.aborted) {
    await pass(host, id, signal).catch((error: unknown) =>
      host.log.warn({ err: error }, 'Could not check that active runs have workflows; trying again soon'),
    );
    await sleep(1000 * INTERVAL_SECONDS, undefined, { signal }).catch(() => undefined);
  }
  // Failing this, its row expires.
  await forgetWorker(host.db, id)
    .then(() => requeueStranded(host.db))
    .catch(() => undefined);
}

async function pass(host: Host, id: string, signal: AbortSignal): Promise<void> {
  const { db, workflows } = host;
  const joined = await recordWorker(db, { id, ...host.describe() });
  // Otherwise Temporal's load would grow as the workers times the runs.
  if (!joined && (await anotherHasReconciled(db, id, INTERVAL_SECONDS))) return;
  await requeueStranded(db);
  // Its threads raise the default limit, and a run that gains slots must hear of them.
  for (const run of await frontOfQueue(db))
    if (!signal.aborted) await (joined ? workflows.wake(run.id) : workflows.ensure(run));
  await recordReconciling(db, id);
}
