import { randomUUID } from 'node:crypto';
import { afterAll, expect, it } from 'vitest';
import { scratchPostgres } from '../testing/postgres.ts';
import { defaultChainLimit, setChainLimit } from './chain-limit.ts';
import { commitSegment } from './chains.ts';
import { connectDatabase } from './client.ts';
import { migrate } from './migrate.ts';
import { requeueStranded, settleQueue, standingOf } from './queue.ts';
import { createRun, loadRun } from './runs.ts';
import { cancelRun, pauseRun, resumeRun } from './steering.ts';
import {
  anotherHasReconciled,
  forgetWorker,
  hasHardwareGpu,
  recordReconciling,
  recordWorker,
} from './workers.ts';

const postgres = await scratchPostgres();
await migrate(postgres.url);
const db = connectDatabase(postgres.url);
afterAll(() => db.$disconnect().then(postgres.stop));

function describe({ stranded, needs, running, slots, place }) {
  if (stranded) return `needs ${needs}`;
  return running ? `runs ${slots}` : `place ${place}`;
}

/** A new project with a run of each of these numbers of chains. */
async function queueOf(chainLimit, chainCounts) {
  const { id: projectId } = await db.project.create({ data: { name: 'p', chainLimit } });
  const runs = [];
  for (const chains of chainCounts)
    runs.push(
      await loadRun(
        db,
        await createRun(db, { projectId, name: 'r', analysis: 'fit', options: '{}' }, chains),
      ),
    );
  async function settled() {
    await settleQueue(db, projectId);
    const standings = await Promise.all(runs.map(({ id }) => standingOf(db, id)));
    return standings.map((each) => each && describe(each));
  }
  return { projectId, runs, settled };
}

it('deals a limit out from the front, to each project and to runs without chains apart', async () => {
  const [long, other] = [await queueOf(3, [2, 4, 1, 0, 0, 1, 0, 0]), await queueOf(3, [64])];
  expect(await long.settled()).toEqual([
    'runs 2',
    'runs 1',
    'place 1',
    'runs 1',
    'runs 1',
    'place 2',
    'runs 1',
    'place 1',
  ]);
  expect(await other.settled()).toEqual(['runs 3']);
});

it('hands on the slots of a run that stops, and puts a resumed one last', async () => {
  const { runs, settled } = await queueOf(2, [2, 2, 2]);
  await settled();
  await pauseRun(db, runs[0]);
  expect(await settled()).toEqual([undefined, 'runs 2', 'place 1']);
  await resumeRun(db, runs[0]);
  expect(await settled()).toEqual(['place 2', 'runs 2', 'place 1']);
  await cancelRun(db, runs[2]);
  expect(await settled()).toEqual(['place 1', 'runs 2', undefined]);
});

it('puts the runs that a lower limit stops at the front of those that wait', async () => {
  const { projectId, settled } = await queueOf(4, [2, 2, 2]);
  await settled();
  await setChainLimit(db, projectId, 1);
  expect(await settled()).toEqual(['runs 1', 'place 1', 'place 2']);
});

it('takes no slot from a running run for one that was submitted earlier but stored later', async () => {
  const { runs, settled } = await queueOf(3, [2, 2]);
  await pauseRun(db, runs[0]);
  await settled();
  await db.run.update({ where: { id: runs[0].id }, data: { status: 'QUEUED' } });
  expect(await settled()).toEqual(['runs 1', 'runs 2']);
});

it('starts each run once, however many workers try at once', async () => {
  const { projectId, runs } = await queueOf(4, [2, 2, 2, 2]);
  const started = await Promise.all(Array.from({ length: 8 }, () => settleQueue(db, projectId)));
  expect(started.flat()).toEqual([runs[0].id, runs[1].id]);
});

it('by default lets one project fill the workers that are alive', async () => {
  const { settled } = await queueOf(null, [64, 64]);
  expect(await settled()).toEqual(['runs 8', 'place 1']);
  const [small, large] = [randomUUID(), randomUUID()];
  const joined = [
    await recordWorker(db, { id: small, threads: 8 }),
    await recordWorker(db, { id: large, threads: 32 }),
    await recordWorker(db, { id: large, threads: 32 }),
  ];
  expect(joined).toEqual([true, true, false]);
  expect(await settled()).toEqual(['runs 64', 'runs 16']);
  await db.worker.update({ where: { id: large }, data: { seenAt: new Date(Date.now() - 120_000) } });
  expect(await settled()).toEqual(['runs 16', 'place 1']);
  await forgetWorker(db, small);
  expect(await defaultChainLimit(db)).toBe(8);
});

it('refuses a segment that set out for a target which has since been lowered', async () => {
  const { runs, settled } = await queueOf(1, [1]);
  await settled();
  await db.run.update({ where: { id: runs[0].id }, data: { target: 200 } });
  const segment = { state: new Uint8Array(1), iteration: 1, draws: [Float64Array.of(1)] };
  const commit = (target) => commitSegment(db, { ...runs[0], target }, runs[0].chains[0], segment, 1);
  expect([await commit(1000), await commit(200)]).toMatchObject([undefined, { iteration: 1 }]);
});

it('keeps runs on a GPU in a line of their own, and aside while no worker suits them', async () => {
  const { runs, settled } = await queueOf(2, [2, 2, 2, 2]);
  for (const [index, requestedBackend] of ['auto', 'gpu', 'gpu'].entries())
    await db.run.update({ where: { id: runs[index].id }, data: { backend: 'gpu', requestedBackend } });
  expect(await settled()).toEqual(['needs hardware-gpu', 'needs gpu', 'needs gpu', 'runs 2']);

  const [software, hardware] = [randomUUID(), randomUUID()];
  await recordWorker(db, { id: software, threads: 1, adapter: 'a', software: true });
  expect(await settled()).toEqual(['needs hardware-gpu', 'runs 2', 'place 1', 'runs 2']);
  expect(await hasHardwareGpu(db)).toBe(false);
  await recordWorker(db, { id: hardware, threads: 1, adapter: 'b' });
  expect(await settled()).toEqual(['place 1', 'runs 2', 'place 2', 'runs 2']);
  expect(await hasHardwareGpu(db)).toBe(true);

  // One stops, and the other loses its device.
  await forgetWorker(db, software);
  await recordWorker(db, { id: hardware, threads: 1 });
  await requeueStranded(db);
  expect(await standingOf(db, runs[1].id)).toMatchObject({
    running: false,
    stranded: true,
    slots: 0,
    place: 0,
  });
});

it('lets one worker reconcile for all', async () => {
  const [first, second] = [randomUUID(), randomUUID()];
  await recordWorker(db, { id: first, threads: 1 });
  await recordReconciling(db, first);
  const spared = (id, seconds) => anotherHasReconciled(db, id, seconds);
  expect([await spared(first, 60), await spared(second, 60), await spared(second, -1)]).toEqual([
    false,
    true,
    false,
  ]);
});
