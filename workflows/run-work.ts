import {
  findAnalysis,
  joinSegments,
  NO_DATA,
  storedOptions,
  type ChainDraws,
  type Dataset,
  type Draws,
  type Job,
  type Kept,
} from '../analyses/index.ts';
import { GpuLost } from '../compute/gpu/gpu.ts';
import type { ComputePool } from '../compute/pool.ts';
import type { Tasks } from '../compute/tasks.ts';
import { loadCheckpoint, loadRecords, readDraws } from '../prisma/chains.ts';
import type { Database } from '../prisma/client.ts';
import { loadDataset } from '../prisma/datasets.ts';
import { standingOf } from '../prisma/queue.ts';
import { loadRun, recordAdapter, type RunRecord } from '../prisma/runs.ts';
import type { LRUCache } from 'lru-cache';
import type { RunWorkflows } from './client.ts';
import { GpuPool } from './gpu-pool.ts';
import { chainsInTurn } from './turns.ts';

export interface Dependencies {
  readonly db: Database;
  readonly pool: ComputePool | GpuPool;
  readonly workflows: RunWorkflows;
  /** By id. Datasets never change, so a cached one is never stale. */
  readonly datasets: LRUCache<string, Dataset>;
  readonly threads: number;
  /** Aborts when the worker begins to stop. */
  readonly stopping: AbortSignal;
  readonly segmentSeconds: number;
  readonly release: string;
}

/** The analysis itself threw. Its steps are pure, so a retry would only throw again. */
export class AnalysisFailure extends Error {}

type Chain = RunRecord['chains'][number];

type AfterName<Task extends keyof Tasks> =
  Parameters<Tasks[Task]> extends [string, ...infer Rest] ? Rest : never;

/** A running run as one activity finds it, with the means to compute for it. */
export class RunWork {
  private constructor(
    readonly dependencies: Dependencies,
    readonly run: RunRecord,
    private readonly signal: AbortSignal,
  ) {}

  static async open(
    dependencies: Dependencies,
    runId: string,
    signal: AbortSignal,
  ): Promise<RunWork | undefined> {
    const run = await loadRun(dependencies.db, runId);
    if (run?.status !== 'RUNNING') return undefined;
    if ((run.backend === 'gpu') !== dependencies.pool instanceof GpuPool)
      throw new Error(`the workflow of run ${runId} is on the task queue of another backend`);
    return new RunWork(dependencies, run, signal);
  }

  /** The same run as it is now. */
  reopen(): Promise<RunWork | undefined> {
    return RunWork.open(this.dependencies, this.run.id, this.signal);
  }

  /** Those that are behind the target, or as many of them as the project's limit allows. */
  async chainsInTurn(): Promise<number[]> {
    return chainsInTurn(this.run, (await standingOf(this.dependencies.db, this.run.id))?.slots ?? 0);
  }

  async job(): Promise<Job> {
    const { analysis, options, plan } = this.run;
    return {
      data: await this.data(),
      options: storedOptions(findAnalysis(analysis), options),
      plan: plan === null ? null : JSON.parse(plan),
    };
  }

  /** As many draws as every chain has. */
  async draws(job: Job): Promise<Draws> {
    const chains: ChainDraws[][] = [];
    for (const chain of this.run.chains) {
      const segments: ChainDraws[] = [];
      for await (const segment of readDraws(this.dependencies.db, this.run, chain)) segments.push(segment);
      chains.push(segments);
    }
    return joinSegments(chains, findAnalysis(this.run.analysis).sampler?.columns(job.plan).length ?? 0);
  }

  /** Load it after the draws, which it may then be ahead of but never behind. */
  async kept(): Promise<Kept> {
    const [{ db }, { chains }] = [this.dependencies, this.run];
    const { reads = [] } = findAnalysis(this.run.analysis);
    const load = <Part>(
      part: keyof Kept,
      of: (db: Database, chain: Chain) => Promise<Part>,
    ): Promise<Part[]> => Promise.all(reads.includes(part) ? chains.map((chain) => of(db, chain)) : []);
    const states = await load('states', loadCheckpoint);
    return {
      states: states.filter((state) => state !== undefined),
      records: await load('records', loadRecords),
    };
  }

  async compute<Task extends keyof Tasks>(
    task: Task,
    ...rest: AfterName<Task>
  ): Promise<ReturnType<Tasks[Task]>> {
    const { db, pool } = this.dependencies;
    if (pool instanceof GpuPool) await recordAdapter(db, this.run, pool.adapter.name);
    try {
      const args = [this.run.analysis, ...rest] as unknown as Parameters<Tasks[Task]>;
      return await pool.run(task, args, this.signal);
    } catch (cause) {
      // A pause, a timeout and shutdown all abort the signal, and none is the run's fault.
      this.signal.throwIfAborted();
      // Nor is a lost device. Temporal retries the activity, which starts from the checkpoint.
      if (cause instanceof GpuLost) throw cause;
      throw new AnalysisFailure(`${task} failed`, { cause });
    }
  }

  private async data(): Promise<Dataset> {
    const { db, datasets } = this.dependencies;
    const { dataset } = this.run;
    if (!dataset) return NO_DATA;
    const data = datasets.get(dataset.id) ?? (await loadDataset(db, dataset));
    datasets.set(dataset.id, data);
    return data;
  }
}
