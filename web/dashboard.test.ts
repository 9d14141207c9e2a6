import { readdirSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import { openBrowser } from '../testing/browser.ts';
import { scratchFolder } from '../testing/processes.ts';
import { startUp } from '../testing/stack.ts';
import { example } from '../validation/studies.ts';

/** One story, in order: a group's first day. */

const up = await startUp(await scratchFolder(), ['--no-examples'], { STIPPLE_SEGMENT_SECONDS: '0.3' });
afterAll(() => up.signal('SIGTERM'));
const openAt = await openBrowser(up.url);
const PLOTS = 'figure [role=img] > svg';

const owner = await openAt(up.url);
let colleague: typeof owner;
const addresses = { dataset: '', run: '' };

async function invited(role: string) {
  await owner.page.getByRole('link', { name: 'People' }).click();
  await owner.press('Invite a colleague');
  await owner.page.getByRole('dialog').getByRole('combobox').selectOption('Workspace');
  await owner.page.getByRole('radio', { name: new RegExp(`^${role}`, 'i') }).check();
  await owner.submit({ 'Email address': `${role}@example.org` }, 'Create the link');
  const person = await openAt(await owner.takeSecret('Invitation link'));
  const password = `the ${role}'s password`;
  await person.submit(
    { 'Your name': `The ${role}`, 'New password': password, 'Repeat it': password },
    'Create my account',
  );
  await person.page.getByRole('link', { name: 'Your account' }).waitFor();
  return person;
}

it('lets the owner in by the printed link, to invite a colleague', async () => {
  await owner.page.getByRole('heading', { name: 'Sign in to Stipple' }).waitFor();
  await owner.page.goto(up.link);
  colleague = await invited('editor');
  expect(owner.page.url()).not.toContain('token');
});

it('lets the colleague upload a study, and says which file is missing', async () => {
  const { page, section, press } = colleague;
  await page.getByRole('navigation').getByRole('link', { name: 'Import data' }).click();
  await page.getByLabel('Files').setInputFiles(example('pyramidal/study.csv'));
  expect(await page.getByRole('alert').textContent()).toMatch(/row 2.*subject-01.csv/);
  await page
    .getByLabel('Files')
    .setInputFiles(readdirSync(example('pyramidal')).map((name) => example(`pyramidal/${name}`)));
  await press('Import');
  await section('Patterns').locator(PLOTS).nth(30).waitFor();
  addresses.dataset = page.url();
});

it('runs their comparison, through a pause, to its end', async () => {
  const { page, section, press } = colleague;
  await page.getByLabel(/^Model/).selectOption('POOLED');
  await page.getByText('Sampling and output').click();
  await page.getByLabel(/^Chains/).fill('2');
  await page.getByLabel(/^Draws/).fill('400');
  await page.getByLabel(/^Predictions/).fill('100');
  await press('Start compare');
  await section('Progress')
    .getByText(/\d+ draws/)
    .first()
    .waitFor();
  await press('Pause');
  await section('Progress').getByText('Every draw so far is stored').waitFor();
  await press('Resume');

  await section('Result').getByText('2 chains of 400 draws').waitFor();
  await section('Credibility bands').locator(PLOTS).nth(11).waitFor();
  expect(await section('Result').textContent()).toContain(
    'Activity β is higher in control than in schizophrenic',
  );
  const marks = (figure, mark) =>
    page.locator(`[data-figure="${figure}"] [aria-label="${mark}"] > *`).count();
  expect(await marks('posterior-radius', 'line')).toBe(3);
  expect(await marks('contrast-beta', 'dot')).toBe(3);
  for (const name of ['L', 'G', 'F']) expect(await marks(`band-${name}-group-1`, 'area')).toBe(2);
  addresses.run = page.url();
});

it('exports a figure and the draws, and shares the result', async () => {
  const { page, section, button, press, saved, submit, field } = colleague;
  await page.reload();
  const figure = await saved(button(/^Export (?!the table)/, section('Contrasts')).first(), 'Save as SVG');
  expect([figure.name, figure.bytes.toString()]).toEqual([
    expect.stringMatching(/\.svg$/),
    expect.stringMatching(/<svg.*schizophrenic/s),
  ]);
  const draws = await saved(button('Download'), /^Draws/);
  expect([draws.name, draws.bytes.toString().trim().split('\n').length]).toEqual(['draws.csv', 1 + 2 * 400]);

  await press('Share');
  await submit({ 'Whom it is for': 'Referees' }, 'Create a link');
  const referee = await openAt(await field('Share link').inputValue());
  await referee.sees('Shared with you');
  await referee.section('Credibility bands').locator(PLOTS).nth(11).waitFor();
});

it('lets a viewer read the result, but start no run', async () => {
  const { page, section, button, sees } = await invited('viewer');
  await page.goto(addresses.run);
  await section('Credibility bands').locator(PLOTS).nth(11).waitFor();
  expect(await button(/^(Extend|Rerun|Share)/).count()).toBe(0);

  await page.goto(addresses.dataset);
  await sees('You are a viewer of this project, so you cannot start a run.');
  expect(await button(/^Start/).count()).toBe(0);
  const reply = await page.evaluate(async () => {
    const query = `mutation { startCompare(datasetId: "${location.pathname.split('/').at(-1)}") { id } }`;
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query }),
    };
    return (await fetch('/graphql', request)).json();
  });
  expect(reply.errors[0].extensions.code).toBe('FORBIDDEN');
});

it('says what a run on a GPU waits for, and lists the workers, none of which has one', async () => {
  const { page, section, press, sees } = colleague;
  await page.goto(addresses.dataset);
  await page.getByLabel('Compute on').selectOption('GPU');
  await press('Start compare');
  await section('Progress').getByText('Waiting for a GPU worker').waitFor();
  await page.getByRole('link', { name: 'Workers' }).click();
  await sees('1 worker, with 1 thread');
  // Only an administrator is shown its host.
  const cells = await page.getByRole('cell').allTextContents();
  expect(cells.slice(0, 2)).toEqual([expect.stringMatching(/^[0-9a-f]{8}$/), 'none ']);
});
