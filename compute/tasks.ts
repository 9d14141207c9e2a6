import {
  findAnalysis,
  nextTarget,
  tracesOf,
  type Dataset,
  type Draws,
  type Job,
  type Kept,
  type Picture,
  type Sampler,
  type Segment,
  type Target,
  type Trace,
} from '../analyses/index.ts';

export interface SegmentRequest {
  readonly chain: number;
  /** Absent for a chain that has not started. */
  readonly state?: Uint8Array;
  readonly until: number;
  readonly seconds: number;
}

export interface Summary {
  readonly result: unknown;
  readonly traces: Trace[];
  /** Only a final result has any. */
  readonly pictures: Picture[];
  /** How long it took on its thread, apart from any wait for one. */
  readonly seconds: number;
}

/** The work that runs off the main thread. Arguments and results cross a thread boundary, so all are plain data. */
export const TASKS = {
  plan(analysis: string, data: Dataset, options: unknown): unknown {
    return findAnalysis(analysis).plan(data, options);
  },

  advance(analysis: string, job: Job, { chain, state, until, seconds }: SegmentRequest): Segment {
    const sampler = samplerOf(analysis);
    const deadline = performance.now() + 1000 * seconds;
    return sampler.advance(
      job,
      state ?? sampler.start(job, chain),
      until,
      () => performance.now() >= deadline,
    );
  },

  nextTarget(analysis: string, job: Job, draws: Draws): Target | undefined {
    const sampler = samplerOf(analysis);
    const schedule = sampler.schedule(job.options, job.data);
    return schedule && nextTarget(schedule, sampler.columns(job.plan), draws);
  },

  summarize(name: string, job: Job, draws: Draws, final: boolean, kept?: Kept): Summary {
    const analysis = findAnalysis(name);
    const started = performance.now();
    // Parsing catches a stray NaN before JSON would hide it, and puts the keys in their declared order.
    const result = analysis.result.parse(analysis.summarize(job, draws, final, kept));
    return {
      result,
      pictures: (final ? analysis.illustrate?.(job, result) : undefined) ?? [],
      traces: draws.length === 0 ? [] : tracesOf(samplerOf(name).columns(job.plan), draws),
      seconds: (performance.now() - started) / 1000,
    };
  },

  /** The whole of an analysis that has no chains, without its pictures. */
  quickResult(name: string, data: Dataset, options: unknown): unknown {
    const analysis = findAnalysis(name);
    const job = { data, options, plan: analysis.plan(data, options) };
    return analysis.result.parse(analysis.summarize(job, [], true));
  },
};
export type Tasks = typeof TASKS;

function samplerOf(analysis: string): Sampler<unknown, unknown> {
  const { sampler } = findAnalysis(analysis);
  if (!sampler) throw new Error(`${analysis} has no chains`);
  return sampler;
}
