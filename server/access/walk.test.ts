import { buildSchema } from 'graphql';
import { describe, expect, it } from 'vitest';
import { issueToken } from '../../prisma/accounts.ts';
import { packImages, storeImages } from '../../prisma/images.ts';
import { until } from '../../testing/processes.ts';
import { startParts } from '../../testing/stack.ts';
import { bearer, codeOf, keyOf, visitor } from '../../testing/visitor.ts';
import { schema } from '../schema.ts';
import { OPERATIONS, pathsFrom } from './fixtures/operations.ts';
import { guarded } from './guard.ts';
import { allow } from './rule.ts';

/**
 * Asks for every query, mutation, subscription and download as each kind of caller. An outsider and a viewer are judged by
 * what an operation names and does rather than by its rule, so a rule that is too lax fails as a missing one does.
 */

const { db, url, token, startWorker } = await startParts();
const worker = startWorker(1);

// Whatever belongs to the project has one of these words in its name, so a leak shows in any reply or file.
const [PRIVATE, SHARED, EITHER] = [/hushed/i, /lent out/i, /hushed|lent out/i];
const REFUSALS = ['FORBIDDEN', 'NOT_FOUND'];
const ANSWERS = [undefined, 'BAD_USER_INPUT', 'WRONG_STATE'];

const owner = bearer(url, token);
const make = async (field, who = owner) => (await who.ask(`mutation { ${field} { id } }`)).id;
const linkFrom = async (field) => keyOf((await owner.ask(`mutation { ${field} { url } }`)).url);
const POINTS = `{ window: "rect:0,1,0,1", x: [0.1, 0.3, 0.5, 0.7, 0.9, 0.2], y: [0.2, 0.8, 0.4, 0.9, 0.1, 0.55] }`;
const importInto = (projectId, name, who = owner) =>
  make(`importPatterns(projectId: "${projectId}", name: "${name}", patterns: [${POINTS}])`, who);

async function account(name, memberships = undefined) {
  const email = `${name.replace(' ', '.').toLowerCase()}@example.org`;
  const { id } = await db.user.create({ data: { name, email, memberships } });
  return { id, ...bearer(url, await issueToken(db, id, name)) };
}

async function finished(field) {
  const id = await make(field);
  await until(async () => (await db.run.findUnique({ where: { id } })).finishedAt);
  return id;
}

const ownerId = await make('setName(name: "Hushed owner")');
const project = await make('createProject(name: "Hushed project")');
const dataset = await importInto(project, 'Lent out data');
const run = await finished(
  `startFit(datasetId: "${dataset}", name: "Lent out fit", options: { chains: 1, warmup: 20, draws: 40, predictions: 40 })`,
);
const sequel = await finished(
  `startSimulate(projectId: "${project}", name: "Hushed simulation", options: { run: "${run}" })`,
);
await (await worker).signal('SIGKILL');
const picture = { name: '1', width: 1, height: 1, channels: 1, samples: Uint8Array.of(0) };
await storeImages(db, { runId: run }, await packImages([picture]));

const [editor, viewer, colleague] = await Promise.all(
  [
    ['Editor', 'EDITOR'],
    ['Viewer', 'VIEWER'],
    ['Hushed colleague', 'VIEWER'],
  ].map(([name, role]) => account(name, { create: { projectId: project, role } })),
);
const outsider = await account('Outsider');
const guest = bearer(url, await linkFrom(`createShareLink(runId: "${run}", name: "Hushed link")`));
await linkFrom(`createInvitation(email: "hushed@example.org", projectId: "${project}")`);
const ids = {
  project,
  dataset,
  run,
  user: colleague.id,
  createdBy: ownerId,
  shareLink: (await db.shareLink.findFirst()).id,
  invitation: (await db.invitation.findFirst()).id,
  apiToken: (await owner.ask('mutation { createApiToken(name: "Hushed token") { token { id } } }')).token.id,
};
const unshared = { ...ids, run: sequel, dataset: await importInto(project, 'Hushed data') };

