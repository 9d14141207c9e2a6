import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { startPostgres } from '../cli/services/postgres.ts';
import { startTemporal } from '../cli/services/temporal.ts';
import { connectDatabase, type Database } from '../prisma/client.ts';
import { scratchFolder, startStipple, stipple } from './processes.ts';

/** A small fit, whose length is left to the test. */
export const SLOW_FIT = [
  'fit',
  'examples/pyramidal/subject-07.csv',
  '--window',
  'rect:0,1,0,1',
  '--chains',
  '2',
  '--predictions',
  '40',
];

/** However fast the samplers are, this cannot end before a test has disturbed it. */
export const ENDLESS_FIT = [...SLOW_FIT, '--draws', '1000000'];

/** Gives a run of `ENDLESS_FIT` an end a little past its furthest chain. Returns the command that should then give its result. */
export async function endSoon(db: Database, id: string) {
  const { warmup, chains } = await db.run.findUniqueOrThrow({ where: { id }, include: { chains: true } });
  const target = 100 + Math.max(...chains.map(({ iteration }) => iteration));
  await db.run.update({ where: { id }, data: { target, forecast: target } });
  return [...SLOW_FIT, '--draws', String(target - warmup)];
}

export function graphqlAt(url: string, token: string) {
  return async (query: string, variables = {}) => {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    return (
      await fetch(`${url}/graphql`, { method: 'POST', headers, body: JSON.stringify({ query, variables }) })
    ).json();
  };
}

/** Real Postgres and Temporal, with `migrate`, `serve` and `worker` as separate processes, for one test file. */
export async function startParts(serverSettings: Record<string, string> = {}) {
  const folder = await scratchFolder();
  const stops: (() => Promise<unknown>)[] = [];
  afterAll(async () => {
    for (const stop of stops.reverse()) await stop();
  });

  const postgres = await startPostgres(folder);
  const temporal = await startTemporal(folder, console.error);
  const db = connectDatabase(postgres.url);
  stops.push(postgres.stop, temporal.stop, () => db.$disconnect());
  const backends = { DATABASE_URL: postgres.url, TEMPORAL_ADDRESS: temporal.address };
  await stipple(['migrate'], backends);
  const token = (await stipple(['token'], backends)).stdout.trim();
  const server = startStipple(['serve', '--port', '0'], { ...backends, ...serverSettings });
  stops.push(() => server.signal('SIGTERM'));
  const [url] = await server.printed(/http\S+(?=\n)/);

  async function startWorker(segmentSeconds: number, threads = 2, gpuEnv?: Record<string, string>) {
    const worker = startStipple(['worker', '--threads', String(threads), ...(gpuEnv ? ['--gpu'] : [])], {
      ...backends,
      ...gpuEnv,
      STIPPLE_SEGMENT_SECONDS: String(segmentSeconds),
    });
    stops.push(() => worker.signal('SIGKILL'));
    await worker.printed(/taking work/);
    return worker;
  }
  const remote = { STIPPLE_SERVER: url, STIPPLE_TOKEN: token };
  return { folder, db, backends, url, token, remote, graphql: graphqlAt(url, token), startWorker };
}

/** `stipple up` on a free port. */
export async function startUp(folder: string, args: string[] = [], settings: Record<string, string> = {}) {
  const command = startStipple(['up', '--data', folder, '--port', '0', ...args], settings);
  const [link, url] = await command.printed(/(http\S+)\/#token=\w+(?=\n)/);
  const token = (await readFile(join(folder, 'token'), 'utf8')).trim();
  return {
    ...command,
    link,
    url,
    token,
    remote: { STIPPLE_SERVER: url, STIPPLE_TOKEN: token },
    graphql: graphqlAt(url, token),
  };
}
