import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { forgetWorker, recordWorker } from '../prisma/chain-limit.ts';
import type { Database } from '../prisma/client.ts';
import { frontOfQueue } from '../prisma/queue.ts';
import type { RunWorkflows } from './client.ts';

const INTERVAL_MS = 10_000;

interface Host {
  readonly db: Database;
  readonly workflows: RunWorkflows;
  readonly threads: number;
  readonly log: Logger;
}

/**
 * Gives a workflow to every run whose turn has come, now and until `signal` aborts. This repairs a crash between storing
 * or ending a run and starting the next workflow, and the loss of Temporal's whole state.
 */
export async function reconcile({ db, workflows, threads, log }: Host, signal: AbortSignal): Promise<void> {
  const workerId = randomUUID();
  while (!signal.aborted) {
    try {
      // Its threads raise the default limit, and a run that gains slots must hear of them.
      const joined = await recordWorker(db, workerId, threads);
      for (const { id } of await frontOfQueue(db))
        if (!signal.aborted) await (joined ? workflows.wake(id) : workflows.ensure(id));
    } catch (error) {
      log.warn({ err: error }, 'Could not check that active runs have workflows; trying again soon');
    }
    await sleep(INTERVAL_MS, undefined, { signal }).catch(() => undefined);
  }
  // Failing this, its row expires.
  await forgetWorker(db, workerId).catch(() => undefined);
}
