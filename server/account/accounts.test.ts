import { createHash, randomUUID } from 'node:crypto';
import { cp } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { printResetLink } from '../../cli/reset-password.ts';
import { issueToken } from '../../prisma/accounts.ts';
import { connectDatabase } from '../../prisma/client.ts';
import { migrate, MIGRATIONS_FOLDER } from '../../prisma/migrate.ts';
import { storePassword } from '../../prisma/passwords.ts';
import { startApiAlone } from '../../testing/api.ts';
import { scratchPostgres } from '../../testing/postgres.ts';
import { scratchFolder } from '../../testing/processes.ts';
import { bearer, codeOf, keyOf, visitor } from '../../testing/visitor.ts';
import { readSite } from '../site.ts';
import { hashNewPassword } from './passwords.ts';

const [PASSWORD, OTHER_PASSWORD] = ['a first long password', 'a second long password'];
const OLD_TOKEN = `stp_${'0123456789abcdef'.repeat(4)}`;
const [ownerId, projectId, runId] = [randomUUID(), randomUUID(), randomUUID()];

// Everything here runs on a database that release 0.3.0 could have left: its migrations, its owner and its token.
const postgres = await scratchPostgres();
const db = connectDatabase(postgres.url);
const released = await scratchFolder();
for (const name of ['0001_initial', '0002_frames'])
  await cp(join(MIGRATIONS_FOLDER, name), join(released, name), { recursive: true });
await migrate(postgres.url, released);
await db.$executeRawUnsafe(`
  INSERT INTO "User" (id, name, "isOwner") VALUES ('${ownerId}', 'Owner', true);
  INSERT INTO "Token" (id, "userId", label, sha256)
    VALUES ('${randomUUID()}', '${ownerId}', 'stipple up', '${createHash('sha256').update(OLD_TOKEN).digest('hex')}');
  INSERT INTO "Project" (id, name) VALUES ('${projectId}', 'Workspace');
  INSERT INTO "Membership" VALUES ('${projectId}', '${ownerId}', 'OWNER');
  INSERT INTO "Run" (id, "projectId", "createdById", name, analysis, options, status)
    VALUES ('${runId}', '${projectId}', '${ownerId}', 'Old run', 'simulate', '{}', 'PAUSED');`);
await migrate(postgres.url);

const PUBLIC = 'https://stipple.example.org';
const first = await startApiAlone(postgres.url);
const proxied = await startApiAlone(postgres.url, { publicOrigin: PUBLIC, trustedProxies: ['127.0.0.1'] });
afterAll(async () => {
  await Promise.all([first.stop(), proxied.stop(), db.$disconnect()]);
  await postgres.stop();
});

const { url } = first;
const owner = bearer(url, OLD_TOKEN);
const page = visitor(url, { origin: url });
const hash = await hashNewPassword(PASSWORD);
const ME = '{ viewer { id name email isAdministrator } }';
const WATCH = `subscription { runProgress(id: "${runId}") { name } }`;

const cookieOf = (response) => response.headers.getSetCookie()[0].split(';')[0];
const browserAfter = (response) => visitor(url, { origin: url, cookie: cookieOf(response) });
const signIn = (email, password = PASSWORD, from = page) => from.post('/auth/sign-in', { email, password });
const outcome = async (who, field) => codeOf(await who.graphql(`mutation { ${field} { __typename } }`));
const change = (who, field, selection = '__typename') => who.ask(`mutation { ${field} { ${selection} } }`);
const standing = async (who) => codeOf(await who.graphql(ME)) ?? 'signed in';
const keyFrom = async (who, field) => keyOf((await change(who, field, 'url')).url);

async function account(role?: string, more = {}) {
  const email = `${randomUUID()}@example.org`;
  const memberships = role && { create: { projectId, role } };
  const { id } = await db.user.create({ data: { name: 'A colleague', email, memberships, ...more } });
  await storePassword(db, id, hash);
  return { id, email, ...bearer(url, await issueToken(db, id, 'test')) };
}

