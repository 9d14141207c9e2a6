import {
  getNamedType,
  getNullableType,
  isLeafType,
  isListType,
  isRequiredArgument,
  isUnionType,
} from 'graphql';
import { afterAll, describe, expect, it, vi } from 'vitest';
import { createDataset, findAnalysis } from '../analyses/index.ts';
import { statementsOf } from '../bench/api/statements.ts';
import { TASKS } from '../compute/tasks.ts';
import { Rng } from '../core/random/rng.ts';
import { ensureOwner, issueToken } from '../prisma/accounts.ts';
import { migrate } from '../prisma/migrate.ts';
import { loadRun } from '../prisma/runs.ts';
import { completeRun } from '../prisma/summaries.ts';
import { recordWorker } from '../prisma/workers.ts';
import { startApiAlone } from '../testing/api.ts';
import { scratchPostgres } from '../testing/postgres.ts';
import { bearer, codeOf } from '../testing/visitor.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from '../validation/models.ts';
import { schema } from './schema.ts';
import { importDataset, importPrepared, submitRun } from './submit.ts';

const postgres = await scratchPostgres();
await migrate(postgres.url);
const server = await startApiAlone(postgres.url);
afterAll(() => server.stop().then(postgres.stop));
const { db } = server.services;
const owner = await ensureOwner(db);
const { ask, graphql } = bearer(server.url, await issueToken(db, owner.id, 'test'));
const { id: projectId } = await db.project.findFirst();

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const label = (name) => ({ projectId, name, description: '', simulated: true });
const pixel = (i) => ({
  name: `p${i}`,
  group: `g${i}`,
  width: 1,
  height: 1,
  channels: 1,
  samples: Uint8Array.of(i),
});
const OPTIONS = { model: 'pooled', method: 'pseudolikelihood', chains: 1, draws: 20, predictions: 40 };

function studyOf(groups) {
  const [model, rng] = [modelOf(UNIT_SQUARE, { beta: 30, gamma: 0.5, radius: 0.05 }), Rng.fromSeed('lists')];
  return createDataset(
    times(groups, (i) => ({ ...drawExactly(model, rng), window: UNIT_SQUARE, group: `g${i}` })),
  );
}

async function submit(dataset, data, userId = owner.id, name = undefined) {
  const analysis = findAnalysis('compare');
  return loadRun(
    db,
    await submitRun(db, { projectId, userId, name, analysis, options: OPTIONS, dataset, data }),
  );
}

function summaryOf(run, data) {
  const options = JSON.parse(run.options);
  const job = { data, options, plan: TASKS.plan('compare', data, options) };
  const { draws } = TASKS.advance('compare', job, { chain: 1, until: run.target, seconds: Infinity });
  return { ...TASKS.summarize('compare', job, [draws], true), drawsPerChain: OPTIONS.draws };
}

/** Stores `size` more of everything that can be listed, each with `size` of everything inside it. */
async function grow(size) {
  const data = studyOf(size);
  const backdrops = times(size, (i) => ({
    name: `b${i}`,
    width: 1,
    height: 1,
    pixelSize: 1,
    preview: 'data:',
  }));
  let [dataset, images, run, summary] = [];
  for (let i = 0; i < size; i++) {
    const email = `member-${size}-${i}@example.org`;
    const member = await db.user.create({ data: { name: `Member ${size}-${i}`, email } });
    const project = await ask('mutation { createProject(name: "More") { id } }');
    await db.membership.createMany({
      data: [projectId, project.id].map((id) => ({ projectId: id, userId: member.id, role: 'EDITOR' })),
    });
    await ask(`mutation { createInvitation(email: "new-${email}", projectId: "${project.id}") { url } }`);
    await ask(`mutation { setChainLimit(projectId: "${projectId}", limit: 1) { id } }`);
    await issueToken(db, owner.id, email);
    await recordWorker(db, { id: member.id, threads: 1, adapter: 'a GPU' });

    dataset = await importPrepared(db, label('Points'), { data, sha256: '', backdrops }, dataset);
    const pixels = {
      data: { replicates: [], images: times(size, pixel), warnings: [] },
      sha256: '',
      backdrops: [],
    };
    images = await importPrepared(db, label('Images'), pixels, images);
    await submit(dataset, data, member.id);
    run = await submit(dataset, data, member.id);
    summary ??= summaryOf(run, data);
    await completeRun(db, run, { ...summary, pictures: times(size, pixel) });
    for (let link = 0; link < size; link++)
      await ask(`mutation { createShareLink(runId: "${run.id}", name: "Link") { url } }`);
  }
  return { runId: run.id, datasetIds: [dataset.id, images.id], result: summary.result };
}

