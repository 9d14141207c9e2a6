import { Client, Connection } from '@temporalio/client';
import { DefaultLogger, Runtime, Worker } from '@temporalio/worker';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, describe, expect, it, onTestFinished } from 'vitest';
import { PACKAGE_ROOT } from '../cli/package-info.ts';
import { commitSegment } from '../prisma/chains.ts';
import { loadRun } from '../prisma/runs.ts';
import { NO_GPU_ENV, SOFTWARE_GPU_ENV } from '../testing/gpu.ts';
import { stipple, stippleJson, until } from '../testing/processes.ts';
import { ENDLESS_FIT, endSoon, SLOW_FIT, startParts } from '../testing/stack.ts';

const { db, backends, remote, graphql, ...parts } = await startParts();
const connection = await Connection.connect({ address: backends.TEMPORAL_ADDRESS });
const temporal = new Client({ connection }).workflow;
afterAll(() => connection.close());

const workers = [];
const startWorker = async (segmentSeconds, threads = 2, gpuEnv) =>
  workers[workers.push(await parts.startWorker(segmentSeconds, threads, gpuEnv)) - 1];
afterEach(() => Promise.all(workers.splice(0).map((worker) => worker.signal('SIGTERM'))));

const submit = async (args) => (await stippleJson([...args, '--detach'], remote)).id;
const runs = (...args) => stippleJson(['runs', ...args], remote);
const iterations = async (id) => (await loadRun(db, id)).chains.map(({ iteration }) => iteration);
const hasDraws = (id) => until(async () => (await iterations(id)).every((iteration) => iteration > 100));
const steer = (verb, id) => graphql(`mutation ($id: ID!) { ${verb}Run(id: $id) { status } }`, { id });

const { id: projectId } = await db.project.findFirst();
const setLimit = (limit) =>
  graphql(`mutation { setChainLimit(projectId: "${projectId}", limit: ${limit}) { id } }`);
async function limitChains(limit) {
  onTestFinished(() => setLimit(null));
  await setLimit(limit);
}
async function stateOf(id) {
  const { run } = (await graphql(`{ run(id: "${id}") { status queuePlace progress { limitedTo } } }`)).data;
  return [run.status, run.queuePlace ?? run.progress.limitedTo ?? ''].join(' ').trim();
}
const reaches = (id, state) => until(async () => (await stateOf(id)) === state);

/** A fit of the same data as another, without the wait for a command to start. */
async function fitLike(id, options, backend) {
  const { datasetId } = await loadRun(db, id);
  const start = `mutation ($datasetId: ID!, $options: FitOptionsInput, $backend: BackendChoice) {
    startFit(datasetId: $datasetId, options: $options, backend: $backend) { id } }`;
  const variables = { datasetId, backend, options: { chains: 2, predictions: 40, ...options } };
  return (await graphql(start, variables)).data.startFit.id;
}

async function importPattern(into) {
  const pattern = '{ window: "rect:0,1,0,1", x: [0.1, 0.4, 0.5, 0.9], y: [0.2, 0.8, 0.4, 0.6] }';
  const mutation = `mutation { importPatterns(name: "p", projectId: "${into}", patterns: [${pattern}]) { id } }`;
  return (await graphql(mutation)).data.importPatterns;
}

async function workflowsOf(id) {
  const found = [];
  for await (const workflow of temporal.list()) if (workflow.workflowId.includes(id)) found.push(workflow);
  return found;
}

