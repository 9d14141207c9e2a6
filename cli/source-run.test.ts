import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { dotsPng, writeImageStudy } from '../testing/images.ts';
import { stipple, stippleJson, until } from '../testing/processes.ts';
import { startParts } from '../testing/stack.ts';

const { folder, db, url, remote, graphql, startWorker } = await startParts();
const FIT = ['fit', 'examples/cells.csv', '--window', 'rect:0,1,0,1', '--fix', 'radius=0.08'];
const SHORT = ['--chains', '1', '--warmup', '10', '--draws', '20', '--predictions', '0'];
const detach = async (args) => (await stippleJson([...args, '--detach'], remote)).id;

const paused = await detach([...FIT, ...SHORT]);
await stipple(['runs', 'pause', paused], remote);
await startWorker(1);
const [fit, other] = [await detach([...FIT, ...SHORT]), await detach(['simulate', '--points', '3'])];
const out = join(folder, 'fit');
await stipple(['runs', 'show', fit, '--wait', '--out', out], remote);

const start = (options) =>
  graphql('mutation ($options: SimulateOptionsInput) { startSimulate(options: $options) { id } }', {
    options,
  });
const STORED = `query ($id: ID!) { run(id: $id) {
  options { ... on SimulateOptions { beta gamma radius window process scaling { rings { eta1 } } } }
  result { ... on SimulateResult { method process parameters { beta } } } } }`;

it('gives the same patterns from a folder, a file and an id, here and on the server', async () => {
  const from = (run, settings?) => stippleJson(['simulate', '--run', run, '--count', '2'], settings);
  const expected = await from(out);
  expect(expected.parameters).toHaveLength(2);
  expect(await from(join(out, 'result.json'), remote)).toEqual(expected);
  const utf16 = join(folder, 'utf16.json');
  await writeFile(utf16, `\ufeff${await readFile(join(out, 'result.json'), 'utf8')}`, 'utf16le');
  expect(await from(utf16)).toEqual(expected);
  expect(await from(fit, remote)).toEqual(expected);

  const { id } = (await start({ run: fit, count: 2 })).data.startSimulate;
  expect(await stippleJson(['runs', 'show', id, '--wait'], remote)).toEqual(expected);
  const { options } = (await graphql(STORED, { id })).data.run;
  expect(options).toMatchObject({ radius: 0.08, window: 'rect:0,1,0,1', beta: expect.any(Number) });
});

it.each([
  ['an unknown id', 'nonsense', 'no run with the id'],
  ["another analysis's run", other, 'a run of simulate, not of fit or compare'],
  ['an unfinished run', paused, 'paused, not completed'],
])('refuses %s', async (_what, run, cause) => {
  const { code, stderr } = await stipple(['simulate', '--run', run], remote);
  expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
  expect((await start({ run })).errors[0].message).toContain(cause);
});

it('refuses files that hold no finished fit, and never overwrites one', async () => {
  const [state, damaged] = [join(folder, 'state.json'), join(folder, 'damaged.json')];
  await writeFile(state, (await stipple(['runs', 'show', paused, '--json'], remote)).stdout);
  await writeFile(damaged, (await readFile(join(out, 'result.json'), 'utf8')).replace('meanArea', 'area'));
  for (const [args, cause] of [
    [[fit], 'give --server too'],
    [[folder], 'holds no result.json'],
    [['examples/cells.csv'], 'is not a result'],
    [['package.json'], 'not the result of a fit or compare'],
    [[state], 'paused, not completed'],
    [[damaged], 'damaged'],
    [[out, '--out', out], 'would replace'],
  ]) {
    const { code, stderr } = await stipple(['simulate', '--run', ...args]);
    expect([code, stderr]).toEqual([2, expect.stringContaining(cause)]);
  }
});

