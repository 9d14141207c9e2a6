import { afterAll, expect, it } from 'vitest';
import { ensureOwner, issueToken } from '../../prisma/accounts.ts';
import { connectDatabase } from '../../prisma/client.ts';
import { migrate } from '../../prisma/migrate.ts';
import { openBrowser } from '../../testing/browser.ts';
import { startApiAlone } from '../../testing/api.ts';
import { scratchPostgres } from '../../testing/postgres.ts';
import { bearer } from '../../testing/visitor.ts';

const postgres = await scratchPostgres();
await migrate(postgres.url);
const db = connectDatabase(postgres.url);
const { url, stop } = await startApiAlone(postgres.url);
afterAll(async () => {
  await Promise.all([stop(), db.$disconnect()]);
  await postgres.stop();
});

const openAt = await openBrowser(url, /status of 40[01]/);

const twice = (password) => ({ 'New password': password, 'Repeat it': password });

it('takes a group from the first link through an invitation, a token, a share link and a reset to the log', async () => {
  const { id: userId } = await ensureOwner(db);
  const { id: projectId } = await db.project.findFirst();
  const run = await db.run.create({
    data: { projectId, name: 'A paused run', analysis: 'simulate', options: '{}', status: 'PAUSED' },
  });

  const owner = await openAt(`${url}/#token=${await issueToken(db, userId, 'sign-in link')}`);
  await owner.page.getByRole('link', { name: 'Choose a password' }).click();
  const profile = { 'Your name': 'The head', 'Email address': 'head@example.org' };
  await owner.submit({ ...profile, ...twice('the first password') }, 'Save');
  await owner.sees('You sign in as head@example.org');
  expect(await owner.page.evaluate(() => [localStorage.getItem('stipple-token'), document.cookie])).toEqual([
    null,
    '',
  ]);

  await owner.page.goto(`${url}/projects/${projectId}/members`);
  await owner.press('Invite a colleague');
  await owner.submit({ 'Email address': 'student@example.org' }, 'Create the link');
  const student = await openAt(await owner.takeSecret('Invitation link'));
  await student.sees('The head has invited you to Workspace, as editor.');
  await student.submit(
    { 'Your name': '<b>The student</b>', ...twice('the second password') },
    'Create my account',
  );

  await student.page.getByRole('link', { name: 'Your account' }).click();
  await student.press('New token');
  await student.submit({ 'What it is for': 'R' }, 'Create the token');
  const script = bearer(url, await student.takeSecret('Token'));
  expect(await script.ask('{ viewer { email } }')).toEqual({ email: 'student@example.org' });
  await student.press('Revoke the token “R”');
  await student.press('Revoke');
  await student.sees('No tokens');

  await student.page.goto(`${url}/runs/${run.id}`);
  await student.press('Share');
  await student.submit({ 'Whom it is for': 'Referees' }, 'Create a link');
  const guest = await openAt(await student.field('Share link').inputValue());
  await guest.page.getByRole('heading', { name: 'A paused run' }).waitFor();
  expect(await guest.page.getByRole('button', { name: /Resume|Cancel|Share/ }).count()).toBe(0);
  await student.press('Revoke the link “Referees”');
  await student.press('Revoke');
  await guest.sees('This link does not work');

  await owner.page.getByRole('link', { name: 'People' }).click();
  await owner.press('Manage <b>The student</b>');
  await owner.press('Reset the password…');
  await owner.press('Create the link');
  await guest.page.goto(await owner.takeSecret('Reset link'));
  await guest.submit(twice('the third password'), 'Set the password');
  await student.sees('You have been signed out.');
  await student.submit(
    { 'Email address': 'student@example.org', Password: 'the second password' },
    'Sign in',
  );
  await student.sees('The email address or password is wrong.');
  await student.submit({ Password: 'the third password' }, 'Sign in');
  await student.page.getByRole('heading', { name: 'A paused run' }).waitFor();

  await owner.page.goto(`${url}/projects/${projectId}/members`);
  await owner.press('Manage <b>The student</b>');
  await owner.press('Change the role…');
  await owner.page.getByRole('radio', { name: /^viewer/i }).check();
  await owner.press('Save');
  await owner.page.getByRole('dialog').waitFor({ state: 'detached' });
  await owner.page.goto(`${url}/projects/${projectId}/log`);
  await owner.sees('invited student@example.org as editor');
  expect((await owner.page.locator('.log li > span').allTextContents()).map((line) => line.trim())).toEqual([
    'The head gave <b>The student</b> the role of viewer',
    '<b>The student</b> revoked the share link “Referees” to the run “A paused run”',
    '<b>The student</b> made the share link “Referees” to the run “A paused run”',
    '<b>The student</b> joined as editor, invited by The head',
    'The head invited student@example.org as editor',
  ]);

  await owner.press('Sign out');
  await owner.sees('Sign in to Stipple');
  await owner.page.reload();
  await owner.sees('Sign in to Stipple');
});
