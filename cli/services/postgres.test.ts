import { spawn } from 'node:child_process';
import { chmod, cp, mkdir, mkdtemp, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, expect, it, onTestFinished, vi } from 'vitest';
import { startPostgres } from './postgres.ts';
import { inspectProcess } from './processes.ts';

/** Of mode 0700, so under root every test also has a closed directory above its data. */
let folder: string;
let data: string;

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'stipple-postgres-'));
  data = join(folder, "Zoë's data");
  const postgres = await startPostgres(data);
  await query(postgres.url, "CREATE TABLE notes AS SELECT 'größe' AS note").finally(postgres.stop);
});
afterAll(() => rm(folder, { recursive: true, force: true }));

async function start(dataDir = data): ReturnType<typeof startPostgres> {
  const postgres = await startPostgres(dataDir);
  onTestFinished(postgres.stop);
  return postgres;
}

async function query(url: string, sql: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url);
  try {
    await client.connect();
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

async function expectNotesAt(url: string): Promise<void> {
  expect(await query(url, 'SELECT note FROM notes')).toEqual([{ note: 'größe' }]);
}

async function postmasterPid(): Promise<number> {
  return Number.parseInt(await readFile(join(data, 'postgres', 'postmaster.pid'), 'utf8'), 10);
}

it('is durable, private and in UTF-8', async () => {
  const { url } = await start();
  await expectNotesAt(url);
  const rows = await query(url, 'SELECT name, setting FROM pg_settings');
  expect(Object.fromEntries(rows.map(({ name, setting }) => [name, setting]))).toMatchObject({
    server_encoding: 'UTF8',
    fsync: 'on',
    listen_addresses: '127.0.0.1',
    unix_socket_directories: '',
    TimeZone: 'UTC',
  });
  expect(await query(url, 'SELECT current_database() AS database, system_user AS login')).toEqual([
    { database: 'stipple', login: 'scram-sha-256:stipple' },
  ]);
  await expect(query(url.replace(/:\w+@/, ':wrong@'), 'SELECT')).rejects.toThrow('password');
  expect((await stat(join(data, 'postgres.password'))).mode & 0o777).toBe(0o600);
  expect((await stat(folder)).mode & 0o777).toBe(0o700);
});

it("opens the same data with the npm package's build, as on a machine without micromamba", async () => {
  const cache = await mkdtemp(join(tmpdir(), 'stipple-cache-'));
  onTestFinished(() => rm(cache, { recursive: true }).finally(vi.unstubAllEnvs));
  await chmod(cache, 0o755);
  vi.stubEnv('STIPPLE_CACHE', cache).stubEnv('PATH', '/usr/bin:/bin');
  const { url } = await start();
  await expectNotesAt(url);
  expect(await query(url, 'SELECT version()')).toEqual([{ version: expect.not.stringContaining('conda') }]);
});

it('replaces a server that outlived its supervisor', async () => {
  const orphan = await start();
  const { url } = await start();
  await orphan.exited;
  await expectNotesAt(url);
});

it('reports a crash, and recovers what was committed before it', async () => {
  const crashed = await start();
  await query(crashed.url, 'CREATE TABLE late AS SELECT 7 AS number');
  const children = await query(crashed.url, 'SELECT pid FROM pg_stat_activity WHERE datname IS NULL');
  const postmaster = await postmasterPid();
  // Paused, so that it cannot react to the deaths of its children.
  process.kill(postmaster, 'SIGSTOP');
  for (const { pid } of children) process.kill(Number(pid), 'SIGKILL');
  process.kill(postmaster, 'SIGKILL');
  await crashed.exited;
  expect(await query((await start()).url, 'SELECT number FROM late')).toEqual([{ number: 7 }]);
});

it('spares a stranger that has the recorded pid', async () => {
  const stranger = spawn('sleep', ['60'], { detached: true });
  onTestFinished(() => void stranger.kill());
  await writeFile(join(data, 'postgres', 'postmaster.pid'), `${stranger.pid}\n`);
  await expectNotesAt((await start()).url);
  expect(inspectProcess(Number(stranger.pid))).toBeDefined();
});

it('runs a moved copy with other modes, and spares the server of the original', async () => {
  await cp(data, join(folder, 'copy'), { recursive: true });
  const moved = join(folder, 'moved');
  await rename(join(folder, 'copy'), moved);
  await chmod(join(moved, 'postgres'), 0o755);
  const original = await start();
  await writeFile(join(moved, 'postgres', 'postmaster.pid'), `${await postmasterPid()}\n`);
  await expectNotesAt((await start(moved)).url);
  await expectNotesAt(original.url);
});

it('names the fix for a wrong password file, and replaces a lost one', async () => {
  await writeFile(join(data, 'postgres.password'), 'wrong\n');
  await expect(start()).rejects.toThrow(/delete .*postgres\.password/i);
  await rm(join(data, 'postgres.password'));
  await expectNotesAt((await start()).url);
});

it('starts afresh after an interrupted first start', async () => {
  const interrupted = join(folder, 'interrupted');
  await mkdir(join(interrupted, 'postgres.unfinished-abc123', 'base'), { recursive: true });
  await start(interrupted);
  expect((await readdir(interrupted)).sort()).toEqual(['logs', 'postgres', 'postgres.password']);
});
