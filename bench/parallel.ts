import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { alignColumns } from '../cli/views/view.ts';
import { withStack, type Stack } from './api/stack.ts';
import {
  COMMAND,
  haveSameDraws,
  runSeconds,
  sizeFor,
  timeFit,
  timeOnWarmServer,
  type TimedFit,
} from './runs/timed-fit.ts';

const CHAINS = 4;
const TARGET = 1.8;
const ONE_THREAD = ['--threads', '1'];

/** Returns whether a second thread, and a second worker, each reach the target without changing a draw. */
export async function benchParallel(): Promise<boolean> {
  const size = await sizeFor(runSeconds(90), CHAINS, 1);
  const throughWorkers = (count: 1 | 2): Promise<TimedFit> =>
    withStack((stack) => {
      const time = (): Promise<TimedFit> => timeOnWarmServer(size, stack);
      return count === 1 ? time() : withWorker(stack, time);
    }, ONE_THREAD);
  const pairs = Object.entries({
    'threads, in-process': [await timeFit(size, { threads: 1 }), await timeFit(size, { threads: 2 })],
    'worker processes of one thread': [await throughWorkers(1), await throughWorkers(2)],
  }).map(([name, [one, two]]) => ({ name, one, two, ratio: one.seconds / two.seconds }));

  const same = haveSameDraws(pairs.flatMap(({ one, two }) => [one, two]));
  console.log(`\nA fit of ${CHAINS} chains of ${size.draws} draws, from the command to its result\n`);
  console.log(
    alignColumns([
      ['', 'one, s', 'two, s', 'ratio', 'target'],
      ...pairs.map(({ name, one, two, ratio }) => [
        name,
        one.seconds.toFixed(1),
        two.seconds.toFixed(1),
        ratio.toFixed(2),
        String(TARGET),
      ]),
    ]),
  );
  console.log(`\nThe draws of all four are ${same ? 'the same' : 'NOT the same'}.`);
  return same && pairs.every(({ ratio }) => ratio >= TARGET);
}

/** Beside the one that `stipple up` has. */
async function withWorker<T>(stack: Stack, action: () => Promise<T>): Promise<T> {
  const worker = spawn(process.execPath, [COMMAND, 'worker', ...ONE_THREAD], {
    env: { ...process.env, DATABASE_URL: stack.databaseUrl, TEMPORAL_ADDRESS: stack.temporalAddress },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(worker, 'close');
  try {
    await Promise.race([once(worker.stdout, 'data'), closed]);
    if (worker.exitCode !== null) throw new Error('stipple worker did not start');
    return await action();
  } finally {
    worker.kill('SIGTERM');
    await closed;
  }
}
