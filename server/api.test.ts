import { createClient } from 'graphql-ws';
import { readFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import WebSocket from 'ws';
import { issueToken, revokeTokens } from '../prisma/accounts.ts';
import { startApiAlone } from '../testing/api.ts';
import { graphqlAt, startParts } from '../testing/stack.ts';
import { bearer, codeOf } from '../testing/visitor.ts';
import { example } from '../validation/studies.ts';

const { db, backends, url, token, graphql, startWorker } = await startParts();
await startWorker(0.1);

const upload = (name) => ({ name, base64: readFileSync(example(`pyramidal/${name}`)).toString('base64') });
const IMPORT_PATTERNS =
  'mutation ($patterns: [PatternInput!]!, $projectId: ID) { importPatterns(name: "p", patterns: $patterns, projectId: $projectId) { id } }';
const TOO_COSTLY = `{ ${[...'abcde'].map((alias) => `${alias}: runs(first: 500) { edges { node { traces { group } } } }`).join(' ')} }`;
const PATTERN = { window: 'rect:0,1,0,1', x: [0.5], y: [0.5] };

async function watch(id, secret = token) {
  const client = createClient({
    url: `${url.replace('http', 'ws')}/graphql`,
    webSocketImpl: WebSocket,
    retryAttempts: 0,
    connectionParams: { authorization: `Bearer ${secret}` },
  });
  const query =
    'subscription ($id: ID!) { runProgress(id: $id) { status progress { fraction secondsLeft } } }';
  const updates = [];
  for await (const update of client.iterate({ query, variables: { id } })) updates.push(update);
  return updates;
}

const files = [
  { name: 'study.csv', text: 'points,group\nsubject-03.csv,a\nsubject-04.csv,a\nsubject-13.csv,b\n' },
  ...['subject-03.csv', 'subject-04.csv', 'subject-13.csv'].map(upload),
];
const { importFiles: dataset } = (
  await graphql(
    `
      mutation ($files: [FileInput!]!) {
        importFiles(name: "Study", files: $files, window: "rect:0,1,0,1") {
          id
          projectId
          sha256
          groups {
            name
            patternCount
            pointCount
          }
        }
      }
    `,
    { files },
  )
).data;
const START =
  'mutation ($id: ID!, $options: CompareOptionsInput) { startCompare(datasetId: $id, options: $options) { id } }';
const options = {
  draws: 800,
  chains: 2,
  predictions: 40,
  focal: null,
  fix: [{ parameter: 'RADIUS', value: 0.03, group: 'b' }],
};
const runId = (await graphql(START, { id: dataset.id, options })).data.startCompare.id;
const updates = (await watch(runId)).map(({ data }) => data.runProgress);

describe('a comparison through the API', () => {
  it('is imported with its groups', () => {
    expect(dataset.groups).toEqual([
      { name: 'a', patternCount: 2, pointCount: 127 },
      { name: 'b', patternCount: 1, pointCount: 36 },
    ]);
  });

  it('reports its progress until it is completed', () => {
    const fractions = updates.map(({ progress }) => progress.fraction);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(updates.some(({ progress }) => progress.fraction < 1 && progress.secondsLeft > 0)).toBe(true);
    expect(updates.at(-1)).toEqual({ status: 'COMPLETED', progress: { fraction: 1, secondsLeft: null } });
  });

  it('answers with its record, contrasts, posteriors, traces and bands', async () => {
    const { data } = await graphql(
      `
        query ($runId: ID!) {
          run(id: $runId) {
            datasetSha256
            release
            backend
            options {
              ... on CompareOptions {
                seed
                method
                fix {
                  parameter
                }
              }
            }
          }
          genotypeComparison(runId: $runId) {
            method
            exact
            contrasts {
              a
              b
              parameter
              probabilityGreater
            }
          }
          posteriors(runId: $runId, group: "b") {
            parameter
            posterior {
              rhat
            }
          }
          traces(runId: $runId, group: "a", parameter: "beta") {
            draws
            chains {
              number
              values
            }
          }
          credibilityBands(runId: $runId, function: G) {
            group
            r
            pointwise {
              lower
            }
            simultaneous {
              upper
            }
          }
        }
      `,
      { runId },
    );
    expect(data.run).toMatchObject({
      datasetSha256: dataset.sha256,
      backend: 'cpu',
      options: { seed: '1', method: 'AUTO', fix: [{ parameter: 'RADIUS' }] },
    });
    expect(data.genotypeComparison).toMatchObject({ method: 'EXCHANGE', exact: true });
    expect(data.genotypeComparison.contrasts[0]).toMatchObject({
      a: 'a',
      b: 'b',
      parameter: 'BETA',
      probabilityGreater: expect.closeTo(1, 1),
    });
    expect(data.posteriors.map(({ parameter, posterior }) => [parameter, posterior.rhat === null])).toEqual([
      ['beta', false],
      ['gamma', false],
      ['radius', true],
    ]);
    expect(
      data.traces.map(({ draws, chains }) => [draws.at(-1), chains.length, chains[1].values.length]),
    ).toEqual([[800, 2, 250]]);
    expect(
      data.credibilityBands.map(({ group, r, pointwise }) => [group, r.length, pointwise.lower.length]),
    ).toEqual([
      ['a', 51, 51],
      ['b', 51, 51],
    ]);
  });

  it('runs every query in the manual', async () => {
    const manual = readFileSync(new URL('../docs/api.md', import.meta.url), 'utf8');
    const documents = [...manual.matchAll(/```graphql\n((?:query|mutation)[^`]*)```/g)].map(
      ([, document]) => document,
    );
    expect(documents.length).toBeGreaterThan(2);
    for (const document of documents)
      expect((await graphql(document, { runId, datasetId: dataset.id })).errors).toBeUndefined();
  });
});

describe('lists', () => {
  it('page by cursor without gaps or repeats, even as items are added', async () => {
    const create = (name) =>
      graphql('mutation ($name: String!) { createProject(name: $name) { id } }', { name });
    for (const name of ['1', '2', '3', '4']) await create(name);
    const names = [];
    for (let page; !page || page.pageInfo.hasNextPage; await create('late')) {
      const query =
        'query ($after: String) { projects(first: 2, after: $after) { edges { node { name } } pageInfo { hasNextPage endCursor } } }';
      page = (await graphql(query, { after: page?.pageInfo.endCursor })).data.projects;
      names.push(...page.edges.map(({ node }) => node.name));
    }
    expect(names).toEqual(['4', '3', '2', '1', 'Workspace']);
  });

  it("keep a dataset's patterns in order", async () => {
    const query =
      'query ($id: ID!, $after: String) { dataset(id: $id) { patterns(first: 2, after: $after) { edges { cursor node { name } } } } }';
    const page = async (after) =>
      (await graphql(query, { id: dataset.id, after })).data.dataset.patterns.edges;
    expect((await page((await page())[0].cursor)).map(({ node }) => node.name)).toEqual([
      'subject-04',
      'subject-13',
    ]);
  });
});

describe('bad input has a code and a cause, and stores nothing', () => {
  const patterns = (change) => [IMPORT_PATTERNS, { patterns: [PATTERN, { ...PATTERN, ...change }] }];
  it.each([
    [IMPORT_PATTERNS, { patterns: [] }, 'has no points'],
    [...patterns({ x: [2] }), 'pattern 2: a point lies outside the window: point 1'],
    [...patterns({ y: [] }), 'x has 1 values but y has 0'],
    [...patterns({ x: ['abc'] }), 'patterns[1].x[0]'],
    [...patterns({ window: 'POLYGON ((0 0, 1 1, 1 0, 0 1))' }), 'window: the outline crosses itself'],
    [...patterns({ group: 'a\0' }), 'NUL'],
    [
      'mutation { importFiles(name: "f", files: [{ name: "a.csv", text: "x,y\\n1,?" }]) { id } }',
      {},
      'a.csv: row 2',
    ],
    [
      'mutation { startSimulate(options: { beta: 1, gamma: 2, radius: 0 }) { id } }',
      {},
      'gamma must be at most 1',
    ],
    [START, { id: dataset.id, options: { focal: 1 } }, 'focal applies to perspective'],
    ['{ runs(after: "mangled") { edges { cursor } } }', {}, 'not a cursor'],
    [TOO_COSTLY, {}, 'the limit is 2000000'],
    [`{ viewer { ${'id '.repeat(5000)} } }`, {}, 'over 5000 fields'],
    ['{ runs(first: 9999) { edges { cursor } } }', {}, 'first must be from 1 to 500'],
  ])('case %#', async (query, variables, cause) => {
    const stored = () => Promise.all([db.dataset.count(), db.pattern.count(), db.run.count()]);
    const before = await stored();
    const reply = await graphql(query, variables);
    expect([codeOf(reply), reply.errors[0].message]).toEqual([
      'BAD_USER_INPUT',
      expect.stringContaining(cause),
    ]);
    expect(await stored()).toEqual(before);
  });

  it('as does steering a run that has ended', async () => {
    expect(codeOf(await graphql('mutation ($runId: ID!) { pauseRun(id: $runId) { id } }', { runId }))).toBe(
      'WRONG_STATE',
    );
  });
});

describe('a token', () => {
  const member = async () => {
    const { id } = await db.user.create({ data: { name: 'Test account' } });
    return { id, secret: await issueToken(db, id, 'test') };
  };
  const codeFor = async (secret) => codeOf(await graphqlAt(url, secret)('{ viewer { id } }'));

  it('must be valid and unexpired, on every route', async () => {
    const expired = await issueToken(db, (await member()).id, 'test', new Date(Date.now() - 1));
    for (const secret of ['', 'wrong', expired]) {
      expect(await codeFor(secret)).toBe('UNAUTHENTICATED');
      expect((await bearer(url, secret).request(`/runs/${runId}/draws.csv`)).status).toBe(401);
      await expect(watch(runId, secret)).rejects.toMatchObject({ code: 4403 });
    }
    expect((await fetch(`${url}/healthz`)).status).toBe(200);
    expect(JSON.stringify(await db.token.findMany())).not.toContain(token);
  });

  it('ends when it is revoked', async () => {
    const leaver = await member();
    expect(await codeFor(leaver.secret)).toBeUndefined();
    await revokeTokens(db, leaver.id);
    expect(await codeFor(leaver.secret)).toBe('UNAUTHENTICATED');
  });

  it('has the same limits over a socket as over HTTP', async () => {
    vi.stubEnv('STIPPLE_REQUESTS_PER_MINUTE', '2');
    const strict = await startApiAlone(backends.DATABASE_URL).finally(vi.unstubAllEnvs);
    onTestFinished(strict.stop);
    const { firstOverSocket, post, ask } = bearer(strict.url, token);
    expect((await firstOverSocket(TOO_COSTLY)).errors[0].message).toContain('the limit is 2000000');
    await ask('{ viewer { id } }');

    const refusal = await post('/graphql', { query: '{ viewer { id } }' });
    expect([refusal.status, Number(refusal.headers.get('retry-after')) > 0]).toEqual([429, true]);
    expect(codeOf(await firstOverSocket('{ viewer { id } }'))).toBe('TOO_MANY_REQUESTS');
    expect(await bearer(strict.url, (await member()).secret).ask('{ viewer { name } }')).toEqual({
      name: 'Test account',
    });
  });
});