describe('the owner of release 0.3.0', () => {
  it('keeps their token and their work, administers, and has no password', async () => {
    expect(await owner.ask(ME)).toEqual({ id: ownerId, name: 'Owner', email: null, isAdministrator: true });
    expect(await owner.ask(`{ run(id: "${runId}") { name project { role } } }`)).toEqual({
      name: 'Old run',
      project: { role: 'OWNER' },
    });
    expect(await db.account.count({ where: { userId: ownerId } })).toBe(0);
  });

  it('chooses a first password, once', async () => {
    const setUp = (password) => `setUpSignIn(email: " Owner@Example.org", password: "${password}")`;
    expect(await outcome(owner, setUp('short'))).toBe('BAD_USER_INPUT');
    await change(owner, setUp(PASSWORD));
    expect(await outcome(owner, setUp(OTHER_PASSWORD))).toBe('WRONG_STATE');
    expect(await browserAfter(await signIn('OWNER@example.org')).ask(ME)).toMatchObject({ id: ownerId });
  });
});

describe('a session', async () => {
  const { email } = await account('EDITOR');
  const response = await signIn(email);
  const cookie = cookieOf(response);

  it('is in a cookie that scripts cannot read, and that is secure behind TLS', async () => {
    const attributes = (reply) => reply.headers.getSetCookie()[0].split('; ');
    expect(attributes(response)).toEqual(expect.arrayContaining(['HttpOnly', 'SameSite=Strict']));
    expect(attributes(response)).not.toContain('Secure');
    const secure = await signIn(email, PASSWORD, visitor(proxied.url, { origin: PUBLIC }));
    expect(attributes(secure)).toContain('Secure');
  });

  it('holds on every instance, and over a socket', async () => {
    expect(await standing(visitor(proxied.url, { origin: PUBLIC, cookie }))).toBe('signed in');
    expect((await browserAfter(response).firstOverSocket(WATCH)).data.runProgress.name).toBe('Old run');
  });

  it.each([
    ['another site', { origin: 'https://other.example.org' }],
    ['another port', { origin: 'http://127.0.0.1:1' }],
    ['a sandboxed page', { origin: 'null' }],
    ['a page that names no origin', { 'sec-fetch-site': 'same-site' }],
  ])('is of no use to %s', async (_name, headers) => {
    const other = visitor(url, { ...headers, cookie });
    expect(await outcome(other, 'createProject(name: "forged")')).toBe('FORBIDDEN');
    expect(codeOf(await other.firstOverSocket(WATCH))).toBe('UNAUTHENTICATED');
    expect((await other.request(`/runs/${runId}/draws.csv`)).status).toBe(403);
    expect((await other.post('/auth/sign-out', {})).status).toBe(403);
    expect((await signIn(email, PASSWORD, other)).status).toBe(403);
  });

  it('needs its signature, and ends when it expires', async () => {
    expect(await standing(visitor(url, { origin: url, cookie: cookie.split('.')[0] }))).toBe(
      'UNAUTHENTICATED',
    );
    await db.session.updateMany({ where: { user: { email } }, data: { expiresAt: new Date(0) } });
    expect(await standing(browserAfter(response))).toBe('UNAUTHENTICATED');
  });

  it('ends on other browsers when the password changes, which needs the old one', async () => {
    const [here, there] = (await Promise.all([signIn(email), signIn(email)])).map(browserAfter);
    const from = (old) =>
      `mutation { changePassword(oldPassword: "${old}", newPassword: "${OTHER_PASSWORD}") }`;
    expect(codeOf(await here.graphql(from('wrong')))).toBe('BAD_USER_INPUT');
    await here.ask(from(PASSWORD));
    expect([await standing(here), await standing(there)]).toEqual(['signed in', 'UNAUTHENTICATED']);
    expect([(await signIn(email)).status, (await signIn(email, OTHER_PASSWORD)).status]).toEqual([401, 200]);
  });
});