/** Every row, of any table, that mentions something of the project's. A preview is only a cache. */
async function storedRows() {
  const [{ dump }] = await db.$queryRaw`SELECT schema_to_xml('public', false, false, '')::text AS dump`;
  const rows = dump.replace(/\s*<preview>.*/g, '').split('<row>');
  return rows
    .map((row) => row.split('</row>')[0])
    .filter((row) => Object.values(ids).some((id) => row.includes(id)))
    .sort();
}

/** Returns a line for each operation whose reply is not as `expected` says, or shows what `hidden` matches. */
async function walk(who, expected, { hidden, using = ids, among = OPERATIONS, ...how } = {}) {
  const faults = [];
  for (const operation of among) {
    const { code, text } = await operation.ask(who, using, how);
    if (!expected(operation).includes(code) || hidden?.test(text))
      faults.push(`${operation.name}: ${text.slice(0, 300)}`);
  }
  return faults;
}

const namesNothing = ({ kinds }) => kinds.length === 0;
const needsOneOf =
  (...standings) =>
  ({ rule }) =>
    standings.includes(rule.needs);

describe('a rule', () => {
  it('is declared by every operation, and names the project of any role that it needs', () => {
    const isSound = ({ rule, kinds }) =>
      rule &&
      (rule.on ? kinds.includes(rule.on.subject) : !needsOneOf('VIEWER', 'EDITOR', 'OWNER')({ rule }));
    expect(OPERATIONS.filter((operation) => !isSound(operation)).map(({ name }) => name)).toEqual([]);
    expect(OPERATIONS.map(({ name }) => name)).toEqual(
      expect.arrayContaining([
        'query run',
        'mutation startFit',
        'subscription runProgress',
        'GET /runs/:id/draws.csv',
      ]),
    );
  });

  it.each(['Query', 'Mutation', 'Subscription'])('must come with a new field of %s', (root) => {
    expect(() => guarded(buildSchema(`type ${root} { added: Int }`))).toThrow('added has no access rule');
  });

  it('must come with words for the log, for a mutation', () => {
    const added = buildSchema('type Mutation { added: Int }');
    added.getMutationType().getFields().added.extensions = allow('USER');
    expect(() => guarded(added)).toThrow('added has no words for the log');
  });
});

describe('the project stays as it is, while', async () => {
  const before = await storedRows();
  const step = (title, test) =>
    it(title, async () => {
      await test();
      expect(await storedRows()).toEqual(before);
    });
  const isForAnyAccount = (operation) => namesNothing(operation) && !needsOneOf('ADMINISTRATOR')(operation);

  step('a stranger gets nothing', async () => {
    for (const overSocket of [undefined, true])
      expect(await walk(visitor(url), () => ['UNAUTHENTICATED'], { overSocket })).toEqual([]);
  });

  step('an outsider is refused whatever names a part of it, and sees none in what is left', async () => {
    const expected = (operation) => (isForAnyAccount(operation) ? ANSWERS : REFUSALS);
    for (const overSocket of [undefined, true])
      expect(await walk(outsider, expected, { hidden: EITHER, overSocket })).toEqual([]);
  });

  step('an outsider with a project of their own finds no way across', async () => {
    const own = await make('createProject(name: "Own")', outsider);
    const ownData = await importInto(own, 'Own', outsider);
    const mine = {
      project: own,
      dataset: ownData,
      run: await make(`startFit(datasetId: "${ownData}")`, outsider),
    };
    for (const operation of OPERATIONS.filter(({ rule, kinds }) => rule.on && kinds.length > 1)) {
      const using = { ...ids, [operation.rule.on.subject]: mine[operation.rule.on.subject] };
      expect(
        await walk(outsider, () => [...ANSWERS, ...REFUSALS], { hidden: EITHER, using, among: [operation] }),
      ).toEqual([]);
    }
    const borrow = `mutation { startSimulate(projectId: "${own}", options: { run: "${run}" }) { id } }`;
    expect(codeOf(await outsider.graphql(borrow))).toBe('NOT_FOUND');
    const { data } = await outsider.graphql(
      '{ runs { edges { node { name } } } datasets { edges { node { name } } } }',
    );
    expect(JSON.stringify(data)).not.toMatch(EITHER);
  });

  step('a viewer reads it, and is refused every change to it', async () => {
    const reads = (operation) => !operation.writes && needsOneOf('GUEST', 'USER', 'VIEWER')(operation);
    const expected = (operation) => (reads(operation) || isForAnyAccount(operation) ? ANSWERS : REFUSALS);
    const among = OPERATIONS.filter(({ name }) => name !== 'mutation leaveProject');
    expect(await walk(viewer, expected, { among })).toEqual([]);
  });

  step("an editor is refused what is an owner's or an administrator's", async () => {
    const among = OPERATIONS.filter(needsOneOf('OWNER', 'ADMINISTRATOR'));
    expect(await walk(editor, () => ['FORBIDDEN'], { among })).toEqual([]);
    expect(among.map(({ name }) => name)).toEqual(
      expect.arrayContaining([
        'mutation addMember',
        'mutation setMemberRole',
        'mutation createPasswordReset',
      ]),
    );
  });

  step('a guest reads one run and its data, and nothing else', async () => {
    const opens = (operation) => !operation.writes && needsOneOf('GUEST')(operation);
    expect(
      await walk(guest, (operation) => (opens(operation) ? ANSWERS : ['FORBIDDEN']), { hidden: PRIVATE }),
    ).toEqual([]);
    const among = OPERATIONS.filter((operation) => !namesNothing(operation));
    expect(await walk(guest, () => ['FORBIDDEN'], { among, using: unshared })).toEqual([]);
  });

  step('no nested field leads a guest further, where it does a member', async () => {
    const { ask } = OPERATIONS.find(({ name }) => name === 'query run');
    const paths = pathsFrom(schema.getType('Run'));
    const replies = await Promise.all(paths.map((selection) => ask(guest, ids, { selection })));
    const showing = (words) => paths.filter((_path, index) => words.test(replies[index].text));
    expect(replies.filter(({ code }) => code && code !== 'FORBIDDEN')).toEqual([]);
    expect(showing(PRIVATE)).toEqual([]);
    expect(showing(SHARED)).toContain('{ dataset { name  } }');
    const selection = paths.find((path) => path.startsWith('{ project { name'));
    expect((await ask(viewer, ids, { selection })).text).toMatch(PRIVATE);
  });
});