describe('a durable run ends as an undisturbed in-process one does', () => {
  it('after its worker is killed in mid-segment', async () => {
    await limitChains(2);
    const doomed = await startWorker(0.3);
    const id = await submit(ENDLESS_FIT);
    const waiting = await fitLike(id, { draws: 10 });
    await hasDraws(id);
    await sleep(100);
    await doomed.signal('SIGKILL');
    const inHand = await Promise.all(
      (await workflowsOf(id)).map(
        async ({ workflowId }) => (await temporal.getHandle(workflowId).describe()).raw.pendingActivities,
      ),
    );
    expect(inHand.flat().some(({ lastStartedTime }) => lastStartedTime)).toBe(true);

    expect(await stateOf(waiting)).toBe('QUEUED 1');

    const args = await endSoon(db, id);
    const [undisturbed] = await Promise.all([stippleJson(args), startWorker(1)]);
    expect(await runs('show', id, '--wait')).toEqual(undisturbed);
    await reaches(waiting, 'COMPLETED');
    const { _sum } = await db.drawChunk.aggregate({ where: { runId: id }, _sum: { drawCount: true } });
    expect(_sum.drawCount).toBe(2 * undisturbed.drawsPerChain);
  });

  it('after a pause, during which nothing moves and no workflow runs', async () => {
    await startWorker(0.2);
    const id = await submit(ENDLESS_FIT);
    await hasDraws(id);
    await steer('pause', id);
    await temporal.getHandle(`run-${id}`).result();
    const paused = await iterations(id);
    expect(await runs('show', id)).toMatchObject({ id, status: 'PAUSED' });
    expect(await iterations(id)).toEqual(paused);

    // Each of these finds the workflow at another point in stopping.
    for (const delay of [0, 30, 200]) {
      await steer('resume', id);
      await sleep(delay);
      await steer('pause', id);
    }
    const args = await endSoon(db, id);
    await steer('resume', id);
    expect(await runs('show', id, '--wait')).toEqual(await stippleJson(args));
  });

  it('after being extended', async () => {
    await startWorker(1);
    const id = await submit([...SLOW_FIT, '--draws', '50']);
    await runs('show', id, '--wait');
    expect(await stipple(['runs', 'extend', id, '--draws', '50'], remote)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('above 50'),
    });
    const longer = await runs('extend', id, '--by', '25', '--wait');
    expect(longer.drawsPerChain).toBe(75);

    // A cancelled extension leaves the run as it was, with chains that are past the next target.
    await runs('extend', id, '--draws', '1000000');
    await until(async () => (await iterations(id)).every((iteration) => iteration > 200));
    expect(await runs('cancel', id)).toMatchObject({
      status: 'COMPLETED',
      progress: { fraction: 1, drawsPerChain: 75 },
    });
    expect(await runs('show', id)).toEqual(longer);
    expect((await stipple(['runs', 'export', id], remote)).stdout.trim().split('\n')).toHaveLength(151);
    expect(await runs('extend', id, '--draws', '80', '--wait')).toEqual(
      await stippleJson([...SLOW_FIT, '--draws', '80']),
    );
    const past = ['--draws', String(Math.max(...(await iterations(id))))];
    expect(await runs('extend', id, ...past, '--wait')).toEqual(await stippleJson([...SLOW_FIT, ...past]));
  });

  it('after its workflow is lost, under the stopping rule', async () => {
    const args = [...SLOW_FIT, '--seed', 'rule'];
    const id = await submit(args);
    await temporal.getHandle(`run-${id}`).terminate();
    await startWorker(0.5);
    const result = await runs('show', id, '--wait');
    expect(result).toEqual(await stippleJson(args));
    expect(result.converged).toBe(true);
  });

  it('through continue-as-new, with histories that replay', async () => {
    const args = [...SLOW_FIT, '--chains', '1', '--warmup', '200', '--draws', '10'];
    await startWorker(1e-9);
    const id = await submit(args);
    expect(await runs('show', id, '--wait')).toEqual(await stippleJson(args));

    const continued = await until(async () =>
      (await workflowsOf(id)).find(({ status }) => status.name === 'CONTINUED_AS_NEW'),
    );
    Runtime.install({ logger: new DefaultLogger('ERROR') });
    const workflowBundle = { codePath: join(PACKAGE_ROOT, 'dist/workflows/bundle.js') };
    for (const { workflowId, runId } of [continued, { workflowId: `run-${id}` }]) {
      const history = await temporal.getHandle(workflowId, runId).fetchHistory();
      expect(history.events.length).toBeLessThan(2000);
      await Worker.runReplayHistory({ workflowBundle }, history, workflowId);
    }
  });
});

/** The most segments of these runs that were in hand at once, as Temporal recorded them. */
async function mostInHand(ids) {
  const spans = [];
  const timeOf = ({ eventTime }) => Number(eventTime.seconds) + eventTime.nanos / 1e9;
  for (const { workflowId, runId, type } of (await Promise.all(ids.map(workflowsOf))).flat()) {
    if (type !== 'chainWorkflow') continue;
    const { events } = await temporal.getHandle(workflowId, runId).fetchHistory();
    for (const event of events) {
      const { result, startedEventId } = event.activityTaskCompletedEventAttributes ?? {};
      // One that finds that it is not its turn answers false.
      if (result && String(Buffer.from(result.payloads[0].data)) === 'true')
        spans.push({ from: timeOf(events[Number(startedEventId) - 1]), to: timeOf(event) });
    }
  }
  const inHandAt = (time) => spans.filter(({ from, to }) => from <= time && time < to).length;
  return Math.max(...spans.map(({ from }) => inHandAt(from)));
}