describe('signing in', () => {
  const behindProxy = (address) => visitor(proxied.url, { origin: PUBLIC, 'x-forwarded-for': address });

  it('answers a wrong password as it does an unknown address', async () => {
    const replies = [await signIn((await account()).email, 'wrong'), await signIn('nobody@example.org')];
    expect(replies.map(({ status }) => status)).toEqual([401, 401]);
    expect(await replies[0].text()).toBe(await replies[1].text());
  });

  it.each([{}, { email: 1, password: 2 }, { email: 'a\0@example.org', password: '' }])(
    'names the fault in %j',
    async (body) =>
      expect(codeOf(await (await page.post('/auth/sign-in', body)).json())).toBe('BAD_USER_INPUT'),
  );

  it('allows ten wrong passwords between all instances, even at once, and locks out no other machine', async () => {
    const { email } = await account();
    // The first instance trusts no proxy, so this header must not make it see other machines.
    const direct = (index) => visitor(url, { origin: url, 'x-forwarded-for': `192.0.2.${index}` });
    const tries = Array.from({ length: 14 }, (_, index) =>
      signIn(email, 'wrong', index % 2 ? direct(index) : behindProxy('127.0.0.1')),
    );
    const statuses = (await Promise.all(tries)).map(({ status }) => status).sort();
    expect(statuses).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);

    const refused = await signIn(email);
    expect([refused.status, Number(refused.headers.get('retry-after')) > 0]).toEqual([429, true]);
    expect((await signIn(email, PASSWORD, behindProxy('192.0.2.200'))).status).toBe(200);
    await db.attempts.updateMany({ data: { resetsAt: new Date(0) } });
    expect((await signIn(email)).status).toBe(200);
  });

  it('also limits the tries at one account, and those from one machine', async () => {
    const { email } = await account();
    await db.attempts.deleteMany();
    await signIn(email, 'wrong', behindProxy('192.0.2.1'));
    await db.attempts.updateMany({ data: { count: 100 } });
    expect((await signIn(email, PASSWORD, behindProxy('192.0.2.2'))).status).toBe(429);
    expect((await signIn('nobody@example.org', PASSWORD, behindProxy('192.0.2.1'))).status).toBe(429);
  });

  it('leaves no session if the password changes while it is checked', async () => {
    const { id, email } = await account();
    await db.$executeRawUnsafe(`CREATE RULE overlap AS ON INSERT TO "Session"
      DO ALSO UPDATE "Account" SET password = 'another' WHERE "userId" = '${id}'`);
    const { status } = await signIn(email).finally(() => db.$executeRaw`DROP RULE overlap ON "Session"`);
    expect([status, await db.session.count({ where: { userId: id } })]).toEqual([401, 0]);
  });

  it('refuses settings that it cannot use', () => {
    expect(() => readSite({ STIPPLE_PUBLIC_URL: `${PUBLIC}/lab` })).toThrow('STIPPLE_PUBLIC_URL should be');
    expect(() => readSite({ STIPPLE_TRUSTED_PROXIES: '10.0.0.0/33' })).toThrow('10.0.0.0/33');
  });
});

describe('an invitation', () => {
  const invite = (email, by = owner) =>
    keyFrom(by, `createInvitation(email: "${email}", projectId: "${projectId}", role: EDITOR)`);
  const join = (key, password = PASSWORD) => page.post('/auth/join', { key, name: 'The editor', password });

  it('makes one account, in its project, and signs it in', async () => {
    const key = await invite('editor@example.org');
    expect((await join(key, 'short')).status).toBe(400);
    const [joined, late] = (await Promise.all([join(key), join(key)])).sort((a, b) => a.status - b.status);
    expect(late.status).toBe(404);
    const editor = browserAfter(joined);
    expect(await editor.ask(ME)).toMatchObject({ email: 'editor@example.org', isAdministrator: false });
    expect(await editor.ask(`{ project(id: "${projectId}") { role } }`)).toEqual({ role: 'EDITOR' });
    expect(await outcome(owner, 'createInvitation(email: "Editor@example.org")')).toBe('BAD_USER_INPUT');
  });

  it('ends when it is replaced, revoked or old, or its maker no longer administers', async () => {
    const keys = [
      await invite('a@example.org'),
      await invite('a@example.org'),
      await invite('b@example.org'),
    ];
    const open = await owner.ask('{ invitations { id email } }');
    await change(owner, `revokeInvitation(id: "${open.find(({ email }) => email === 'a@example.org').id}")`);
    await db.invitation.updateMany({ data: { expiresAt: new Date(0) } });
    const deputy = await account('OWNER', { isAdministrator: true });
    keys.push(await invite('c@example.org', deputy));
    await change(owner, `setAdministrator(userId: "${deputy.id}", isAdministrator: false)`);
    for (const key of keys) expect((await join(key)).status).toBe(404);
  });

  it('is no way for an administrator into a project of others', async () => {
    const field = `createInvitation(email: "d@example.org", projectId: "${projectId}")`;
    expect(await outcome(await account(undefined, { isAdministrator: true }), field)).toBe('NOT_FOUND');
    expect(await outcome(await account('EDITOR', { isAdministrator: true }), field)).toBe('FORBIDDEN');
  });
});

