import { readFileSync } from 'node:fs';
import { afterAll, expect, it } from 'vitest';
import { openBrowser } from '../testing/browser.ts';
import { dotsPng } from '../testing/images.ts';
import { scratchFolder, stipple } from '../testing/processes.ts';
import { startUp } from '../testing/stack.ts';
import { example } from '../validation/studies.ts';

const folder = await scratchFolder();
const MAIZE = 'examples/maize-simulated/study.csv';

const up = await startUp(folder, ['--no-examples']);
afterAll(() => up.signal('SIGTERM'));
const { page, section, press } = await (await openBrowser(up.url))();

/** On the newest dataset. */
async function start(analysis, fillIn = async () => {}) {
  await page.getByRole('link', { name: 'Overview' }).click();
  await section('Datasets')
    .getByRole('link', { name: /^Analyse/ })
    .first()
    .click();
  await press(analysis);
  await fillIn();
  await press(`Start ${analysis}`);
}

it('runs normalise and inner-radius durably, with the in-process results, and shows them', async () => {
  for (const command of ['normalise', 'inner-radius']) {
    const args = [command, MAIZE, '--json'];
    const [here, there] = [await stipple(args), await stipple(args, up.remote)];
    expect([there.code, there.stdout]).toEqual([0, here.stdout]);
  }

  await page.goto(up.link);
  await start('normalise');
  await section('Before and after').locator('figure [role=img] > svg').nth(11).waitFor();
  await start('inner-radius');
  await section('Simulated II').locator('figure [role=img] > svg').nth(2).waitFor();
  expect(await section('Inner radius').textContent()).toContain("--fix 'Simulated I:eta1=0.9");
});

it('calibrates on an imported plot, and reconstructs with that run', async () => {
  const drawn = (figure) => page.locator(`[data-figure="${figure}"] [role="img"] svg`).waitFor();
  const chooseCalibration = async () =>
    void (await page.getByLabel(/^Calibration/).selectOption({ index: 1 }));

  await page.goto(up.link);
  await page.getByRole('link', { name: 'Import data' }).click();
  const files = ['study', 'surveyed-true', 'surveyed-observed'];
  await page.getByLabel('Files').setInputFiles(files.map((name) => example(`spruce-simulated/${name}.csv`)));
  await press('Import');
  await page.getByText('Fixed values, trends').click();
  const trends = page.getByRole('group', { name: 'Ghost trend' });
  await trends.getByRole('button', { name: 'Add' }).click();
  await trends.getByRole('textbox').fill('y');
  await press('Start calibrate');
  for (const figure of ['map-1', 'displacements', 'growing-circles']) await drawn(figure);
  expect(await section('Result').textContent()).toContain('finds about 94 % of the true points');
  expect(await section('Estimates').textContent()).toContain('log ghost rate per unit of y');

  await start('reconstruct', async () => {
    await chooseCalibration();
    await page.getByLabel(/^Process/).selectOption('POISSON');
    await page.getByText('Sampling and output').click();
    await page.getByLabel(/^Draws/).fill('40');
  });
  for (const figure of ['probability-map', 'intensity-unmatched', 'band-L']) await drawn(figure);
  expect(await section('Result').textContent()).toContain('Of the 207 observed points');

  await start(
    'count',
    async () => void (await page.locator('select[name="pattern"]').selectOption('surveyed-true')),
  );
  await drawn('r-squared');
  expect(await section('Result').textContent()).toContain('of the 164 observed points');

  await start('degrade', chooseCalibration);
  await drawn('map-2');
  expect(await section('Result').textContent()).toContain('A simulated detector kept');
});

