import {
  checkInput,
  firstTarget,
  joinSegments,
  type Analysis,
  type ChainDraws,
  type Column,
  type Dataset,
  type Draws,
  type Job,
  type Kept,
  type Target,
} from '../analyses/index.ts';
import { concatenate, sum } from '../core/numeric/arrays.ts';
import type { Gpu } from './gpu/gpu.ts';
import { ComputePool } from './pool.ts';
import type { Summary } from './tasks.ts';

export interface Progress {
  readonly stage: 'planning' | 'sampling' | 'summarising' | 'computing';
  /** Iterations done over all chains, and how many the run is expected to need. */
  readonly done: number;
  readonly expected: number;
  readonly allStarted?: boolean;
}

export interface Outcome extends Summary {
  readonly columns: readonly Column[];
  readonly draws: Draws;
}

export interface InProcessSettings {
  readonly threads: number;
  /** The caller opens and closes it. */
  readonly gpu?: Gpu;
  readonly segmentSeconds?: number;
  readonly onProgress?: (progress: Progress) => void;
}

/** Takes the same steps as a durable run, and gives the same result, but keeps everything in memory. */
export async function runInProcess(
  analysis: Analysis,
  data: Dataset,
  options: unknown,
  settings: InProcessSettings,
): Promise<Outcome> {
  checkInput(analysis, data, options);
  const pool = new ComputePool(settings.threads, settings.gpu);
  try {
    settings.onProgress?.({ stage: 'planning', done: 0, expected: 1 });
    const job = { data, options, plan: await pool.run('plan', [analysis.name, data, options]) };
    const { draws, kept } = await sample(analysis, job, pool, settings);
    settings.onProgress?.({
      stage: draws.length > 0 ? 'summarising' : 'computing',
      done: draws.length,
      expected: draws.length || 1,
    });
    const summary = await pool.run('summarize', [analysis.name, job, draws, true, kept]);
    return { ...summary, columns: analysis.sampler?.columns(job.plan) ?? [], draws };
  } finally {
    await pool.close();
  }
}

async function sample(
  { name, sampler, reads = [] }: Analysis,
  job: Job,
  pool: ComputePool,
  { segmentSeconds: seconds = 0.5, onProgress }: InProcessSettings,
): Promise<{ draws: Draws; kept?: Kept }> {
  const schedule = sampler?.schedule(job.options, job.data);
  if (!sampler || !schedule) return { draws: [] };
  const chains = Array.from({ length: schedule.chains }, (_, index) => ({
    number: index + 1,
    iteration: 0,
    state: undefined as Uint8Array | undefined,
    segments: [] as ChainDraws[],
    records: [] as Float64Array[],
  }));

  let draws: Draws = [];
  for (let target: Target | undefined = firstTarget(schedule); target;) {
    const until = schedule.warmup + target.draws;
    const expected = chains.length * (schedule.warmup + target.forecast);
    await Promise.all(
      chains.map(async (chain) => {
        while (chain.iteration < until) {
          const request = { chain: chain.number, state: chain.state, until, seconds };
          const segment = await pool.run('advance', [name, job, request]);
          chain.state = segment.state;
          chain.iteration = segment.iteration;
          chain.segments.push(segment.draws);
          if (segment.records) chain.records.push(segment.records);
          const iterations = chains.map(({ iteration }) => iteration);
          onProgress?.({
            stage: 'sampling',
            done: sum(iterations),
            expected,
            allStarted: !iterations.includes(0),
          });
        }
      }),
    );
    draws = joinSegments(
      chains.map(({ segments }) => segments),
      sampler.columns(job.plan).length,
    );
    target = await pool.run('nextTarget', [name, job, draws]);
  }
  const states = reads.includes('states') ? chains.flatMap(({ state }) => state ?? []) : [];
  const records = reads.includes('records') ? chains.map((chain) => concatenate(chain.records)) : [];
  return { draws, kept: { states, records } };
}