describe('an administrator', () => {
  const reset = (key) => page.post('/auth/reset', { key, password: OTHER_PASSWORD });

  it('makes a link that resets a password once, and ends its sessions', async () => {
    const { id, email } = await account();
    const before = browserAfter(await signIn(email));
    const key = await keyFrom(owner, `createPasswordReset(userId: "${id}")`);
    expect(await browserAfter(await reset(key)).ask(ME)).toMatchObject({ id });
    expect([await standing(before), (await signIn(email)).status]).toEqual(['UNAUTHENTICATED', 401]);
    expect((await reset(key)).status).toBe(404);
  });

  it('gets back in from the command line', async () => {
    const print = vi.spyOn(console, 'log').mockImplementation(() => undefined);
    vi.stubEnv('DATABASE_URL', postgres.url);
    onTestFinished(() => void [print.mockRestore(), vi.unstubAllEnvs()]);
    await printResetLink();
    expect(await browserAfter(await reset(keyOf(print.mock.calls[0][0]))).ask(ME)).toMatchObject({
      id: ownerId,
    });
    await expect(printResetLink('nobody@example.org')).rejects.toThrow('no account has');
  });

  it('disables an account, inherits its projects, and can enable it', async () => {
    const leaver = await account();
    const browser = browserAfter(await signIn(leaver.email));
    const { id } = await change(leaver, 'createProject(name: "Thesis")', 'id');
    await change(owner, `disableUser(userId: "${leaver.id}")`);
    expect((await signIn(leaver.email)).status).toBe(403);
    expect(await owner.ask(`{ project(id: "${id}") { role } }`)).toEqual({ role: 'OWNER' });
    await change(owner, `enableUser(userId: "${leaver.id}")`);
    expect((await signIn(leaver.email)).status).toBe(200);
    expect([await standing(leaver), await standing(browser)]).toEqual(['UNAUTHENTICATED', 'UNAUTHENTICATED']);
  });

  it("can neither take the owner's account nor lock themselves out", async () => {
    const deputy = await account(undefined, { isAdministrator: true });
    for (const userId of [ownerId, deputy.id])
      for (const field of [
        'disableUser(',
        'createPasswordReset(',
        'setAdministrator(isAdministrator: false, ',
      ])
        expect(await outcome(deputy, `${field}userId: "${userId}")`)).toBe('FORBIDDEN');
    expect(await outcome(deputy, `setEmail(userId: "${ownerId}", email: "e@example.org")`)).toBe('FORBIDDEN');
  });
});

describe('a request that was let in', () => {
  /** The account changes just after the server has first looked it up. */
  async function changing(data) {
    const deputy = await account(undefined, { isAdministrator: true });
    const counting = vi.spyOn(first.services, 'countRequest');
    counting.mockImplementationOnce(
      async () => void (await db.user.update({ where: { id: deputy.id }, data })),
    );
    onTestFinished(() => counting.mockRestore());
    return deputy;
  }

  it.each([
    [{ isDisabled: true }, 'UNAUTHENTICATED'],
    [{ isAdministrator: false }, 'FORBIDDEN'],
  ])('changes nothing once its caller has %j', async (data, code) => {
    const deputy = await changing(data);
    expect(await outcome(deputy, `enableUser(userId: "${deputy.id}")`)).toBe(code);
  });

  it('imports no archive once its caller is disabled', async () => {
    const deputy = await changing({ isDisabled: true });
    expect((await deputy.request('/projects/archive.zip', { method: 'POST', body: 'zip' })).status).toBe(401);
  });
});

it('finds no project with an empty id, for what only an owner may do', async () => {
  const editor = await account('EDITOR');
  for (const field of [
    'renameProject(id: "", name: "Mine")',
    `addMember(projectId: "", email: "${editor.email}", role: OWNER)`,
    `setMemberRole(projectId: "", userId: "${editor.id}", role: OWNER)`,
    `removeMember(projectId: "", userId: "${ownerId}")`,
    'leaveProject(projectId: "")',
  ])
    expect(await outcome(editor, field), field).toBe('NOT_FOUND');
});

it('keeps an owner in a project, even if both leave at once', async () => {
  const [founder, partner] = [await account(), await account()];
  const project = `projectId: "${(await change(founder, 'createProject(name: "Pair")', 'id')).id}"`;
  expect(await outcome(founder, `setMemberRole(${project}, userId: "${founder.id}", role: EDITOR)`)).toBe(
    'WRONG_STATE',
  );
  await change(founder, `addMember(${project}, email: "${partner.email}", role: OWNER)`);
  const outcomes = await Promise.all(
    [founder, partner].map((who) => outcome(who, `leaveProject(${project})`)),
  );
  expect(outcomes.sort()).toEqual(['WRONG_STATE', undefined]);
});