it('tracks an imported sequence, shows any frame, and appends more', async () => {
  function frames(name, from, to) {
    const [header, ...rows] = readFileSync(example(`drift-simulated/${name}`), 'utf8').split('\n');
    const kept = rows.filter((row) => parseInt(row) >= from && parseInt(row) <= to);
    return { name, mimeType: 'text/csv', buffer: Buffer.from([header, ...kept].join('\n')) };
  }
  const mapOf = (frame) =>
    page
      .getByRole('img', { name: `in frame ${frame}` })
      .locator('svg')
      .waitFor();

  await page.goto(up.link);
  await page.getByRole('link', { name: 'Import data' }).click();
  await page.getByLabel('Files').setInputFiles([frames('detected.csv', 1, 6), frames('true.csv', 1, 6)]);
  await page.getByLabel('A sequence of frames').check();
  await page.getByLabel('Use of true.csv').selectOption('True positions');
  await section('Columns and settings')
    .getByLabel(/^Window/)
    .selectOption('Typed…');
  await section('Columns and settings')
    .getByLabel(/^Its sides/)
    .fill('rect:0,200,0,200');
  await page.keyboard.press('Enter');
  await press('Import');
  for (const [name, value] of Object.entries({ detection: '0.9', clutter: '5', noiseSd: '1', motionSd: '2' }))
    await page.locator(`input[name="${name}"]`).fill(value);
  await press('Start track');
  await mapOf(6);
  expect(await section('Against the truth').textContent()).toContain('Raw detections');

  await page.getByRole('slider', { name: 'Frame' }).press('ArrowLeft');
  await mapOf(5);
  await page.waitForURL(/\?frame=5$/);

  await press('Append frames');
  expect(await page.locator('main').textContent()).not.toMatch(/draws|chain/i);
  await page.getByLabel(/^Detections/).setInputFiles(frames('detected.csv', 6, 9));
  await press('Append');
  expect(await page.getByRole('alert').textContent()).toContain("must come after the run's last, 6");
  await page.getByLabel(/^Detections/).setInputFiles(frames('detected.csv', 7, 9));
  await press('Append');
  await section('Result').getByText('over 9 frames').waitFor();
  await mapOf(5);
  await press('Play');
  await mapOf(9);
});

it('imports images, draws what is found over them, and saves the points', async () => {
  const pictured = (figure) => page.locator(`[data-figure="${figure}"] image[href^="data:image"]`).waitFor();
  const scans = await Promise.all(
    [5, 6, 7, 8].map(async (columns) => ({
      name: `scan-${columns}.png`,
      mimeType: 'image/png',
      buffer: Buffer.from(await dotsPng(columns)),
    })),
  );

  await page.goto(up.link);
  await page.getByRole('link', { name: 'Import data' }).click();
  await page.getByLabel('Files').setInputFiles(scans);
  await press('Import');
  await pictured('scan-8');
  await page.getByRole('button', { name: 'Start detect' }).waitFor();
  await page.locator('main').getByText('4 images').waitFor();
  expect(await page.locator('.tabs button').allTextContents()).toEqual([
    'detect',
    'texture',
    'shapes',
    'orient',
  ]);

  await start('orient', async () => {
    await page.locator('select[name="image"]').selectOption('scan-8');
    await page.getByText('Principal point and distortion').click();
    await page.getByLabel(/^Principal/).fill('80, 50');
  });
  for (const figure of ['orientation', 'rectified']) await pictured(figure);
  expect(await section('Result').textContent()).toContain('may face the camera');
  await press('Download');
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: /^rectified.png/ }).click(),
  ]);
  expect(download.suggestedFilename()).toBe('rectified.png');

  await start('shapes', async () => {
    await page.getByText('Annealing', { exact: true }).click();
    for (const [name, value] of Object.entries({ chains: '1', warmup: '5', draws: '4' }))
      await page.locator(`input[name="${name}"]`).fill(value);
  });
  await pictured('shapes');
  await section('Result').getByText('Found 25 circles').waitFor();

  await start('detect');
  await pictured('detections-1');
  await section('What was found').getByRole('combobox').selectOption('scan-8');
  await pictured('detections-4');
  expect(await section('What was found').textContent()).toContain('scan-8: 40 points');
  await press('Save the points as a dataset');
  await page.locator('main').getByText('4 patterns, 130 points').waitFor();
});