it('keeps from a guest the run that theirs builds on', async () => {
  const other = bearer(url, await linkFrom(`createShareLink(runId: "${sequel}", name: "Hushed link")`));
  const copied = async (who) =>
    (
      await who.ask(
        `{ run(id: "${sequel}") { options { ... on SimulateOptions { fitted { __typename } } } } }`,
      )
    ).options.fitted;
  expect([await copied(viewer), await copied(other)]).toEqual([{ __typename: 'FittedModel' }, null]);

  const ofRun = OPERATIONS.filter(({ rule, kinds }) => rule.needs === 'GUEST' && kinds.includes('run'));
  expect(await walk(other, () => ['FORBIDDEN'], { among: ofRun })).toEqual([]);
  const hidden = /lent out|"fitted"/i;
  expect(
    await walk(other, () => [...ANSWERS, 'NOT_FOUND'], { among: ofRun, using: unshared, hidden }),
  ).toEqual([]);
});

// The control, which comes last as it does change the project: the refusals above were not for want of good arguments.
it('lets in the least standing that each rule names, and logs each change that is made', async () => {
  const callers = { GUEST: guest, VIEWER: viewer, EDITOR: editor };
  const members = await db.membership.findMany({ where: { projectId: project } });
  const entries = () => db.change.count({ where: { isConfirmed: true } });
  const made = [];
  for (const operation of OPERATIONS.toSorted((a, b) => a.writes - b.writes)) {
    const before = await entries();
    const { code, text } = await operation.ask(callers[operation.rule.needs] ?? owner, ids);
    expect(ANSWERS, `${operation.name}: ${text.slice(0, 300)}`).toContain(code);
    expect((await entries()) > before, `${operation.name} in the log`).toBe(operation.writes && !code);
    if (!operation.writes || code) continue;
    made.push(operation.name);
    await db.membership.createMany({ data: members, skipDuplicates: true });
    await db.user.updateMany({ data: { isDisabled: false } });
  }
  expect(made).toEqual(
    expect.arrayContaining(['mutation startFit', 'mutation rerun', 'mutation removeMember']),
  );
  expect(await db.change.count({ where: { isConfirmed: false } })).toBe(0);
});
