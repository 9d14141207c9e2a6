import { readdirSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { expect, it, onTestFinished } from 'vitest';
import { findChromium } from '../scripts/chromium.js';
import { scratchFolder } from '../testing/processes.ts';
import { startUp } from '../testing/stack.ts';
import { example } from '../validation/studies.ts';

const folder = await scratchFolder();

it('takes the owner from the sign-in link through an import and a paused run to a finished comparison', async () => {
  const up = await startUp(folder, ['--no-examples'], { STIPPLE_SEGMENT_SECONDS: '0.3' });
  onTestFinished(() => up.signal('SIGTERM'));
  const browser = await chromium.launch({ executablePath: findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(100_000);
  const problems = [];
  page.on('pageerror', (error) => problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
  page.on(
    'request',
    (request) => request.url().startsWith(up.url) || problems.push(`left the server: ${request.url()}`),
  );
  const section = (name) => page.getByRole('region', { name, exact: true });
  const press = (name) => page.getByRole('button', { name, exact: true }).click();

  await page.goto(up.url);
  await page.getByRole('heading', { name: 'Sign in to Stipple' }).waitFor();
  await page.goto(up.link);
  await page.getByRole('link', { name: 'Import data' }).click();
  expect(page.url()).not.toContain('token');

  await page.getByLabel('Files').setInputFiles(example('pyramidal/study.csv'));
  expect(await page.getByRole('alert').textContent()).toMatch(/row 2.*subject-01.csv/);
  await page
    .getByLabel('Files')
    .setInputFiles(readdirSync(example('pyramidal')).map((name) => example(`pyramidal/${name}`)));
  await press('Import');
  await section('Patterns').locator('figure [role=img] > svg').nth(30).waitFor();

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
  await section('Credibility bands').locator('figure [role=img] > svg').nth(11).waitFor();
  expect(await section('Result').textContent()).toContain(
    'Activity β is higher in control than in schizophrenic',
  );
  const marks = (figure, mark) =>
    page.locator(`[data-figure="${figure}"] [aria-label="${mark}"] > *`).count();
  expect(await marks('posterior-radius', 'line')).toBe(3);
  expect(await marks('contrast-beta', 'dot')).toBe(3);
  for (const name of ['L', 'G', 'F']) expect(await marks(`band-${name}-group-1`, 'area')).toBe(2);

  await page.reload();
  await press('Download');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: /^Draws/ }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('draws.csv');

  await press('Share');
  await page.getByLabel('Whom it is for').fill('Referees');
  await press('Create a link');
  await page.goto(await page.getByLabel('Share link').inputValue());
  await page.getByText('Shared with you').waitFor();
  await section('Credibility bands').locator('figure svg').nth(11).waitFor();
  expect(problems).toEqual([]);
});