/** Every field below a type, stopping only where a type would hold itself. */
function everythingIn(type, above = []) {
  if (isLeafType(type)) return '';
  if (isUnionType(type)) return '{ __typename }';
  const fields = Object.values(type.getFields()).filter((field) => !above.includes(getNamedType(field.type)));
  return `{ ${fields.map((field) => select(field, {}, [...above, type])).join(' ')} }`;
}

function select({ name, args, type }, values, above = []) {
  const given = args
    .filter((arg) => isRequiredArgument(arg) || arg.name === 'first')
    .map((arg) => `${arg.name}: ${JSON.stringify({ first: 12, ...values }[arg.name])}`);
  return `${name}${given.length > 0 ? `(${given.join()})` : ''} ${everythingIn(getNamedType(type), above)}`;
}

/** `analyses` and `outline` list nothing that is stored. */
const LISTS = Object.values(schema.getQueryType().getFields()).filter(
  ({ name, type }) =>
    (isListType(getNullableType(type)) || getNamedType(type).name.endsWith('Connection')) &&
    !['analyses', 'outline'].includes(name),
);

async function measure({ runId, datasetIds }) {
  const measured = [];
  for (const field of LISTS) {
    for (const query of new Set(
      datasetIds.map((datasetId) => `{ ${select(field, { projectId, runId, datasetId })} }`),
    )) {
      // This also makes each image's preview, which is done once and kept.
      const list = await ask(query);
      const statements = await statementsOf(() => ask(query));
      measured.push({ name: field.name, length: (list.edges ?? list).length, statements });
    }
  }
  return measured;
}

const short = await measure(await grow(2));
const stored = await grow(4);
const long = await measure(stored);

it.each(short.map((measured, i) => [measured.name, measured, long[i]]))(
  '%s, with every field below it, takes no more SQL statements as it grows',
  (_name, before, after) => {
    expect(after.length, '`grow` must add to this list').toBeGreaterThan(before.length);
    expect(before.statements.length).toBeGreaterThan(1);
    expect(after.statements.length, after.statements.join('\n')).toBeLessThanOrEqual(
      before.statements.length,
    );
  },
);

it('gives each page of patterns its own, when several are read at once', async () => {
  const page = (args) => `patterns(${args}) { edges { cursor node { group } } }`;
  const of = (selection) => ask(`{ dataset(id: "${stored.datasetIds[0]}") { ${selection} } }`);
  const { cursor } = (await of(page('first: 1'))).patterns.edges[0];
  const pages = await of(`a: ${page('first: 1')} b: ${page(`first: 2, after: "${cursor}"`)}`);
  expect(Object.values(pages).map(({ edges }) => edges.map(({ node }) => node.group))).toEqual([
    ['g0'],
    ['g1', 'g2'],
  ]);
});

describe('a comparison or its bands', () => {
  const { runId, result } = stored;
  const QUERY = `{ genotypeComparison(runId: "${runId}") { ...Sure ... on GenotypeComparison { each: contrasts { mean } } }
      credibilityBands(runId: "${runId}", function: L) { median } posteriors(runId: "${runId}") { posterior { mean } } }
    fragment Sure on GenotypeComparison { converged }`;

  it('reads neither draws nor checkpoints', async () => {
    expect((await statementsOf(() => ask(QUERY))).join()).not.toMatch(/DrawChunk|Checkpoint/);
  });

  it('is the same from a split result as from a whole one', async () => {
    const { data } = await graphql(QUERY);
    expect(data.genotypeComparison).toEqual({
      converged: result.converged,
      each: result.contrasts.map(({ mean }) => ({ mean })),
    });
    expect(data.credibilityBands).toEqual(
      result.bands.flatMap((band) => (band.function === 'L' ? { median: band.median } : [])),
    );
    expect(await ask(`{ genotypeComparison(runId: "${runId}") { __typename } }`)).not.toBeNull();
    expect((await db.resultField.deleteMany({ where: { runId } })).count).toBeGreaterThan(0);
    expect(await graphql(QUERY)).toEqual({ data });
  });
});

