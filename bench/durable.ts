import { alignColumns } from '../cli/views/view.ts';
import { withStack } from './api/stack.ts';
import { printCapacity } from './runs/capacity.ts';
import { haveSameDraws, runSeconds, sizeFor, timeFit, timeOnWarmServer } from './runs/timed-fit.ts';

const THREADS = 2;
/** With more chains than threads, the chains take turns. With as many, any wait between segments idles a thread. */
const CHAINS = [4, 2];
const MAX_SLOWDOWN = 0.05;

/** Returns whether a run through Temporal and Postgres gives the draws of an in-process one, in nearly its time. */
export async function benchDurable(): Promise<boolean> {
  const { draws } = await sizeFor(runSeconds(60), CHAINS[0], THREADS);
  const flags = ['--threads', String(THREADS)];
  const rows = [];
  for (const chains of CHAINS) {
    const size = { chains, draws: (draws * CHAINS[0]) / chains };
    const here = await timeFit(size, { threads: THREADS });
    const durable = await withStack((stack) => timeOnWarmServer(size, stack), flags);
    const slowdown = durable.seconds / here.seconds - 1;
    rows.push({ size, here, durable, slowdown, same: haveSameDraws([here, durable]) });
  }

  console.log(
    `\nA fit on ${THREADS} threads, from the command to its result, with every service on the same machine\n`,
  );
  console.log(
    alignColumns([
      ['chains × draws', 'in-process, s', 'durable, s', 'slower by, %', 'at most, %', 'draws'],
      ...rows.map(({ size, here, durable, slowdown, same }) => [
        `${size.chains} × ${size.draws}`,
        ...[here.seconds, durable.seconds, 100 * slowdown].map((value) => value.toFixed(1)),
        String(100 * MAX_SLOWDOWN),
        same ? 'same' : 'DIFFERENT',
      ]),
    ]),
  );
  await withStack((stack) => printCapacity(stack, { chains: CHAINS[0], draws: Math.ceil(draws / 3) }), flags);
  return rows.every(({ slowdown, same }) => same && slowdown <= MAX_SLOWDOWN);
}