it('calibrates and reconstructs durably as in-process, also when extended', async () => {
  const [spruce, calibration] = ['examples/spruce-simulated', join(folder, 'calibration')];
  const calibrate = [
    'calibrate',
    `${spruce}/study.csv`,
    '--method',
    'chain',
    '--chains',
    '1',
    '--warmup',
    '10',
    '--draws',
    '30',
  ];
  const noise = await detach(calibrate);
  const here = await stippleJson([...calibrate, '--out', calibration]);
  expect(await stippleJson(['runs', 'show', noise, '--wait'], remote)).toEqual(here);

  const reconstruct = [
    'reconstruct',
    `${spruce}/other-observed.csv`,
    '--window',
    'rect:0,400,0,410',
    '--process',
    'strauss',
    '--chains',
    '2',
    '--warmup',
    '10',
    '--functions',
    'L',
  ];
  const id = await detach([...reconstruct, '--noise', noise, '--draws', '20']);
  await stipple(['runs', 'show', id, '--wait'], remote);
  await stipple(['runs', 'extend', id, '--draws', '45'], remote);
  const expected = await stippleJson([...reconstruct, '--noise', calibration, '--draws', '45']);
  expect(await stippleJson(['runs', 'show', id, '--wait'], remote)).toEqual(expected);
  const { data } = await graphql(
    'query ($id: ID!) { credibilityBands(runId: $id) { median holdsObserved } }',
    { id },
  );
  expect(data.credibilityBands).toEqual([{ median: expected.bands[0].median, holdsObserved: false }]);

  const { code, stderr } = await stipple([...reconstruct, '--noise', fit], remote);
  expect([code, stderr]).toEqual([2, expect.stringContaining('a run of fit, not of calibrate')]);
});

it('appends frames to a run of track, from its checkpoint if it can, with the result of a run over all', async () => {
  const [header, ...rows] = (await readFile('examples/drift-simulated/detected.csv', 'utf8'))
    .trim()
    .split('\n');
  const framesOf = (from, to) =>
    [header, ...rows.filter((row) => parseInt(row) >= from && parseInt(row) <= to)].join('\n');
  const [early, late] = ['early.csv', 'late.csv'].map((name) => join(folder, name));
  await Promise.all([writeFile(early, framesOf(1, 3)), writeFile(late, framesOf(36, 40))]);
  const options = [
    '--window',
    'rect:0,200,0,200',
    '--detection',
    '0.9',
    '--clutter',
    '5',
    '--noise-sd',
    '1',
    '--particles',
    '50',
  ];
  const id = await detach(['track', early, ...options]);
  const completed = () =>
    until(async () => (await db.run.findUnique({ where: { id } })).status === 'COMPLETED');
  const append = (text) =>
    graphql(
      'mutation ($id: ID!, $text: String) { appendFrames(id: $id, files: [{ name: "a.csv", text: $text }]) { id } }',
      { id, text },
    );
  const chunks = async () =>
    (await db.drawChunk.findMany({ where: { runId: id }, orderBy: { firstDraw: 'asc' } })).map(
      ({ firstDraw }) => firstDraw,
    );

  // The motion is estimated from 30 frames, so the first addition starts the run again.
  await completed();
  await append(framesOf(4, 35));
  await completed();
  expect((await append(framesOf(35, 36))).errors[0].message).toContain("after the run's last, 35");
  const before = await chunks();
  const all = await stippleJson(['track', 'examples/drift-simulated/detected.csv', ...options]);
  expect(await stippleJson(['runs', 'append', id, late, '--wait'], remote)).toEqual(all);
  expect([before.includes(3), await chunks()]).toEqual([false, [...before, 35]]);
  const { errors } = await graphql('mutation ($id: ID!) { extendRun(id: $id) { id } }', { id });
  expect(errors[0].message).toContain('append frames to it instead');
});

