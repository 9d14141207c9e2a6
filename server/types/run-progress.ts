import { setTimeout as sleep } from 'node:timers/promises';
import type { RunStatus } from '../../prisma/client.ts';
import { loadRun, type RunRecord } from '../../prisma/runs.ts';
import { requireRun } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import type { Context } from '../context.ts';
import { RunType } from './run.ts';

const ENDED: readonly RunStatus[] = ['COMPLETED', 'CANCELLED', 'FAILED'];
/** Changes that come faster than this are sent as one. */
const MIN_INTERVAL_MS = 200;
const RETRY_MS = 1000;

builder.subscriptionField('runProgress', (t) =>
  t.field({
    extensions: allow('GUEST', { run: 'id' }),
    type: RunType,
    description: 'The run as it is now, then after each change, until it is completed, cancelled or failed.',
    args: { id: t.arg.id({ required: true }) },
    subscribe: async (_root, { id }, context) => watchRun(context, (await requireRun(context, id)).id),
    resolve: (run: RunRecord) => run,
  }),
);

/** Not a generator, which could not be closed while it waits on a paused run, and so would leak. */
function watchRun(context: Context, id: string): AsyncIterableIterator<RunRecord> {
  let open = true;
  let signalChange = (): void => undefined;
  let ready: Promise<unknown> = Promise.resolve();
  const stopListening = context.events.onChange(id, () => signalChange());
  const close = (): void => {
    open = false;
    stopListening();
    signalChange();
  };

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      for (await ready; open; await sleep(RETRY_MS)) {
        // Armed before the read, so that a change during it is not missed.
        ready = Promise.all([
          new Promise<void>((resolve) => (signalChange = resolve)),
          sleep(MIN_INTERVAL_MS),
        ]);
        try {
          // The guard ends the subscription when its caller loses access.
          const run = await loadRun(context.db, id);
          if (!run || ENDED.includes(run.status)) close();
          if (run) return { done: false, value: run };
        } catch (error) {
          context.log.warn({ err: error }, 'Could not read a run for its subscriber; trying again');
        }
      }
      return { done: true, value: undefined };
    },
    return() {
      close();
      return Promise.resolve({ done: true, value: undefined });
    },
  };
}
