import { setTimeout as sleep } from 'node:timers/promises';
import { findAnalysis } from '../../analyses/index.ts';
import { loadStudy } from '../../cli/inputs.ts';
import { readDraws } from '../../prisma/chains.ts';
import type { Database } from '../../prisma/client.ts';
import { packColumns } from '../../prisma/columns.ts';
import { concatenate } from '../../core/numeric/arrays.ts';
import { loadRun, type RunRecord } from '../../prisma/runs.ts';
import { importDataset, submitRun } from '../../server/submit.ts';
import { example } from '../../validation/studies.ts';

export const CHAINS = 4;
export const REAL_DRAWS = 250;
/** How often a chunk repeats the real draws, and the chunks of a chain: 12,500 draws. */
const [REPEATS, CHUNKS] = [10, 5];
const DRAWS_PER_CHAIN = REAL_DRAWS * REPEATS * CHUNKS;
const RUNS_PER_DATASET = 10;
const RUNS_PER_STATEMENT = 25;

const study = (): ReturnType<typeof loadStudy> => loadStudy(example('pyramidal/study.csv'), undefined, {});

/** Submits a pooled comparison of the pyramidal neurons. The worker's reconciler starts it. */
export async function submitComparison(db: Database, draws: number): Promise<string> {
  const { projectId, userId } = await db.membership.findFirstOrThrow();
  const [data, options] = [study(), { model: 'pooled', chains: CHAINS, draws }];
  const dataset = await importDataset(
    db,
    { projectId, name: 'Neurons', description: '', simulated: false },
    data,
  );
  return submitRun(db, { projectId, userId, analysis: findAnalysis('compare'), options, dataset, data });
}

export async function runOnce(
  db: Database,
  id: string,
  isReady: (run: RunRecord) => boolean,
): Promise<RunRecord> {
  for (; ; await sleep(200)) {
    const run = await loadRun(db, id);
    if (!run || run.error) throw new Error(`the run failed: ${run?.error}`);
    if (isReady(run)) return run;
  }
}

/** Stores this many copies of a completed run, each with its own rows of draws and result, and returns their ids. */
export async function copyRun(db: Database, real: RunRecord, count: number): Promise<string[]> {
  const { projectId, createdById, analysis, options, plan, release, backend, warmup, finishedAt } = real;
  const [data, datasetIds] = [study(), [] as string[]];
  for (let i = 0; i < count; i += RUNS_PER_DATASET) {
    const label = { projectId, name: `Neurons ${i}`, description: '', simulated: false };
    datasetIds.push((await importDataset(db, label, data)).id);
  }
  const target = warmup + DRAWS_PER_CHAIN;
  const shared = { projectId, createdById, analysis, options, plan, release, backend, warmup, finishedAt };
  const runs = await db.run.createManyAndReturn({
    data: Array.from({ length: count }, (_, i) => ({
      ...shared,
      name: `Copy ${i + 1}`,
      datasetId: datasetIds[Math.floor(i / RUNS_PER_DATASET)],
      status: 'COMPLETED' as const,
      target,
      forecast: target,
    })),
    select: { id: true },
  });
  const ids = runs.map(({ id }) => id);
  await db.chain.createMany({
    data: ids.flatMap((runId) => real.chains.map(({ number }) => ({ runId, number, iteration: target }))),
  });

  await repeatDraws(db, real, ids[0]);
  for (let from = 0; from < count; from += RUNS_PER_STATEMENT)
    await copyRows(db, real.id, ids[0], ids.slice(from, from + RUNS_PER_STATEMENT));
  await db.$executeRaw`ANALYZE`;
  // Otherwise Postgres would still be writing all this out while the clients are timed.
  await db.$executeRaw`CHECKPOINT`;
  return ids;
}

async function repeatDraws(db: Database, real: RunRecord, runId: string): Promise<void> {
  for (const chain of real.chains) {
    const segments: (readonly Float64Array[])[] = [];
    for await (const segment of readDraws(db, real, chain)) segments.push(segment);
    const repeated = Array.from({ length: REPEATS }, () => segments).flat();
    const columns = packColumns(
      segments[0].map((_, c) => concatenate(repeated.map((segment) => segment[c]))),
    );
    const drawCount = REAL_DRAWS * REPEATS;
    await db.drawChunk.createMany({
      data: Array.from({ length: CHUNKS }, (_, i) => ({
        runId,
        chainNumber: chain.number,
        firstDraw: i * drawCount,
        drawCount,
        columns,
      })),
    });
  }
}

/** Inside Postgres, which copies a compressed value as it is. */
async function copyRows(db: Database, resultOf: string, drawsOf: string, ids: string[]): Promise<void> {
  await db.$executeRaw`
    INSERT INTO "DrawChunk" ("runId", "chainNumber", "firstDraw", "drawCount", columns)
    SELECT id, "chainNumber", "firstDraw", "drawCount", columns FROM "DrawChunk", unnest(${ids}::uuid[]) id
    WHERE "runId" = ${drawsOf}::uuid AND id <> "runId"`;
  await db.$executeRaw`
    INSERT INTO "Summary" ("runId", "drawsPerChain", final, result, traces, "updatedAt")
    SELECT id, ${DRAWS_PER_CHAIN}::int, final, result, traces, "updatedAt" FROM "Summary", unnest(${ids}::uuid[]) id
    WHERE "runId" = ${resultOf}::uuid`;
  await db.$executeRaw`
    INSERT INTO "ResultField" ("runId", name, json)
    SELECT id, name, json FROM "ResultField", unnest(${ids}::uuid[]) id WHERE "runId" = ${resultOf}::uuid`;
}

/** As Postgres counts them. */
export async function describeStore(db: Database): Promise<string> {
  const [{ runs, draws, bytes, disk }] = await db.$queryRaw<Record<string, number>[]>`
    SELECT count(DISTINCT "runId")::float AS runs, sum("drawCount")::float AS draws,
      sum(octet_length(columns))::float AS bytes, pg_database_size(current_database())::float AS disk
    FROM "DrawChunk"`;
  return (
    `${runs.toLocaleString('en')} runs hold ${draws.toLocaleString('en')} draws of ${bytes / draws / 8} values: ` +
    `${(bytes / 1e9).toFixed(2)} GB, in a database of ${(disk / 1e9).toFixed(2)} GB on disk.`
  );
}