describe('a revocation on one instance ends a subscription on another', () => {
  const there = (who) => visitor(proxied.url, { ...who.headers, origin: PUBLIC });
  async function endsWith(who, revoke, code) {
    const updates = there(who).overSocket(WATCH);
    expect((await updates.next()).value.data.runProgress.name).toBe('Old run');
    await revoke();
    expect(codeOf((await updates.next()).value)).toBe(code);
    expect(codeOf(await who.graphql(`{ run(id: "${runId}") { id } }`))).toBe(code);
  }

  it('for a token, which only its user can revoke', async () => {
    const user = await account('VIEWER');
    const { token, secret } = await change(user, 'createApiToken(name: "R")', 'secret token { id }');
    const revoke = `revokeApiToken(id: "${token.id}")`;
    expect(await outcome(owner, revoke)).toBe('NOT_FOUND');
    await endsWith(bearer(url, secret), () => change(user, revoke), 'UNAUTHENTICATED');
    expect(await user.ask('{ apiTokens { name } }')).toEqual([{ name: 'test' }]);
  });

  it('for a session', async () => {
    const browser = browserAfter(await signIn((await account('VIEWER')).email));
    await endsWith(browser, () => browser.post('/auth/sign-out', {}), 'UNAUTHENTICATED');
  });

  it('for a member', async () => {
    const member = await account('VIEWER');
    const remove = `removeMember(projectId: "${projectId}", userId: "${member.id}")`;
    await endsWith(member, () => change(owner, remove), 'NOT_FOUND');
  });

  it('for a share link', async () => {
    const key = await keyFrom(owner, `createShareLink(runId: "${runId}", name: "Referee")`);
    const [{ id }] = await owner.ask(`{ projectShareLinks(projectId: "${projectId}") { id } }`);
    const revoke = `revokeShareLink(runId: "${runId}", id: "${id}")`;
    await endsWith(bearer(url, key), () => change(owner, revoke), 'UNAUTHENTICATED');
  });
});

it('stores no password, token, cookie or link as it was given', async () => {
  const { id, email } = await account();
  const secrets = [
    PASSWORD,
    cookieOf(await signIn(email)).split(/[=.]/)[1],
    (await change(owner, 'createApiToken(name: "t")', 'secret')).secret,
    await keyFrom(owner, 'createInvitation(email: "f@example.org")'),
    await keyFrom(owner, `createPasswordReset(userId: "${id}")`),
    await keyFrom(owner, `createShareLink(runId: "${runId}", name: "s")`),
  ];
  const [{ dump }] = await db.$queryRaw`SELECT schema_to_xml('public', false, false, '')::text AS dump`;
  expect(dump).toContain(email);
  expect(secrets.filter((secret) => dump.includes(secret))).toEqual([]);
});

describe('the log', async () => {
  const author = await account();
  const { id } = await change(author, 'createProject(name: "One")', 'id');
  const rename = (name) => outcome(author, `renameProject(id: "${id}", name: "${name}")`);
  const state = async () => {
    const { data } = await author.graphql(`{ project(id: "${id}") { name }
      changes(projectId: "${id}") { edges { node { userName deed subjectName isConfirmed } } } }`);
    return [data.project.name, ...data.changes.edges.map(({ node }) => Object.values(node).join(' | '))];
  };
  async function withLogRefusing(condition, action) {
    await db.$executeRawUnsafe(
      `ALTER TABLE "Change" ADD CONSTRAINT fault CHECK (NOT ${condition}) NOT VALID`,
    );
    return action().finally(() => db.$executeRaw`ALTER TABLE "Change" DROP CONSTRAINT fault`);
  }

  it('tells who changed what, and nothing of what was refused', async () => {
    expect([await rename('Two'), await rename(' ')]).toEqual([undefined, 'BAD_USER_INPUT']);
    expect(await state()).toEqual([
      'Two',
      'A colleague | renamed the project to | Two | true',
      'A colleague | created the project | One | true',
    ]);
  });

  it('lets no change be made without an entry', async () => {
    const before = await state();
    expect(await withLogRefusing('true', () => rename('Three'))).toBe('INTERNAL_SERVER_ERROR');
    expect(await state()).toEqual(before);
    expect(await withLogRefusing('"isConfirmed"', () => rename('Four'))).toBeUndefined();
    expect((await state()).slice(0, 2)).toEqual(['Four', 'A colleague | asked for renameProject |  | false']);
  });
});