it("holds a project's queue to its limit on two workers, while another project's run goes by", async () => {
  await limitChains(3);
  const [endless] = await Promise.all([submit(ENDLESS_FIT), startWorker(0.1, 1), startWorker(0.1, 1)]);
  const [second, third, last] = [
    await fitLike(endless, { draws: 1e6 }),
    await fitLike(endless, { draws: 1e6 }),
    await fitLike(endless, { draws: 20 }),
  ];
  const states = () => Promise.all([endless, second, third, last].map(stateOf));

  const other = (await graphql('mutation { createProject(name: "Other") { id } }')).data.createProject;
  const dataset = await importPattern(other.id);
  const start = `mutation { startFit(datasetId: "${dataset.id}", options: { chains: 1, warmup: 10, draws: 10, predictions: 0 }) { id } }`;
  await reaches((await graphql(start)).data.startFit.id, 'COMPLETED');
  expect(await states()).toEqual(['RUNNING', 'RUNNING 1', 'QUEUED 1', 'QUEUED 2']);
  expect((await stipple(['runs', 'list'], remote)).stdout).toMatch(
    /queued, place 2.*\n.*queued, place 1.*\n.*running 1 of 2 chains/,
  );
  expect([await iterations(third), await iterations(last)].flat()).toEqual([0, 0, 0, 0]);
  // Each worker takes two segments at once, so three need both, and there is room for a fourth.
  while ((await mostInHand([endless, second])) < 3) await sleep(500);
  await until(async () => (await iterations(second))[0] > 100);
  expect(await mostInHand([endless, second])).toBe(3);

  await steer('pause', endless);
  await reaches(third, 'RUNNING 1');
  await until(async () => (await iterations(second))[1] > 0);
  await steer('resume', endless);
  await setLimit(1);
  await reaches(third, 'QUEUED 1');
  expect(await states()).toEqual(['QUEUED 3', 'RUNNING 1', 'QUEUED 1', 'QUEUED 2']);

  // The last has more chains than the limit, and is extended from the back of the queue.
  await Promise.all([steer('cancel', third), steer('cancel', second)]);
  await reaches(last, 'COMPLETED');
  await reaches(endless, 'RUNNING 1');
  await graphql(`mutation { extendRun(id: "${last}", draws: 40) { id } }`);
  expect(await stateOf(last)).toBe('QUEUED 1');
  await steer('cancel', endless);
  const [queued, alone] = await Promise.all([
    runs('show', last, '--wait'),
    stippleJson([...SLOW_FIT, '--draws', '40']),
  ]);
  expect(queued).toEqual(alone);
});

describe('a run that does not finish', () => {
  it('keeps its draws when cancelled, and ignores a stale attempt', async () => {
    await startWorker(0.2);
    const id = await submit(ENDLESS_FIT);
    const stale = await loadRun(db, id);
    await hasDraws(id);
    const segment = { state: new Uint8Array(1), iteration: 101, draws: [Float64Array.of(1)] };
    expect(await commitSegment(db, stale, stale.chains[0], segment, 1)).toBeUndefined();

    await runs('cancel', id);
    await until(async () => (await temporal.getHandle(`run-${id}`).describe()).status.name !== 'RUNNING');
    const kept = (await iterations(id)).reduce((total, iteration) => total + iteration - 100, 0);
    expect((await stipple(['runs', 'export', id], remote)).stdout.trim().split('\n')).toHaveLength(kept + 1);
    expect(await stipple(['runs', 'resume', id], remote)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is cancelled'),
    });
    expect((await stipple(['runs', 'show', id, '--wait'], remote)).code).toBe(1);
  });

  it('gives up its thread when paused in the middle of one long step', async () => {
    await startWorker(1);
    const id = await submit([
      'simulate',
      '--beta',
      '1000',
      '--gamma',
      '0.5',
      '--radius',
      '0.02',
      '--count',
      '1e7',
      '--stats',
    ]);
    await until(async () => (await loadRun(db, id)).plan);
    await runs('pause', id);
    await temporal.getHandle(`run-${id}`).result();
    expect(await runs('cancel', id)).toMatchObject({ status: 'CANCELLED' });
  });

  it('fails with its reason at a damaged checkpoint, and carries on once that is restored', async () => {
    await startWorker(0.2);
    const id = await submit(ENDLESS_FIT);
    await hasDraws(id);
    await steer('pause', id);
    await temporal.getHandle(`run-${id}`).result();
    const where = { runId_chainNumber: { runId: id, chainNumber: 1 } };
    const { state } = await db.checkpoint.findUnique({ where });
    await db.checkpoint.update({ where, data: { state: state.with(20, state[20] ^ 1) } });

    await runs('resume', id);
    expect(await stipple(['runs', 'show', id, '--wait'], remote)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('the checkpoint is damaged'),
    });
    await db.checkpoint.update({ where, data: { state } });
    const args = await endSoon(db, id);
    await runs('resume', id);
    expect(await runs('show', id, '--wait')).toEqual(await stippleJson(args));
  });
});