it('takes images through a durable run to pictures and a dataset of points', async () => {
  const { table, first } = await writeImageStudy(folder);
  const [here, there] = [join(folder, 'here'), join(folder, 'there')];
  const detect = ['detect', table, '--method', 'neighbourhood', '--pixel-size', '2'];
  const [expected, id] = await Promise.all([stippleJson([...detect, '--out', here]), detach(detect)]);
  expect(await stippleJson(['runs', 'show', id, '--wait', '--out', there], remote)).toEqual(expected);
  expect(await readFile(join(there, 'probability.png'))).toEqual(
    await readFile(join(here, 'probability.png')),
  );
  expect((await fetch(`${url}/runs/${id}/pictures/probability.png`)).status).toBe(401);
  const headers = { authorization: `Bearer ${remote.STIPPLE_TOKEN}` };
  expect((await fetch(`${url}/runs/${id}/pictures/a.png`, { headers })).status).toBe(404);

  const images = 'imageCount images { name group width window preview }';
  const { dataset } = (await graphql(`{ run(id: "${id}") { dataset { id ${images} } } }`)).data.run;
  const preview = expect.stringMatching(/^data:image\/jpeg;base64,/);
  expect(dataset.images).toEqual([
    { name: 'a', group: 'wt', width: 100, window: null, preview },
    { name: 'b', group: 'bm3', width: 120, window: 'rect:0,80,0,100', preview },
  ]);
  const upload = (bytes) =>
    graphql(
      `mutation { importFiles(name: "i", files: [{ name: "a.png", base64: "${bytes.toString('base64')}" }]) { ${images} } }`,
    );
  const png = await readFile(first);
  expect((await upload(png)).data.importFiles).toEqual({
    imageCount: 1,
    images: [{ ...dataset.images[0], group: null }],
  });

  const found = (run) => `importDetections(runId: "${run}") { id yDown groups { name pointCount } }`;
  const points = (await graphql(`mutation { ${found(id)} }`)).data.importDetections;
  expect(points.yDown).toBe(true);
  expect(points.groups).toEqual(
    expected.images.map(({ group, x }) => ({ name: group, pointCount: x.length })),
  );

  const stored = () => Promise.all([db.dataset.count(), db.run.count()]);
  const before = await stored();
  expect((await upload(png.subarray(0, 200))).errors[0].message).toContain(
    'a.png: this PNG image is truncated',
  );
  for (const [field, cause] of [
    [`startFit(datasetId: "${dataset.id}") { id }`, 'run detect on it first'],
    [`startDetect(datasetId: "${points.id}") { id }`, 'takes images, but the dataset holds points'],
    [found(fit), 'names one of fit'],
  ]) {
    expect((await graphql(`mutation { ${field} }`)).errors[0].message).toContain(cause);
  }
  expect(await stored()).toEqual(before);
});

it('maps a texture durably as in-process, with the same tables and figures', async () => {
  const [image, training] = ['seen.png', 'face-on.png'].map((name) => join(folder, name));
  await Promise.all([writeFile(image, await dotsPng(4)), writeFile(training, await dotsPng(5))]);
  const [here, there] = [join(folder, 'texture-here'), join(folder, 'texture-there')];
  const short = ['--tiles', '2', '--chains', '1', '--warmup', '2', '--draws', '4'];
  const texture = ['texture', image, '--training', training, ...short];
  const [expected, durable] = await Promise.all([
    stippleJson([...texture, '--out', here]),
    stippleJson([...texture, '--out', there], remote),
  ]);
  expect(durable).toEqual(expected);
  for (const file of ['marks.csv', 'marks.svg', 'reconstruction.png', 'trace-count-tile-2.svg'])
    expect(await readFile(join(there, file), 'latin1')).toBe(await readFile(join(here, file), 'latin1'));
  expect(await readFile(join(here, 'marks.svg'), 'utf8')).toContain('href="data:image/jpeg');
});

it('lists the runs that can be built on', async () => {
  const { data } = await graphql('{ runs(status: COMPLETED, analyses: ["fit"]) { edges { node { id } } } }');
  expect(data.runs.edges).toEqual([{ node: { id: fit } }]);
});

it('serves options as release 0.1 stored them', async () => {
  const id = await detach(['simulate', '--points', '3']);
  await stipple(['runs', 'show', id, '--wait'], remote);
  const model = { beta: 5, gamma: 0.5, radius: 0.1, window: 'rect:0,1,0,1' };
  const old = { ...model, count: 1, stats: false, method: 'auto', sweeps: 200, seed: '1' };
  await db.run.update({ where: { id }, data: { options: JSON.stringify(old) } });
  expect((await graphql(STORED, { id })).data.run.options).toEqual({
    ...model,
    process: null,
    scaling: null,
  });
});
