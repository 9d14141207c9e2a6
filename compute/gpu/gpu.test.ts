import { afterAll, describe, expect, it } from 'vitest';
import { createDataset, findAnalysis, NO_DATA, parseOptions } from '../../analyses/index.ts';
import { Rng } from '../../core/random/rng.ts';
import { NO_GPU_ENV, SOFTWARE_GPU_ENV } from '../../testing/gpu.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from '../../validation/models.ts';
import { ComputePool } from '../pool.ts';
import { TASKS } from '../tasks.ts';
import { describeAdapter } from './adapter.ts';
import { Gpu, GpuLost } from './gpu.ts';

const gpu = await Gpu.open(SOFTWARE_GPU_ENV);
const pool = new ComputePool(2, gpu);
afterAll(() => Promise.all([pool.close(), gpu.close()]));

const rng = Rng.fromSeed('gpu');
const model = modelOf(UNIT_SQUARE, { beta: 30, gamma: 0.3, radius: 0.07 });
const STUDY = createDataset(
  [...'aabb'].map((group) => ({ ...drawExactly(model, rng), group, window: UNIT_SQUARE })),
);
const QUICK = { warmup: 1, draws: 4, predictions: 0, fix: [{ parameter: 'radius', value: 0.07 }] };

function jobOf(name, given, data = STUDY) {
  const options = parseOptions(findAnalysis(name), given);
  return { data, options, plan: TASKS.plan(name, data, options) };
}

const FIT = jobOf('fit', QUICK);
const ONE_PATTERN = { ...STUDY, replicates: STUDY.replicates.slice(3) };

describe('opening a GPU', () => {
  it('names a software adapter as one', () => {
    expect(gpu.adapter).toEqual({ name: expect.stringMatching(/swiftshader/i), software: true });
    const info = { vendor: '', architecture: '', description: '', isFallbackAdapter: false };
    expect(describeAdapter({ ...info, device: 'llvmpipe-llvm-15' }).software).toBe(true);
    expect(describeAdapter({ ...info, device: 'apple-m2' })).toEqual({ name: 'apple m2', software: false });
    expect(() => describeAdapter({ ...info, device: 'null-backend' })).toThrow('computes nothing');
  });

  it('says when there is no adapter', async () => {
    await expect(Gpu.open(NO_GPU_ENV)).rejects.toThrow('No GPU can be used: WebGPU finds no adapter');
  });
});

it('reports a shader that does not compile, and carries on', async () => {
  const tasks = [{ input: Uint32Array.of(0), outputWords: 1 }];
  const operation = { kernel: { name: 'typo', source: 'fn run(' }, tasks, read: (outputs) => outputs };
  await expect(gpu.perform(operation)).rejects.toThrow('the shader "typo" does not compile');
  expect(gpu.lost).toBe(false);
});

it.each([
  ['exchange', 'fit', () => FIT],
  ['double-mh', 'fit', () => jobOf('fit', { ...QUICK, method: 'double-mh', sweeps: 1 }, ONE_PATTERN)],
  ['bootstrap', 'fit', () => jobOf('fit', { ...QUICK, method: 'pseudolikelihood' }, ONE_PATTERN)],
  ['hierarchical', 'compare', () => jobOf('compare', { ...QUICK, model: 'hierarchical' })],
])('%s chains have draws of their own, whatever their segments and company', async (_, name, plan) => {
  const job = plan();
  const whole = { chain: 1, until: 3, seconds: Infinity };
  const [alone] = await Promise.all(
    [1, 2].map((chain) => pool.run('advance', [name, job, { ...whole, chain }])),
  );
  let state;
  for (let i = 0; i < whole.until; i++)
    ({ state } = await pool.run('advance', [name, job, { ...whole, state, seconds: 0 }]));
  expect(state).toEqual(alone.state);
  expect(alone.state).not.toEqual(TASKS.advance(name, job, whole).state);
});

it('simulates, and checks a fit against predictive replicates', async () => {
  const { draws } = TASKS.advance('fit', FIT, { chain: 1, until: 12, seconds: Infinity });
  const { fitted } = TASKS.summarize('fit', FIT, [draws], true).result;
  const jobs = {
    simulate: jobOf('simulate', { beta: 30, gamma: 0, radius: 0.07, count: 5, stats: true }, NO_DATA),
    check: jobOf('check', { fitted, predictions: 39, functions: ['G'] }, ONE_PATTERN),
  };
  for (const [name, job] of Object.entries(jobs)) {
    const { result } = await pool.run('summarize', [name, job, [], true]);
    expect(result).toMatchObject({
      exact: true,
      ...(name === 'simulate' && { closePairs: [0, 0, 0, 0, 0] }),
    });
    expect(result).not.toEqual(TASKS.summarize(name, job, [], true).result);
  }
});

it('frees the thread of an aborted task, and rejects with GpuLost once the process is killed', async () => {
  const endless = ['fit', FIT, { chain: 1, until: 1e9, seconds: Infinity }];
  await expect(pool.run('advance', endless, AbortSignal.timeout(200))).rejects.toThrow('aborted');

  const running = pool.run('advance', endless).catch((error) => error);
  await pool.run('advance', endless.with(2, { chain: 2, until: 1, seconds: 0 }));
  process.kill(gpu.pid, 'SIGKILL');
  expect(await running).toEqual(new GpuLost('the GPU process ended with SIGKILL'));
  expect(gpu.lost).toBe(true);
  await expect(pool.run('advance', endless)).rejects.toBeInstanceOf(GpuLost);
});
