import { cp, mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, expect, it, onTestFinished } from 'vitest';
import { sqlToReachSchema } from '../scripts/schema-engine.js';
import { scratchPostgres, type ScratchPostgres } from '../testing/postgres.ts';
import { loadRecords, readDraws } from './chains.ts';
import { connectDatabase } from './client.ts';
import { listGroups, loadDataset, storeDataset } from './datasets.ts';
import { listImages, loadImage, packImages } from './images.ts';
import { migrate, MIGRATIONS_FOLDER } from './migrate.ts';
import { loadResultFields } from './result-fields.ts';
import { loadRun } from './runs.ts';
import { completeRun } from './summaries.ts';

const id = (last: number): string => `'00000000-0000-0000-0000-00000000000${last}'`;
/** A pattern of the point (1, 2), and a run with one draw of the value 2, as the first schema held them. */
const FIRST_SCHEMA_ROWS = `
  INSERT INTO "Project" (id, name) VALUES (${id(1)}, 'p');
  INSERT INTO "Dataset" (id, "projectId", name, description, simulated, sha256, "patternCount", "pointCount", warnings)
    VALUES (${id(2)}, ${id(1)}, 'd', '', false, '', 1, 1, '{}');
  INSERT INTO "Pattern" (id, "datasetId", position, name, "window", "pointCount", points)
    VALUES (${id(3)}, ${id(2)}, 0, 'a', 'rect:0,3,0,3', 1, '\\x000000000000f03f0000000000000040');
  INSERT INTO "Run" (id, "projectId", "datasetId", name, analysis, options, target)
    VALUES (${id(4)}, ${id(1)}, ${id(2)}, 'r', 'fit', '{}', 1);
  INSERT INTO "Chain" ("runId", number, iteration) VALUES (${id(4)}, 1, 1);
  INSERT INTO "DrawChunk" ("runId", "chainNumber", "firstDraw", "drawCount", columns)
    VALUES (${id(4)}, 1, 0, 1, '\\x0000000000000040');`;
/** Two results; Postgres cannot parse the second as JSON. */
const RESULTS = ['seed', 'a\0\ud800'].map((seed) => ({ seed, bands: [{ r: [0.1, 1e-300] }] }));
const RESULT_ROWS = RESULTS.map(
  (result, i) => `
  INSERT INTO "Run" (id, "projectId", name, analysis, options) VALUES (${id(5 + i)}, ${id(1)}, 'r', 'compare', '{}');
  INSERT INTO "Summary" VALUES (${id(5 + i)}, 1, true, '${JSON.stringify(result)}', '[]', now());`,
).join('');

let postgres: ScratchPostgres;

beforeAll(async () => {
  postgres = await scratchPostgres();
  const first = await mkdtemp(join(tmpdir(), 'stipple-first-schema-'));
  await cp(join(MIGRATIONS_FOLDER, '0001_initial'), join(first, '0001_initial'), { recursive: true });
  await migrate(postgres.url, first).finally(() => rm(first, { recursive: true }));
  await execute(FIRST_SCHEMA_ROWS + RESULT_ROWS);
  await migrate(postgres.url);
});
afterAll(() => postgres.stop());

async function execute(sql: string): Promise<void> {
  const client = new pg.Client(postgres.url);
  await client.connect();
  await client.query(sql).finally(() => client.end());
}

it('migrates a database to exactly schema.prisma', async () => {
  const advice = 'schema.prisma has changes that need a migration: node scripts/new-migration.js NAME';
  expect(await sqlToReachSchema(postgres.url), advice).toBe('');
});

it('keeps what the first schema stored', async () => {
  const db = connectDatabase(postgres.url);
  onTestFinished(() => db.$disconnect());
  const run = await loadRun(db, id(4).slice(1, -1));
  const pattern = {
    position: 0,
    name: 'a',
    group: null,
    window: 'rect:0,3,0,3',
    x: Float64Array.of(1),
    y: Float64Array.of(2),
  };
  expect(await loadDataset(db, run.dataset)).toStrictEqual({ replicates: [pattern], warnings: [] });
  expect(await listImages(db, { runId: run.id })).toEqual([]);
  expect((await readDraws(db, run, run.chains[0]).next()).value).toEqual([Float64Array.of(2)]);
  expect(await loadRecords(db, run.chains[0])).toHaveLength(0);
});

it('splits the results that it stored, and reads whole any that it cannot split', async () => {
  const db = connectDatabase(postgres.url);
  onTestFinished(() => db.$disconnect());
  const bandsOf = async (last) =>
    (await loadResultFields(db, id(last).slice(1, -1), ['bands', 'absent'])).result;
  expect([await bandsOf(5), await bandsOf(6)]).toEqual([{ bands: RESULTS[0].bands }, RESULTS[1]]);
});

it('stores images beside them, bit for bit, in memory that threads share', async () => {
  const db = connectDatabase(postgres.url);
  onTestFinished(() => db.$disconnect());
  // Just over one strip.
  const deep = new Uint16Array(3 * 1000 * 700).map((_, i) => i % 65521);
  const images = [
    {
      name: 'a',
      group: 'wt',
      width: 1000,
      height: 700,
      channels: 3,
      samples: deep,
      window: 'disc:9,9,5',
      focal: 1 / 3,
    },
    { name: 'b', group: null, width: 2, height: 1, channels: 1, samples: Uint8Array.of(0, 7, 9).subarray(1) },
  ];
  const label = { projectId: id(1).slice(1, -1), name: 'i', description: '', simulated: true, sha256: '' };
  const stored = await storeDataset(
    db,
    label,
    { replicates: [], images, warnings: [] },
    await packImages(images),
  );
  const loaded = (await loadDataset(db, stored)).images;
  const plain = ({ samples, ...rest }) => [rest, samples.constructor, samples.join()];
  expect(loaded.map(plain)).toStrictEqual(images.map(plain));
  expect(loaded[0].samples.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(await listGroups(db, stored.id)).toEqual([
    { name: 'wt', imageCount: 1, patternCount: 0, pointCount: 0 },
  ]);
});

it("replaces a run's pictures when it completes again, but not for a stale attempt", async () => {
  const db = connectDatabase(postgres.url);
  onTestFinished(() => db.$disconnect());
  const run = await loadRun(db, id(4).slice(1, -1));
  const complete = (shade) => {
    const pictures = [{ name: 'map', width: 1, height: 1, channels: 1, samples: Uint8Array.of(shade) }];
    return completeRun(db, run, { drawsPerChain: 1, result: {}, traces: [], pictures });
  };
  await complete(1);
  await db.run.update({ where: { id: run.id }, data: { status: 'RUNNING' } });
  expect([await complete(2), await complete(3)]).toEqual([true, false]);
  const [picture, ...others] = await listImages(db, { runId: run.id });
  expect([[...(await loadImage(db, picture)).samples], others]).toEqual([[2], []]);
});

it('does detect drift', async () => {
  await execute('ALTER TABLE "Run" ADD stray integer');
  onTestFinished(() => execute('ALTER TABLE "Run" DROP stray'));
  expect(await sqlToReachSchema(postgres.url)).toContain('DROP COLUMN "stray"');
});
