import { availableParallelism } from 'node:os';
import type { Logger } from 'pino';
import { InputError, messageOf } from '../core/errors.ts';
import { reportText } from '../figures/report/content.ts';
import { ensureOwner, issueToken, revokeTokens } from '../prisma/accounts.ts';
import { connectDatabase } from '../prisma/client.ts';
import { migrate, pendingMigrations } from '../prisma/migrate.ts';
import type { Reporter } from '../server/report.ts';
import type { RunningServer, ServerSettings } from '../server/server.ts';
import type { TemporalSettings } from '../workflows/client.ts';
import type { RunningWorker } from '../workflows/worker.ts';
import { describeGpu } from './backend.ts';
import { loadGraphqlForProduction } from './graphql-mode.ts';
import { runUntilSignal } from './lifetime.ts';
import { RELEASE } from './package-info.ts';
import { resultFiles } from './result-files.ts';
import { createLog, databaseUrl, segmentSeconds, temporalSettings } from './settings.ts';

/** The parts of `up`, each as a command of its own. */

export interface ServeFlags {
  readonly host: string;
  readonly port: number;
}

export interface WorkerFlags {
  readonly threads?: number;
  readonly gpu?: boolean;
}

export interface Backends {
  readonly databaseUrl: string;
  readonly temporal: TemporalSettings;
  readonly log: Logger;
}

export function serve({ host, port }: ServeFlags): Promise<void> {
  return runUntilSignal(async (start) => {
    const backends = await configuredBackends();
    const { url } = await start('The API', () => startApi({ ...backends, host, port }));
    console.log(`Stipple's API and dashboard are at ${url}`);
  });
}

export function work(flags: WorkerFlags): Promise<void> {
  return runUntilSignal(async (start) => {
    const backends = await configuredBackends();
    const { taskQueues } = await start('The worker', () => startComputing(backends, flags));
    const names = taskQueues.map((name) => `"${name}"`).join(', ');
    console.log(`The worker is taking work from the queue${taskQueues.length > 1 ? 's' : ''} ${names}`);
  });
}

export async function migrateDatabase(): Promise<void> {
  const applied = await reachingDatabase(migrate(databaseUrl()));
  console.log(applied.length > 0 ? `Applied ${applied.join(', ')}.` : 'The database is up to date.');
}

export async function printOwnerToken({ revokeOthers }: { revokeOthers?: boolean }): Promise<void> {
  const db = connectDatabase(await migratedDatabaseUrl());
  try {
    const { id } = await ensureOwner(db);
    if (revokeOthers) await revokeTokens(db, id);
    console.log(await issueToken(db, id, 'stipple token'));
  } finally {
    await db.$disconnect();
  }
}

export async function startApi(settings: Omit<ServerSettings, 'reporter'>): Promise<RunningServer> {
  loadGraphqlForProduction();
  const { startServer } = await import('../server/server.ts');
  const reporter: Reporter = {
    text: reportText,
    // Only a report pays for loading the plotting library.
    html: async (source) => (await import('./report-html.ts')).renderReport(source),
    files: resultFiles,
  };
  return startServer({ ...settings, reporter }).catch((error: NodeJS.ErrnoException) => {
    if (error.syscall !== 'listen') throw error;
    const reason = error.code === 'EADDRINUSE' ? 'is already in use' : `cannot be used (${error.message})`;
    throw new InputError(`port ${settings.port} ${reason}; choose another with --port`);
  });
}

export async function startComputing(
  backends: Backends,
  { threads = availableParallelism(), gpu }: WorkerFlags,
): Promise<RunningWorker> {
  const { startWorker } = await import('../workflows/worker.ts');
  const worker = await startWorker({
    ...backends,
    threads,
    gpu,
    segmentSeconds: segmentSeconds(),
    release: RELEASE,
  });
  if (worker.adapter)
    console.error(`The worker's GPU is ${describeGpu(worker.adapter)}. It agrees with the CPU.`);
  return worker;
}

async function configuredBackends(): Promise<Backends> {
  const temporal = temporalSettings();
  return { databaseUrl: await migratedDatabaseUrl(), temporal, log: createLog() };
}

async function migratedDatabaseUrl(): Promise<string> {
  const url = databaseUrl();
  const pending = await reachingDatabase(pendingMigrations(url));
  if (pending.length > 0)
    throw new InputError(`the database lacks ${pending.join(', ')}; run "stipple migrate" first`);
  return url;
}

function reachingDatabase<T>(attempt: Promise<T>): Promise<T> {
  return attempt.catch((error: unknown) => {
    throw new Error(`the database at DATABASE_URL: ${messageOf(error) || 'no connection'}`, { cause: error });
  });
}
