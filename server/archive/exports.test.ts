import { parse } from 'csv-parse/sync';
import { hash } from 'node:crypto';
import { once } from 'node:events';
import { readFile, writeFile } from 'node:fs/promises';
import { request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { SaxesParser } from 'saxes';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { drawsSha256 } from '../../analyses/draws.ts';
import { findAnalysis, joinSegments, storedOptions } from '../../analyses/index.ts';
import { unzipped, writeArchive } from '../../formats/archive/fixtures/zips.ts';
import { loadCheckpoint, readDraws } from '../../prisma/chains.ts';
import { loadDataset } from '../../prisma/datasets.ts';
import { loadRun } from '../../prisma/runs.ts';
import { loadResult } from '../../prisma/summaries.ts';
import { ARCHIVED } from '../../testing/archived-columns.ts';
import { stipple, stippleJson, until } from '../../testing/processes.ts';
import { startParts } from '../../testing/stack.ts';
import { bearer } from '../../testing/visitor.ts';
import { analyseHere } from '../../validation/studies.ts';
import { AWKWARD, completed, fillProject, TINY } from './fixtures/project.ts';

const { folder, db, url, token, remote, startWorker } = await startParts({ STIPPLE_PNG_DPI: '50' });
await startWorker(0.2);
const owner = bearer(url, token);
const project = await fillProject(db, owner);

const download = async (path) => Buffer.from(await (await owner.request(path)).arrayBuffer());
const post = (body) => owner.request('/projects/archive.zip', { method: 'POST', body });
const rerun = async (id) => completed(db, (await owner.ask(`mutation { rerun(id: "${id}") { id } }`)).id);
const runsOf = (projectId) => db.run.findMany({ where: { projectId }, orderBy: { id: 'asc' } });

describe('a rerun', () => {
  it.concurrent.each(Object.keys(project.runs))(
    'of a run that was %s ends as the original did',
    async (kind) => {
      const [original, id] = [project.runs[kind], await rerun(project.runs[kind])];
      expect(await loadResult(db, id)).toEqual(await loadResult(db, original));
      expect(await owner.ask(`{ run(id: "${id}") { rerunOfId rerunWarning } }`)).toEqual({
        rerunOfId: original,
        rerunWarning: null,
      });
    },
  );

  it('on the command line is checked against the original, and warns of another release', async () => {
    await db.run.update({ where: { id: project.runs.extended }, data: { release: '0.3.0' } });
    const { stdout, stderr } = await stipple(['runs', 'rerun', project.runs.extended, '--wait'], remote);
    expect(stderr).toMatch(/computed by release 0\.3\.0[^]*is the same as the original's/);
    expect(stdout).toContain('é\\u001b[2J\\u009b');
    expect(stdout + stderr).not.toMatch(/[^\P{Cc}\n]/u);
  });
});

describe('results.zip', () => {
  it("holds every format, in which a user's text stays text", async () => {
    const response = await owner.request(`/runs/${project.runs.extended}/results.zip`);
    expect(response.headers.get('content-disposition')).toMatch(
      /^attachment; filename="[\w?-]+-results\.zip"; filename\*=UTF-8''1-1-text-script-[\w%-]+\.zip$/,
    );
    const files = unzipped(Buffer.from(await response.arrayBuffer()));
    expect(JSON.parse(files['run.json'])).toMatchObject({ name: AWKWARD, options: { maxDraws: 20 } });
    expect(JSON.parse(files['posteriors.json'])[0].group).toBe(AWKWARD);
    expect(parse(files['posteriors.csv'])[1][0]).toBe(`'${AWKWARD}`);
    expect(String(files['report.html'])).not.toContain('<script');

    const [header, ...draws] = parse(files['draws.csv']);
    expect([header[3], draws.length]).toEqual([`beta[${AWKWARD}]`, 60]);
    expect(parse(files['draws-chain-2.csv']).slice(1)).toEqual(draws.slice(30).map((row) => row.slice(3)));

    const svgs = Object.keys(files).filter((name) => name.endsWith('.svg'));
    expect(svgs).toContain('contrast-beta.svg');
    for (const name of svgs) {
      const parser = new SaxesParser();
      parser.on('opentag', (tag) => expect(tag.name).not.toBe('script'));
      parser.write(String(files[name])).close();
      const png = sharp(files[name.replace(/svg$/, 'png')]);
      expect((await png.metadata()).width).toBe(280);
      expect((await png.stats()).channels[0].min).toBeLessThan(128);
    }
  });

  it("holds a run's pictures", async () => {
    const { pictured } = project.runs;
    const files = unzipped(await download(`/runs/${pictured}/results.zip`));
    expect(files['probability.png']).toEqual(await download(`/runs/${pictured}/pictures/probability.png`));
    expect(String(files['detections.svg'])).toContain('data:image/jpeg');
  });
});

/** Every archived row of a project, in a form that its copy should share: kept columns, and links as places. */
async function rowsOf(projectId) {
  const [own, ofDataset, ofRun] = [{ projectId }, { dataset: { projectId } }, { run: { projectId } }];
  const image = { OR: [ofDataset, ofRun] };
  const queries = {
    Dataset: [own, 'id'],
    Run: [own, 'id'],
    Group: [ofDataset, 'datasetId position'],
    Image: [image, 'datasetId runId position'],
    Pattern: [ofDataset, 'datasetId position'],
    Backdrop: [ofDataset, 'datasetId position'],
    ImageStrip: [{ image }, 'image.datasetId image.runId position'],
    Chain: [ofRun, 'runId number'],
    Checkpoint: [{ chain: ofRun }, 'runId chainNumber'],
    DrawChunk: [{ chain: ofRun }, 'runId chainNumber firstDraw'],
    Summary: [ofRun, 'runId'],
    ResultField: [{ runId: { in: (await runsOf(projectId)).map(({ id }) => id) } }, 'runId name'],
    Change: [{ projectId, subjectType: { in: ['Dataset', 'Run'] } }, 'id'],
  };
  const places = new Map([[projectId, 'the project']]);
  const placed = (value) =>
    value?.replace(/[\da-f-]{36}/g, (id) => places.get(id)).replace(' (imported)', '');
  const rows = {};
  for (const model of new Set([...Object.keys(queries), ...Object.keys(ARCHIVED)])) {
    if (model === 'Project') continue;
    const [where, order] = queries[model];
    const orderBy = order
      .split(' ')
      .map((path) => path.split('.').reduceRight((inner, key) => ({ [key]: inner }), 'asc'));
    const found = await db[model[0].toLowerCase() + model.slice(1)].findMany({ where, orderBy });
    expect(found.length, model).toBeGreaterThan(0);
    found.forEach(({ id }, index) => id && places.set(id, `${model} ${index}`));
    const { kept, translated } = ARCHIVED[model];
    rows[model] = found.map((row) => [
      ...kept
        .split(' ')
        .map((column) => [
          column,
          row[column] instanceof Uint8Array ? hash('sha256', row[column]) : row[column],
        ]),
      ...translated.split(' ').map((column) => [column, placed(row[column])]),
    ]);
  }
  return rows;
}

describe('an archive', () => {
  const path = join(folder, 'project.zip');

  it('is imported whole, as often as it is given, and holds no secret', async () => {
    const onGpu = { backend: 'gpu', requestedBackend: 'auto', adapters: ['one', 'another'] };
    await db.run.update({ where: { id: project.runs.stoppedByRule }, data: onGpu });
    const link = await owner.ask(
      `mutation { createShareLink(name: "a reviewer", runId: "${project.runs.extended}") { url } }`,
    );
    expect(await stippleJson(['projects', 'export', project.id, '--out', path], remote)).toMatchObject({
      datasets: 5,
      runs: 11,
    });
    const first = await stippleJson(['projects', 'import', path], remote);
    const second = await (await post(await readFile(path))).json();
    expect([first.name, second.name]).toEqual([`${AWKWARD} (2)`, `${AWKWARD} (3)`]);
    const original = await rowsOf(project.id);
    for (const { id } of [first, second]) {
      for (const [model, rows] of Object.entries(await rowsOf(id)))
        expect(rows, model).toEqual(original[model]);
    }

    const contents = Buffer.concat(Object.values(unzipped(await readFile(path))));
    const secrets = [...(await db.token.findMany()), ...(await db.shareLink.findMany())].map(
      ({ sha256 }) => sha256,
    );
    for (const secret of [token, link.url.slice(-30), ...secrets, (await db.user.findFirst()).id])
      expect(contents.includes(secret)).toBe(false);
  });

  it.each([
    ['datasetId: nothing earlier in the archive', (run) => ({ datasetId: run.id })],
    ['this release has no analysis named "prophesy"', () => ({ analysis: 'prophesy' })],
    ['backend', () => ({ backend: 'abacus' })],
    ['options: chains', (run) => ({ options: { ...run.options, chains: 1000 } })],
    ['its plan is not one of compare', () => ({ planned: { plan: 1 } })],
    ['chain 1 has 30 draws, but should have 29', () => ({ warmup: 6 })],
    [
      'it is at iteration 35, but should be at 36',
      (run) => ({ warmup: 6, chains: run.chains.map((chain) => ({ ...chain, iteration: 36 })) }),
    ],
  ])('stores nothing when one of its runs is refused with "%s"', async (message, change) => {
    const files = unzipped(await readFile(path));
    const name = Object.keys(files).find((each) => files[each].includes('"analysis":"compare"'));
    const run = JSON.parse(files[name]);
    files[name] = JSON.stringify({ ...run, ...change(run) });
    delete files['manifest.json'];
    const counts = () =>
      Promise.all([db.project, db.dataset, db.drawChunk, db.change].map((table) => table.count()));
    const before = await counts();
    const response = await post(await readFile(await writeArchive(join(folder, 'edited.zip'), files)));
    expect([response.status, (await response.json()).errors[0].message]).toEqual([
      400,
      expect.stringContaining(message),
    ]);
    expect(await counts()).toEqual(before);
  });

  it('is refused on its length, before any of it is sent', async () => {
    const headers = { ...owner.headers, 'content-length': 16e9 + 1 };
    const sending = request(`${url}/projects/archive.zip`, { method: 'POST', headers });
    sending.flushHeaders();
    const [response] = await once(sending, 'response');
    expect(await text(response)).toContain('over the limit of 16 GB');
  });

  it('is checked by the command before it is sent', async () => {
    const cut = join(folder, 'cut.zip');
    await writeFile(cut, (await readFile(path)).subarray(0, -100));
    expect(await stipple(['projects', 'import', cut], remote)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('cut short'),
    });
  });

  it('of format 1 from another server opens, and its paused run carries on', async () => {
    const imported = await (
      await post(await readFile(join(import.meta.dirname, 'fixtures/format-1.zip')))
    ).json();
    const [{ id }] = await runsOf(imported.id);
    // Draws repeat only on one release, so those to come are worked out here, from the archived checkpoints.
    const run = await loadRun(db, id);
    const analysis = findAnalysis(run.analysis);
    const job = {
      data: await loadDataset(db, run.dataset),
      options: storedOptions(analysis, run.options),
      plan: JSON.parse(run.plan),
    };
    const chains = [];
    for (const chain of run.chains) {
      const archived = [];
      for await (const draws of readDraws(db, run, chain)) archived.push(draws);
      expect(archived).not.toEqual([]);
      const { draws } = analysis.sampler.advance(
        job,
        await loadCheckpoint(db, chain),
        run.target,
        () => false,
      );
      chains.push([...archived, draws]);
    }

    await owner.ask(`mutation { resumeRun(id: "${id}") { id } }`);
    expect(await loadResult(db, await completed(db, id))).toMatchObject({
      drawsPerChain: 20,
      drawsSha256: drawsSha256(joinSegments(chains, chains[0][0].length)),
    });
  });

  it('taken while chains run lets them resume to the draws of an undisturbed run', async () => {
    const endless = await project.startEndless();
    await until(() => db.drawChunk.count({ where: { runId: endless } }));
    const archive = await download(`/projects/${project.id}/archive.zip`);
    await owner.ask(`mutation { cancelRun(id: "${endless}") { id } }`);
    const imported = await (await post(archive)).json();
    const { id, status, datasetId } = (await runsOf(imported.id)).at(-1);
    expect([imported.paused, status]).toEqual([1, 'PAUSED']);

    const target =
      10 + (await db.chain.aggregate({ where: { runId: id }, _max: { iteration: true } }))._max.iteration;
    await db.run.update({ where: { id }, data: { target } });
    await owner.ask(`mutation { resumeRun(id: "${id}") { id } }`);
    const data = await loadDataset(db, await db.dataset.findUnique({ where: { id: datasetId } }));
    const undisturbed = analyseHere('fit', data, { ...TINY, draws: target - TINY.warmup });
    expect(await loadResult(db, await completed(db, id))).toMatchObject({
      drawsSha256: undisturbed.drawsSha256,
    });
  });
});
