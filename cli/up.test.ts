import { readFile, stat } from 'node:fs/promises';
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { afterEach, describe, expect, it } from 'vitest';
import { connectDatabase } from '../prisma/client.ts';
import { scratchFolder, stipple, stippleJson, until } from '../testing/processes.ts';
import { ENDLESS_FIT, endSoon, startUp } from '../testing/stack.ts';
import { inspectProcess } from './services/processes.ts';

const scratch = await scratchFolder();
let up;
afterEach(() => up.signal('SIGTERM'));

async function servicePids(folder) {
  const files = ['postgres/postmaster.pid', 'temporal.pid'];
  return Promise.all(files.map(async (file) => parseInt(await readFile(join(folder, file), 'utf8'))));
}

async function iterationsOf(id) {
  const { data } = await up.graphql(
    'query ($id: ID!) { run(id: $id) { progress { chains { iteration } } } }',
    { id },
  );
  return data.run.progress.chains.map(({ iteration }) => iteration);
}

describe('stipple up', () => {
  it('begins the six examples, stops cleanly on Ctrl-C, and carries on without importing them again', async () => {
    const folder = join(scratch, 'examples');
    up = await startUp(folder);
    expect((await stat(join(folder, 'token'))).mode & 0o777).toBe(0o600);
    expect(await (await fetch(`${up.url}/readyz`)).json()).toEqual({
      ready: true,
      postgres: true,
      temporal: true,
    });
    const list = async () =>
      (await up.graphql('{ runs { edges { node { id name dataset { simulated } } } } }')).data.runs.edges.map(
        ({ node }) => node,
      );
    const runs = await list();
    expect(runs).toMatchObject([
      { name: 'Pyramidal neurons', dataset: { simulated: false } },
      { name: 'Maize genotypes (simulated)', dataset: { simulated: true } },
      { name: 'Spruce, other plot (simulated)', dataset: { simulated: true } },
      { name: 'Spruce, surveyed plot (simulated)', dataset: { simulated: true } },
      { name: 'Drifting objects (simulated)', dataset: { simulated: true } },
      { name: 'Brick wall (simulated)', dataset: { simulated: true } },
    ]);

    expect(await stipple(['up', '--data', folder, '--port', '0'])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(folder),
    });
    const samePort = ['up', '--data', join(scratch, 'other'), '--port', new URL(up.url).port];
    expect(await stipple(samePort)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is already in use'),
    });

    // The first in the queue to have several chains.
    const spruce = runs[2].id;
    await until(async () => (await iterationsOf(spruce)).some(Boolean));
    const [pids, { token }, before] = [await servicePids(folder), up, await iterationsOf(spruce)];
    const { code, stderr } = await up.signal('SIGINT');
    expect([code, pids.map(inspectProcess)]).toEqual([0, [undefined, undefined]]);
    expect(stderr).not.toMatch(/warning|error/i);

    up = await startUp(folder);
    expect([up.token, await list()]).toEqual([token, runs]);
    const restored = await iterationsOf(spruce);
    expect(restored.every((iteration, chain) => iteration >= before[chain])).toBe(true);
    await until(async () =>
      (await iterationsOf(spruce)).some((iteration, chain) => iteration > restored[chain]),
    );
  });

  it('finishes a run with the draws of an undisturbed one after everything is killed', async () => {
    const folder = join(scratch, 'killed');
    const start = () => startUp(folder, ['--no-examples'], { STIPPLE_SEGMENT_SECONDS: '0.3' });
    up = await start();
    const { id } = await stippleJson([...ENDLESS_FIT, '--detach'], up.remote);
    await until(async () => (await iterationsOf(id)).every((iteration) => iteration > 100));
    const reached = await iterationsOf(id);

    const [postgres, temporal] = await servicePids(folder);
    const backends = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' })
      .trim()
      .split('\n')
      .map((line) => line.trim().split(/\s+/).map(Number))
      .flatMap(([pid, parent]) => (parent === postgres ? [pid] : []));
    const killed = up.signal('SIGKILL');
    for (const pid of [postgres, temporal, ...backends])
      if (inspectProcess(pid)) process.kill(pid, 'SIGKILL');
    await killed;

    up = await start();
    const recovered = await iterationsOf(id);
    expect(recovered.every((iteration, chain) => iteration >= reached[chain])).toBe(true);
    const db = connectDatabase(/DATABASE_URL='(.*)'/.exec(await readFile(join(folder, 'env'), 'utf8'))[1]);
    const args = await endSoon(db, id).finally(() => db.$disconnect());
    const [result, undisturbed] = await Promise.all([
      stippleJson(['runs', 'show', id, '--wait'], up.remote),
      stippleJson(args),
    ]);
    expect(result.drawsSha256).toBe(undisturbed.drawsSha256);
  });
});
