import { Connection } from '@temporalio/client';
import { existsSync } from 'node:fs';
import { chmod, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { openDataDirectory, readIfPresent } from './files.ts';
import { endProcessGroup, inspectProcess, type Escalation } from './processes.ts';
import { LOOPBACK, startService, type Service } from './service.ts';
import { findTemporal } from './temporal-executable.ts';

const SHUTDOWN: Escalation = [
  { signal: 'SIGTERM', seconds: 10 },
  { signal: 'SIGKILL', seconds: 10 },
];
const START_SECONDS = 120;
const PROBE_MILLISECONDS = 2000;

/** Runs a Temporal server that keeps its state in `dataDir`. The caller holds the directory's lock. */
export async function startTemporal(
  dataDir: string,
  report: (message: string) => void,
): Promise<Service & { address: string }> {
  const root = await openDataDirectory(dataDir);
  const executable = await findTemporal(report);
  const pidFile = join(root, 'temporal.pid');
  const database = join(root, 'temporal.db');
  const command = ['server', 'start-dev', '--db-filename', database, '--headless'];

  const previous = Number(await readIfPresent(pidFile));
  if (inspectProcess(previous)?.commandLine.includes(command.join(' '))) {
    report(`Stopping the Temporal server that an earlier start left running (process ${previous})`);
    await endProcessGroup(previous, SHUTDOWN);
  }

  const markFinished = await beginDatabase(database);
  const service = await startService({
    name: 'Temporal',
    executable,
    args: (port) => [
      ...command,
      `--ip=${LOOPBACK}`,
      `--port=${port}`,
      // Each write then syncs one file once, which takes a sixth off the server's work.
      '--sqlite-pragma=journal_mode=WAL',
      '--dynamic-config-value=frontend.enableServerVersionCheck=false',
    ],
    options: { cwd: root, env: serverEnvironment() },
    logFile: join(root, 'logs', 'temporal.log'),
    pidFile,
    async probe(port) {
      await describeDefaultNamespace(`${LOOPBACK}:${port}`);
      await markFinished();
    },
    startSeconds: START_SECONDS,
    shutdown: SHUTDOWN,
  });
  let stopping: Promise<void> | undefined;
  return {
    address: `${LOOPBACK}:${service.port}`,
    exited: service.exited,
    // Only once: by a second call, the pid file may be a successor's.
    stop: () => (stopping ??= service.stop().then(() => rm(pidFile, { force: true }))),
  };
}

/**
 * Temporal creates its tables only when the file is absent, so one killed half-way would never start again.
 * A marker stands beside a new database until its server has answered; a marked database is discarded.
 */
async function beginDatabase(database: string): Promise<() => Promise<void>> {
  const marker = `${database}.unfinished`;
  const files = ['', '-journal', '-wal', '-shm'].map((suffix) => database + suffix);
  if (!existsSync(database) || existsSync(marker)) {
    await writeFile(marker, '');
    for (const file of files) await rm(file, { force: true });
  }
  return async () => {
    for (const file of files.filter(existsSync)) await chmod(file, 0o600);
    await rm(marker, { force: true });
  };
}

/** Settings meant for the user's other Temporal servers, or for telemetry, must not steer this one. */
function serverEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(TEMPORAL|OTEL)_/.test(name)));
}

async function describeDefaultNamespace(address: string): Promise<void> {
  // Without the retrying interceptor, and on a fresh channel, a refusal costs no back-off.
  const connection = Connection.lazy({
    address,
    interceptors: [],
    channelArgs: { 'grpc.use_local_subchannel_pool': 1, 'grpc.enable_http_proxy': 0 },
  });
  try {
    await connection.withDeadline(Date.now() + PROBE_MILLISECONDS, () =>
      connection.workflowService.describeNamespace({ namespace: 'default' }),
    );
  } finally {
    await connection.close();
  }
}
