import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import pg from 'pg';
import { InputError } from '../../core/errors.ts';
import { directoryIdentity, hasCode, openDataDirectory, readIfPresent } from './files.ts';
import { postgresAccount } from './postgres-account.ts';
import { postgresBinaries } from './postgres-binaries.ts';
import { DATABASE, passwordFile, prepareCluster, ROLE, spawnOptions } from './postgres-cluster.ts';
import { endProcessGroup, inspectProcess, type Escalation } from './processes.ts';
import { LOOPBACK, startService, type Service } from './service.ts';

/** Postgres's fast shutdown, then its immediate one. */
const SHUTDOWN: Escalation = [
  { signal: 'SIGINT', seconds: 60 },
  { signal: 'SIGQUIT', seconds: 10 },
  { signal: 'SIGKILL', seconds: 10 },
];
/** Replaying the write-ahead log after a crash can take minutes on a slow disk. */
const START_SECONDS = 600;
const INVALID_PASSWORD = '28P01';
const STILL_STARTING = '57P03';
const LABEL_PREFIX = 'cluster_name=stipple-';

/** Runs the Postgres that lives in `dataDir`, creating it at first. The caller holds the directory's lock. */
export async function startPostgres(
  dataDir: string,
  report: (message: string) => void = console.error,
): Promise<Service & { url: string }> {
  const root = await openDataDirectory(dataDir);
  const directory = join(root, 'postgres');
  const account = postgresAccount(directory);
  const cluster = { directory, account, binaries: await postgresBinaries(account, report) };
  await clearPreviousServer(directory);
  const password = await prepareCluster(cluster);

  const settings = [
    await label(directory),
    `listen_addresses=${LOOPBACK}`,
    'unix_socket_directories=',
    'fsync=on',
    // No query here gains from it, and conda-forge's build lacks the compiler.
    'jit=off',
  ];
  const urlAt = (port: number): string =>
    `postgresql://${ROLE}:${encodeURIComponent(password)}@${LOOPBACK}:${port}/${DATABASE}?sslmode=disable`;
  const { port, ...service } = await startService({
    name: 'Postgres',
    executable: join(cluster.binaries, 'postgres'),
    args: (port) => [...settings, `port=${port}`].flatMap((setting) => ['-c', setting]),
    options: spawnOptions(cluster),
    logFile: join(root, 'logs', 'postgres.log'),
    probe: (port) => connectOnce(urlAt(port), directory),
    startSeconds: START_SECONDS,
    shutdown: SHUTDOWN,
  });
  return { ...service, url: urlAt(port) };
}

/** Shows in a server's command line which directory it serves. A copied pid file names the original's. */
async function label(directory: string): Promise<string> {
  return LABEL_PREFIX + (await directoryIdentity(directory));
}

/** Stops a server that outlived its supervisor, so that the new one is a child whose end we notice. */
async function clearPreviousServer(directory: string): Promise<void> {
  const pidFile = join(directory, 'postmaster.pid');
  const record = await readIfPresent(pidFile);
  if (record === undefined) return;
  // Single-user mode records its pid negated.
  const pid = Math.abs(Number.parseInt(record, 10));
  const commandLine = inspectProcess(pid)?.commandLine ?? '';
  if (commandLine.split(' ').includes(await label(directory))) {
    await endProcessGroup(pid, SHUTDOWN);
  } else if (/(^|\/)postgres( |$)/.test(commandLine) && !commandLine.includes(LABEL_PREFIX)) {
    // Perhaps started by hand on this very directory, so its claim stands.
    return;
  }
  // Postgres would take a zombie, or a stranger with the same pid, for a running server.
  await rm(pidFile, { force: true });
}

async function connectOnce(url: string, directory: string): Promise<void> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
  client.on('error', () => undefined);
  try {
    await client.connect();
  } catch (error) {
    if (hasCode(error, INVALID_PASSWORD)) {
      throw new InputError(
        `Postgres refuses the saved password. Delete ${passwordFile(directory)} to get a new one.`,
      );
    }
    if (error instanceof pg.DatabaseError && error.code !== STILL_STARTING) {
      throw new InputError(
        `Postgres refuses Stipple (${error.message}). Undo any changes made by hand in ${directory}.`,
      );
    }
    throw error;
  } finally {
    await client.end();
  }
}