it.each([
  ['reconstruct', 200, 600],
  ['reconstruct', 700, 700],
  ['fit', 200, 200],
])('extends a run of %s, cancelled at 600 draws, to %i as %i', async (analysis, draws, total) => {
  const chains = { create: [560, 610].map((iteration, k) => ({ number: k + 1, iteration })) };
  const { id } = await db.run.create({
    data: {
      projectId,
      name: 'Cancelled',
      analysis,
      options: '{}',
      status: 'COMPLETED',
      warmup: 10,
      target: 110,
      chains,
    },
  });
  vi.spyOn(server.services.workflows, 'wake').mockResolvedValueOnce(undefined);
  await ask(`mutation { extendRun(id: "${id}", draws: ${draws}) { id } }`);
  expect((await db.run.delete({ where: { id } })).target).toBe(10 + total);
});

describe('search', async () => {
  const data = studyOf(2);
  const dataset = await importDataset(
    db,
    { ...label('Maize 100%'), description: 'From the glasshouse' },
    data,
  );
  const analyst = await db.user.create({ data: { name: 'The analyst' } });
  const first = await submit(dataset, data, analyst.id, 'Étude_1');
  await submit(dataset, data, owner.id, 'Étude 1 again');
  await db.run.update({ where: { id: first.id }, data: { status: 'PAUSED' } });
  const names = async (list, args) =>
    (await ask(`{ ${list}(${args}) { edges { node { name } } } }`)).edges.map(({ node }) => node.name);

  it.each([
    ['search: " MAIZE  again "', ['Étude 1 again']],
    ['search: "étude"', ['Étude 1 again', 'Étude_1']],
    ['search: "e_1"', ['Étude_1']],
    ['search: "% compare analyst"', ['Étude_1']],
    [`search: "${first.id}"`, ['Étude_1']],
    [String.raw`search: "\\ ' \u0000"`, []],
    [`createdById: "${analyst.id}"`, ['Étude_1']],
    ['search: "maize", statuses: [QUEUED, FAILED]', ['Étude 1 again']],
    ['status: PAUSED', ['Étude_1']],
  ])('finds runs by %s', async (args, expected) => expect(await names('runs', args)).toEqual(expected));

  it('finds datasets by name, description and group', async () => {
    expect(await names('datasets', 'search: "maize GLASS g1"')).toEqual(['Maize 100%']);
    expect(await names('datasets', 'search: "maize g2"')).toEqual([]);
  });

  it("finds nothing in another's project", async () => {
    const outsider = bearer(server.url, await issueToken(db, analyst.id, 'test'));
    const query = `{ runs(search: "maize", createdById: "${analyst.id}") { edges { cursor } } datasets(search: "maize") { edges { cursor } } }`;
    expect((await outsider.graphql(query)).data).toEqual({ runs: { edges: [] }, datasets: { edges: [] } });
  });

  it.each([`search: "${'a '.repeat(101)}"`, 'createdById: "me"'])('refuses a bad filter', async (args) => {
    expect(codeOf(await graphql(`{ runs(${args}) { edges { cursor } } }`))).toBe('BAD_USER_INPUT');
  });
});

it('lets an owner set a chain limit up to the default, and an administrator any', async () => {
  // Live workers raise the default.
  await db.worker.deleteMany();
  const user = await db.user.create({ data: { name: 'The head' } });
  const head = bearer(server.url, await issueToken(db, user.id, 'test'));
  const { id } = await head.ask('mutation { createProject(name: "Own") { id } }');
  async function set(limit) {
    const reply = await head.graphql(
      `mutation { setChainLimit(projectId: "${id}", limit: ${limit}) { chainLimit } }`,
    );
    return codeOf(reply) ?? reply.data.setChainLimit.chainLimit;
  }
  expect([await set(2), await set(0), await set(9), await set(null)]).toEqual([
    2,
    'BAD_USER_INPUT',
    'FORBIDDEN',
    8,
  ]);
  await db.user.update({ where: { id: user.id }, data: { isAdministrator: true } });
  expect(await set(9)).toBe(9);
});
