import { DefaultLogger, NativeConnection, Runtime, Worker, type LogEntry } from '@temporalio/worker';
import { LRUCache } from 'lru-cache';
import { createRequire } from 'node:module';
import type { Logger } from 'pino';
import type { Dataset } from '../analyses/index.ts';
import { ComputePool } from '../compute/pool.ts';
import { connectDatabase } from '../prisma/client.ts';
import { createActivities } from './activities.ts';
import { RunWorkflows, type TemporalSettings } from './client.ts';
import { reconcile } from './reconciler.ts';

export interface WorkerSettings {
  readonly databaseUrl: string;
  readonly temporal: TemporalSettings;
  readonly threads: number;
  readonly segmentSeconds: number;
  readonly release: string;
  readonly log: Logger;
}

export interface RunningWorker {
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
  const workflows = new RunWorkflows(temporal);
  await workflows.ping().catch((cause: unknown) => {
    throw new Error(
      `Temporal does not answer at ${temporal.address}, or has no namespace "${temporal.namespace}"`,
      { cause },
    );
  });
  installRuntime(log);
  const connection = await NativeConnection.connect({ address: temporal.address });
  const db = connectDatabase(settings.databaseUrl, 'stipple worker');
  const pool = new ComputePool(threads);
  const stopping = new AbortController();
  const worker = await Worker.create({
    connection,
    namespace: temporal.namespace,
    taskQueue: temporal.taskQueue,
    workflowBundle: { codePath: createRequire(import.meta.url).resolve('#built/workflows/bundle.js') },
    activities: createActivities({
      db,
      pool,
      workflows,
      threads,
      stopping: stopping.signal,
      segmentSeconds,
      release,
      datasets: new LRUCache({
        max: CACHED_DATASETS,
        maxSize: CACHED_PIXEL_BYTES,
        sizeCalculation: cachedSize,
      }),
    }),
    // One activity more than threads keeps every thread busy while another commits.
    maxConcurrentActivityTaskExecutions: threads + 1,
    // Cancellation only arrives in answer to a heartbeat.
    maxHeartbeatThrottleInterval: '2 seconds',
    stickyQueueScheduleToStartTimeout: '3 seconds',
    shutdownGraceTime: 1000 * (2 * segmentSeconds + 1),
  });

  const stopped = new AbortController();
  const reconciling = reconcile({ db, workflows, threads, log }, stopped.signal);
  const exited = worker.run().finally(async () => {
    stopped.abort();
    await reconciling;
    await Promise.all([pool.close(), workflows.close(), connection.close(), db.$disconnect()]);
  });
  return {
    exited,
    stop() {
      stopping.abort();
      if (worker.getState() === 'RUNNING') worker.shutdown();
      return exited;
    },
  };
}

/** A dataset that is larger than the cache still goes in, alone, or every segment of its chains would load it again. */
function cachedSize({ images = [] }: Dataset): number {
  const bytes = images.reduce((total, { samples }) => total + samples.byteLength, 1);
  return Math.min(bytes, CACHED_PIXEL_BYTES);
}

function installRuntime(log: Logger): void {
  const forward = ({ level, message, meta }: LogEntry): void => {
    const { error, ...rest } = (meta ?? {}) as Record<string, unknown>;
    log[level === 'ERROR' ? 'error' : 'warn']({ ...rest, err: error }, message);
  };
  Runtime.install({
    logger: new DefaultLogger('WARN', forward),
    telemetryOptions: { logging: { filter: { core: 'ERROR', other: 'ERROR' }, forward: {} } },
    // The command that owns the process decides the order of shutdown.
    shutdownSignals: [],
  });
}
