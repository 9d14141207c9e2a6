import { startApi } from '../../cli/parts.ts';
import { Api } from '../../cli/remote/api.ts';
import { createLog, DEFAULT_QUEUE } from '../../cli/settings.ts';
import { alignColumns } from '../../cli/views/view.ts';
import { quantileOfSorted } from '../../core/diagnostics/quantile.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { connectDatabase } from '../../prisma/client.ts';
import { cancelRun } from '../../prisma/steering.ts';
import { Clients, type Timing } from './clients.ts';
import { LISTS, QUERIES } from './queries.ts';
import { withStack, type Stack } from './stack.ts';
import { statementsOf } from './statements.ts';
import { copyRun, describeStore, REAL_DRAWS, runOnce, submitComparison } from './store.ts';

const RUNS = Number(process.env.STIPPLE_BENCH_RUNS || 1000);
const CLIENTS = 50;
const ROUNDS = 3;
const MAX_RATIO = 5;
const LENGTHS = [2, 10, 100, 500];

/** Times the API over a large store while chains run. Returns whether results stay near the cost of a trivial query. */
export function benchApi(): Promise<boolean> {
  return withStack(async (stack) => {
    const db = connectDatabase(stack.databaseUrl);
    try {
      const started = performance.now();
      const real = await runOnce(
        db,
        await submitComparison(db, REAL_DRAWS),
        ({ status }) => status === 'COMPLETED',
      );
      const [runIds, busyId] = [await copyRun(db, real, RUNS), await submitComparison(db, 1_000_000)];
      console.log(`\nThe API under load\n\n${await describeStore(db)}`);
      console.log(
        `All but one are copies of one real comparison, with its draws repeated. Set-up took ${Math.round((performance.now() - started) / 1000)} s.\n`,
      );

      const before = await runOnce(db, busyId, ({ chains }) =>
        chains.every(({ iteration }) => iteration > 0),
      );
      const isQuick = await timeQueries(stack, runIds);
      const after = await runOnce(db, busyId, () => true);
      const advances = after.chains.map(({ iteration }, i) => iteration - before.chains[i].iteration);
      console.log(`\nMeanwhile ${advances.length} chains ran ${sum(advances)} iterations.\n`);

      const isFlat = await countStatements(stack);
      await cancelRun(db, after);
      return isQuick && isFlat && advances.every((advance) => advance > 0);
    } finally {
      await db.$disconnect();
    }
  });
}

/** Each query has the server to itself: in a mix, all would share one wait, and every ratio would be near 1. */
async function timeQueries(stack: Stack, runIds: readonly string[]): Promise<boolean> {
  const clients = new Clients(stack, CLIENTS);
  const queries = Object.entries(QUERIES).map(([name, query]) => ({ name, query, timings: [] as Timing[] }));
  try {
    // The compiler warms up on one run, so that every other is first read while it is timed.
    for (const { query } of queries)
      await clients.ask(
        query,
        runIds.map(() => runIds[0]),
      );
    for (let round = 0; round < ROUNDS; round++)
      for (const { query, timings } of queries) timings.push(...(await clients.ask(query, runIds)));
  } finally {
    clients.close();
  }

  const rows = queries.map(({ name, timings }) => {
    const sorted = Float64Array.from(timings, ({ milliseconds }) => milliseconds).sort();
    const [p50, p95] = [0.5, 0.95].map((share) => quantileOfSorted(sorted, share));
    return { name, p50, p95, requests: timings.length, kB: timings[0].bytes / 1000 };
  });
  const cells = rows.map(({ name, requests, kB, p50, p95 }) => [
    name,
    String(requests),
    kB.toFixed(1),
    p50.toFixed(0),
    p95.toFixed(0),
    (p95 / rows[0].p95).toFixed(1),
  ]);
  console.log(
    alignColumns([[`${CLIENTS} clients`, 'requests', 'reply kB', 'p50 ms', 'p95 ms', 'p95 ratio'], ...cells]),
  );
  return rows.every(({ p95 }) => p95 <= MAX_RATIO * rows[0].p95);
}

/** Through a second API on the same database, in this process, where the driver can be watched. */
async function countStatements({ databaseUrl, temporalAddress, token }: Stack): Promise<boolean> {
  const temporal = { address: temporalAddress, ...DEFAULT_QUEUE };
  const server = await startApi({ databaseUrl, temporal, host: '127.0.0.1', port: 0, log: createLog() });
  const api = new Api({ server: server.url, token });
  const rows: [string, ...number[]][] = [];
  try {
    await api.request(QUERIES.trivial);
    for (const [name, query] of Object.entries(LISTS)) {
      const counts: number[] = [];
      for (const first of LENGTHS)
        counts.push((await statementsOf(() => api.request(query, { first }))).length);
      rows.push([name, ...counts]);
    }
  } finally {
    await server.stop();
  }
  console.log(
    alignColumns([['SQL statements for a page of', ...LENGTHS], ...rows].map((row) => row.map(String))),
  );
  return rows.every(([, shortest, ...longer]) => longer.every((count) => count <= shortest));
}
