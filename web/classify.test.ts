import sharp from 'sharp';
import { afterAll, expect, it } from 'vitest';
import { openBrowser } from '../testing/browser.ts';
import { scratchFolder, stippleJson } from '../testing/processes.ts';
import { startUp } from '../testing/stack.ts';

const folder = await scratchFolder();
const COMPARE = ['compare', 'examples/maize-simulated/study.csv', '--scaling', 'step'];
const TINY = ['--chains', '1', '--warmup', '5', '--draws', '20', '--predictions', '40'];

const up = await startUp(folder, ['--no-examples']);
afterAll(() => up.signal('SIGTERM'));
const { page, section, button, press, saved } = await (await openBrowser(up.url))();

it('goes from a finished comparison, and its report, to classifying its stems', async () => {
  await stippleJson([...COMPARE, ...TINY, '--predictions', '0'], up.remote);
  await page.goto(up.link);
  await page.locator('a[href^="/runs/"]').first().click();
  await section('Variation between individuals').locator('figure [role=img] > svg').nth(4).waitFor();
  expect((await saved(button('Download'), /^Report/)).name).toMatch(/report.html$/);

  await page.locator('header a[href^="/datasets/"]').click();
  await press('classify');
  await page
    .locator('select[name="run"] option:checked', { hasText: 'compare' })
    .waitFor({ state: 'attached' });
  await press('Start classify');
  await section('Probabilities').locator('figure [role=img] > svg').waitFor();
  expect(await section('Result').textContent()).toMatch(/of 6 patterns.*equation of state/);
  expect(await section('Confusion table').getByRole('row').count()).toBe(3);
});

it('finds two runs, overlays them, saves a figure and runs its query in the explorer', async () => {
  const fit = [
    'fit',
    'examples/swedishpines.csv',
    '--window',
    'rect:0,96,0,100',
    '--fix',
    'radius=7',
    ...TINY,
  ];
  const fits = await Promise.all(['1', '2'].map((seed) => stippleJson([...fit, '--seed', seed], up.remote)));
  await page.goto(up.link);
  await page.getByRole('link', { name: 'All runs' }).click();
  const searchFor = async (words, shown) => {
    await page.getByRole('searchbox').fill(words);
    await page.locator('main').getByText(shown, { exact: true }).waitFor();
  };
  await page.getByLabel('State').selectOption('completed');
  await searchFor('no such words', 'No run matches');
  await searchFor('SWEDISH', '2 runs');
  for (const row of [0, 1]) await page.getByRole('checkbox').nth(row).press('Space');

  // The filters and the ticks are all in the address.
  await page.reload();
  await page.locator('main').getByText('2 runs', { exact: true }).waitFor();
  expect(await page.getByRole('searchbox').inputValue()).toBe('SWEDISH');
  await page.getByRole('link', { name: 'Overlay', exact: true }).click();
  const lines = page.locator('[data-figure="posterior-activity-β"] [aria-label="line"]');
  await lines.nth(1).waitFor();
  expect(await lines.evaluateAll((all) => all.map((line) => line.getAttribute('stroke')))).toEqual([
    '#0072b2',
    '#d55e00',
  ]);
  expect(await page.title()).toBe('Overlay · Stipple');

  const differences = await saved(button('Export the table Options that differ'), 'Save as CSV');
  expect(differences.bytes.toString()).toMatch(/^Option,A,B\nSeed,(1,2|2,1)\n$/);
  const menu = button('Export Activity β', section('Posteriors'));
  expect((await saved(menu, 'Save as SVG')).bytes.toString()).toMatch(
    /data:font\/woff2.*A: swedishpines.*B: swedishpines/s,
  );
  const { data, info } = await sharp((await saved(menu, 'Save as PNG')).bytes)
    .removeAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  expect([info.width, data.includes(Buffer.from('d55e00', 'hex'))]).toEqual([1680, true]);

  await menu.click();
  await press('Show the query');
  await page.getByRole('link', { name: 'Open in the explorer' }).click();
  await page.locator('.graphiql-query-editor').getByText('densities').first().waitFor();
  const [response] = await Promise.all([
    page.waitForResponse((sent) => sent.request().postData()?.includes('query Figure') ?? false),
    page.getByRole('button', { name: 'Execute query' }).click(),
  ]);
  const { runA, runB } = (await response.json()).data;
  const densitiesOf = (results) => results.map(({ densities }) => densities[0].density.join()).sort();
  expect(densitiesOf([runA.result, runB.result])).toEqual(densitiesOf(fits));
  await page.getByRole('region', { name: 'Result Window' }).getByText('runA').waitFor();
});
