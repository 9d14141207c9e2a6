import { availableParallelism } from 'node:os';
import { createDataset, findAnalysis, parseOptions } from '../analyses/index.ts';
import { alignColumns } from '../cli/views/view.ts';
import { Gpu } from '../compute/gpu/gpu.ts';
import { drawPatterns } from '../compute/gpu/patterns/patterns.ts';
import { ComputePool } from '../compute/pool.ts';
import { TASKS } from '../compute/tasks.ts';
import { messageOf } from '../core/errors.ts';
import type { StraussModel } from '../core/models/strauss.ts';
import { sum } from '../core/numeric/arrays.ts';
import { Rng } from '../core/random/rng.ts';
import { BirthDeathSampler } from '../core/samplers/birth-death.ts';
import { digits } from '../validation/check.ts';
import { finished, requestsFor } from '../validation/gpu-cases.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from '../validation/models.ts';
import { MOMENT_REFERENCES } from '../validation/moments.ts';
import { DIDDEN_TRUTH } from '../validation/studies.ts';
import { summaryContests } from './gpu-summaries.ts';

const SECONDS_PER_ROW = 1;
/** A software adapter takes a minute over a large batch. */
const BATCHES = { hardware: [1, 32, 1024], software: [1, 8] };
const SWEEPS = 10;

/** What was done, then how many a second on the GPU and on the CPU. */
type Row = readonly [string, number, number];

/** It has no floor, as no hardware has been measured to set one by. */
export async function benchGpu(): Promise<boolean> {
  const gpu = await Gpu.open().catch(messageOf);
  if (typeof gpu === 'string') {
    console.log(`GPU speed is not measured on this machine. ${gpu}.\n`);
    return true;
  }
  try {
    const { name, software } = gpu.adapter;
    console.log(`On ${name}${software ? ', a software adapter: these rows say nothing of any GPU' : ''}\n`);
    const batches = software ? BATCHES.software : BATCHES.hardware;
    print('Patterns, beside one thread', await patternRows(gpu, batches));
    print(
      `Exchange steps, a chain on each of ${availableParallelism()} threads`,
      await chainRows(gpu, batches),
    );
    print('Summaries of simulated patterns, beside one thread', await summaryRows(gpu, batches));
    return true;
  } finally {
    await gpu.close();
  }
}

async function patternRows(gpu: Gpu, batches: readonly number[]): Promise<Row[]> {
  const [rng, birthDeath] = [Rng.fromSeed('bench'), new BirthDeathSampler()];
  const large = { name: 'side 8.5', model: modelOf('rect:0,8.5,0,8.5', DIDDEN_TRUTH) };
  const [{ model: plain }] = MOMENT_REFERENCES;
  const chain = { start: drawExactly(plain, rng), sweeps: SWEEPS };
  const rows: Row[] = [];
  const add = async (name: string, model: StraussModel, from?: typeof chain): Promise<void> => {
    const onCpu = await perSecond(() =>
      from ? birthDeath.run(model, from.start, SWEEPS, rng) : drawExactly(model, rng),
    );
    for (const size of batches) {
      const requests = requestsFor(model, size, from);
      const onGpu = await perSecond(async () => finished(await gpu.perform(drawPatterns(requests))));
      rows.push([`${name}; ${size} at once`, size * onGpu, onCpu]);
    }
  };
  for (const { name, model } of [...MOMENT_REFERENCES, large]) await add(`perfect, ${name}`, model);
  await add(`birth-death, ${SWEEPS} sweeps`, plain, chain);
  return rows;
}

async function chainRows(gpu: Gpu, batches: readonly number[]): Promise<Row[]> {
  const [model, rng] = [modelOf(UNIT_SQUARE, DIDDEN_TRUTH, { kind: 'exponential' }), Rng.fromSeed('bench')];
  const options = parseOptions(findAnalysis('fit'), { scaling: 'exponential', warmup: 0 });
  const threads = availableParallelism();
  const rows: Row[] = [];
  for (const size of batches.slice(0, 2)) {
    const data = createDataset(
      Array.from({ length: size }, () => ({ ...drawExactly(model, rng), window: UNIT_SQUARE })),
    );
    const job = { data, options, plan: TASKS.plan('fit', data, options) };
    const { state } = TASKS.advance('fit', job, { chain: 1, until: 0, seconds: 0 });
    const request = { chain: 1, state, until: Infinity, seconds: 2 * SECONDS_PER_ROW };
    const rates: number[] = [];
    for (const pool of [new ComputePool(threads, gpu), new ComputePool(threads)]) {
      const advance = (): Promise<number[]> =>
        Promise.all(
          Array.from(
            { length: threads },
            async () => (await pool.run('advance', ['fit', job, request])).iteration,
          ),
        );
      await advance();
      const started = performance.now();
      rates.push((1000 * sum(await advance())) / (performance.now() - started));
      await pool.close();
    }
    rows.push([`exponential scaling; patterns fitted: ${size}`, rates[0], rates[1]]);
  }
  return rows;
}

async function summaryRows(gpu: Gpu, batches: readonly number[]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const { name, size, onGpu, onCpu } of summaryContests(gpu, Math.max(...batches)))
    rows.push([name, size * (await perSecond(onGpu)), size * (await perSecond(onCpu))]);
  return rows;
}

/** After one call that is not timed. */
async function perSecond(action: () => unknown): Promise<number> {
  await action();
  const started = performance.now();
  let calls = 0;
  for (; performance.now() - started < 1000 * SECONDS_PER_ROW; calls++) await action();
  return (1000 * calls) / (performance.now() - started);
}

function print(title: string, rows: readonly Row[]): void {
  const cells = rows.map(([name, onGpu, onCpu]) => [
    name,
    ...[onGpu, onCpu, onGpu / onCpu].map((value) => String(digits(value, 3))),
  ]);
  console.log(`${alignColumns([[title, 'GPU, a second', 'CPU, a second', 'ratio'], ...cells])}\n`);
}
