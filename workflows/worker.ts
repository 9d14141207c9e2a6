import { NativeConnection, Worker } from '@temporalio/worker';
import { LRUCache } from 'lru-cache';
import { createRequire } from 'node:module';
import { hostname } from 'node:os';
import type { Logger } from 'pino';
import type { Dataset } from '../analyses/index.ts';
import { Gpu, type Adapter } from '../compute/gpu/gpu.ts';
import { ComputePool } from '../compute/pool.ts';
import { connectDatabase } from '../prisma/client.ts';
import type { WorkerKind } from '../prisma/queue.ts';
import type { WorkerReport } from '../prisma/workers.ts';
import { createActivities, type Activities } from './activities.ts';
import { RunWorkflows, taskQueueFor, type TemporalSettings } from './client.ts';
import { GpuPool } from './gpu-pool.ts';
import { reconcile } from './reconciler.ts';
import { installRuntime } from './runtime.ts';

export interface WorkerSettings {
  readonly databaseUrl: string;
  readonly temporal: TemporalSettings;
  readonly threads: number;
  /** Whether it also takes runs on a GPU, for which it has as many threads again. */
  readonly gpu?: boolean;
  readonly segmentSeconds: number;
  readonly release: string;
  readonly log: Logger;
}

export interface RunningWorker {
  readonly adapter?: Adapter;
  readonly taskQueues: readonly string[];
  /** Settles when the worker has stopped, and rejects if it did so by itself. */
  readonly exited: Promise<void>;
  /** Lets the segments in hand finish and commit. */
  stop(): Promise<void>;
}

const CACHED_DATASETS = 16;
const CACHED_PIXEL_BYTES = 512e6;

/** At most once in a process, because Temporal's runtime is global. */
export async function startWorker(settings: WorkerSettings): Promise<RunningWorker> {
  const { temporal, threads, segmentSeconds, release, log } = settings;
  const db = connectDatabase(settings.databaseUrl, 'stipple worker');
  const workflows = new RunWorkflows(temporal, db);
  await workflows.ping().catch((cause: unknown) => {
    throw new Error(
      `Temporal does not answer at ${temporal.address}, or has no namespace "${temporal.namespace}"`,
      { cause },
    );
  });
  const gpu = settings.gpu ? new GpuPool(await Gpu.open(), threads, log) : undefined;
  installRuntime(log);
  const connection = await NativeConnection.connect({ address: temporal.address });
  const pool = new ComputePool(threads);
  const [stopping, stopped] = [new AbortController(), new AbortController()];
  const datasets = new LRUCache<string, Dataset>({
    max: CACHED_DATASETS,
    maxSize: CACHED_PIXEL_BYTES,
    sizeCalculation: cachedSize,
  });
  const shared = { db, workflows, threads, stopping: stopping.signal, segmentSeconds, release, datasets };

  const workers = [await workerFor('cpu', createActivities({ ...shared, pool }), connection, settings)];
  if (gpu) {
    const activities = createActivities({ ...shared, pool: gpu });
    workers.push(await workerFor('gpu', activities, connection, settings));
    if (!gpu.adapter.software)
      workers.push(await workerFor('hardware-gpu', activities, connection, settings));
  }
  function shutDown(): void {
    stopping.abort();
    for (const worker of workers) if (worker.getState() === 'RUNNING') worker.shutdown();
  }

  const describe = (): Omit<WorkerReport, 'id'> => ({
    name: `${hostname()}:${process.pid}`,
    release,
    threads,
    ...(gpu?.available && { adapter: gpu.adapter.name, software: gpu.adapter.software }),
  });
  const reconciling = reconcile({ db, workflows, log, describe }, stopped.signal);
  const running = workers.map((worker) => worker.run().finally(shutDown));
  const exited = Promise.allSettled(running).then(async () => {
    stopped.abort();
    await reconciling;
    await Promise.all([pool.close(), gpu?.close(), workflows.close(), connection.close(), db.$disconnect()]);
    await Promise.all(running);
  });
  return {
    adapter: gpu?.adapter,
    taskQueues: workers.map(({ options }) => options.taskQueue),
    exited,
    stop() {
      shutDown();
      return exited;
    },
  };
}

function workerFor(
  kind: WorkerKind,
  activities: Activities,
  connection: NativeConnection,
  { temporal, threads, segmentSeconds }: WorkerSettings,
): Promise<Worker> {
  return Worker.create({
    connection,
    namespace: temporal.namespace,
    taskQueue: taskQueueFor(temporal, kind),
    workflowBundle: { codePath: createRequire(import.meta.url).resolve('#built/workflows/bundle.js') },
    activities,
    // One activity more than threads keeps every thread busy while another commits.
    maxConcurrentActivityTaskExecutions: threads + 1,
    // Cancellation only arrives in answer to a heartbeat.
    maxHeartbeatThrottleInterval: '2 seconds',
    stickyQueueScheduleToStartTimeout: '3 seconds',
    shutdownGraceTime: 1000 * (2 * segmentSeconds + 1),
  });
}

/** A dataset that is larger than the cache still goes in, alone, or every segment of its chains would load it again. */
function cachedSize({ images = [] }: Dataset): number {
  const bytes = images.reduce((total, { samples }) => total + samples.byteLength, 1);
  return Math.min(bytes, CACHED_PIXEL_BYTES);
}