describe('a run on a GPU', () => {
  const FIT = ['fit', 'examples/pyramidal/subject-06.csv', '--window', 'rect:0,1,0,1', '--chains', '1'];
  const ON_GPU = [...FIT, '--warmup', '20', '--draws', '60', '--predictions', '0', '--backend', 'gpu'];
  const recordOf = async (id) =>
    (await graphql(`{ run(id: "${id}") { status backend requestedBackend adapters waitingFor } }`)).data.run;

  it('waits aside for a GPU worker, and survives the loss of its device with the draws of an undisturbed run', async () => {
    await limitChains(1);
    const id = await submit(ON_GPU);
    expect((await stipple(['runs', 'show', id], remote)).stdout).toContain('waiting for a GPU worker');
    expect(await recordOf(id)).toMatchObject({ status: 'QUEUED', backend: 'gpu', waitingFor: 'GPU' });

    // Each segment is one iteration, so the run is far from done when its first draws are in.
    const worker = await startWorker(1e-9, 1, SOFTWARE_GPU_ENV);
    const gpuPids = () => [...worker.output.stderr.matchAll(/"gpuPid":(\d+)/g)].map(([, pid]) => Number(pid));
    await until(async () => (await iterations(id))[0] > 25);
    process.kill(gpuPids()[0], 'SIGKILL');
    expect((await iterations(id))[0]).toBeLessThan(70);
    expect(await runs('show', id, '--wait')).toEqual(await stippleJson(ON_GPU, SOFTWARE_GPU_ENV));
    expect(gpuPids()).toHaveLength(2);

    const { workers: listed } = (await graphql('{ workers { threads adapter { name software } } }')).data;
    const { adapter } = listed.at(-1);
    expect(adapter).toEqual({ name: expect.stringMatching(/swiftshader/i), software: true });
    expect(await recordOf(id)).toMatchObject({ backend: 'gpu', adapters: [adapter.name], waitingFor: null });

    const auto = await fitLike(id, { chains: 1, warmup: 1, draws: 4, predictions: 0 }, 'AUTO');
    await reaches(auto, 'COMPLETED');
    expect(await recordOf(auto)).toMatchObject({ requestedBackend: 'AUTO', backend: 'cpu', adapters: [] });

    await worker.signal('SIGTERM');
    const again = (await graphql(`mutation { rerun(id: "${id}") { id } }`)).data.rerun.id;
    await graphql(`mutation { extendRun(id: "${id}") { id } }`);
    for (const each of [id, again]) {
      expect(await recordOf(each)).toMatchObject({ backend: 'gpu', waitingFor: 'GPU' });
      await steer('cancel', each);
    }
  });

  it('is refused where there is no GPU, or no work for one', async () => {
    expect(await stipple(['worker', '--gpu'], { ...backends, ...NO_GPU_ENV })).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('No GPU can be used'),
    });
    const { id } = await importPattern(projectId);
    const { errors } = await graphql(`mutation { startSummarize(datasetId: "${id}", backend: GPU) { id } }`);
    expect(errors[0].message).toContain('summarize has no work for a GPU');
  });
});

it('a worker that cannot start says why and exits', async () => {
  const { code, stderr } = await stipple(['worker'], { ...backends, TEMPORAL_NAMESPACE: 'absent' });
  expect([code, stderr]).toEqual([1, expect.stringContaining('has no namespace "absent"')]);
});
