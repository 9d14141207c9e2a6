import { truncate, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { ensureOwner, issueToken } from '../../prisma/accounts.ts';
import { migrate } from '../../prisma/migrate.ts';
import { openBrowser } from '../../testing/browser.ts';
import { matchImages } from '../../server/reading/backdrops.ts';
import { startApiAlone } from '../../testing/api.ts';
import { dotsPng } from '../../testing/images.ts';
import { scratchPostgres } from '../../testing/postgres.ts';
import { scratchFolder } from '../../testing/processes.ts';
import { bearer } from '../../testing/visitor.ts';

const folder = await scratchFolder();
const postgres = await scratchPostgres();
await migrate(postgres.url);
const { url, services, stop } = await startApiAlone(postgres.url);
afterAll(() => stop().then(postgres.stop));
const openPage = await openBrowser(url);
const { db } = services;
const token = await issueToken(db, (await ensureOwner(db)).id, 'test');
const { ask } = bearer(url, token);

const file = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
const stored = (id) =>
  ask(
    `{ dataset(id: "${id}") { version yDown patterns { edges { node { name group window x y } } } } }`,
  ).then(({ patterns, ...dataset }) => ({ ...dataset, patterns: patterns.edges.map(({ node }) => node) }));

it('previews and imports files, saves edited points as a new version, and lets a viewer only look', async () => {
  const { page, press } = await openPage();
  const [questions, sent] = [[], []];
  page.on('dialog', (dialog) => questions.push(dialog.message()) && dialog.dismiss());
  page.on('request', (request) => request.postData()?.includes('previewImport') && sent.push(request));
  const says = (text) => page.getByRole('status').filter({ hasText: text }).waitFor();
  const shownId = () => /datasets\/([\w-]+)/.exec(page.url())[1];
  const [picture, alert] = [page.getByRole('application'), page.getByRole('alert')];

  await page.goto(`${url}/#token=${token}`);
  await page.getByRole('navigation').getByRole('link', { name: 'Import data' }).click();
  const huge = join(folder, 'huge.csv');
  await writeFile(huge, '');
  await truncate(huge, 97e6);
  await page.getByLabel('Choose files').setInputFiles(huge);
  expect(await alert.textContent()).toMatch(/97 MB.*96 MB.*nothing was sent/);
  expect(sent).toEqual([]);

  const table = 'a,b,c\n7,10,10\n7,90,10\n7,50,90\n7,30,30\n';
  const tables = ['ko_1', 'wt_1', 'wt_2'].map((name) => file(`${name}.csv`, table));
  await page.getByLabel('Choose files').setInputFiles([...tables, file('ko_1.png', await dotsPng(5))]);
  await alert.getByLabel('x column').selectOption('b');
  await alert.getByLabel('y column').selectOption('c');
  await says('3 patterns, 12 points');
  await page.getByLabel('Find patterns').fill('wt');
  await page.getByLabel('Tick all').check();
  await page.getByLabel('Their group').fill('wild type');
  await press('Set group');
  await page.getByLabel('Find patterns').fill('');
  await page.getByLabel('Group of ko_1').fill('knockout');
  await press('Set the window');
  await press('Type its sides or radius…');
  for (const [side, value] of Object.entries({
    'Least x': '0',
    'Greatest x': '100',
    'Least y': '0',
    'Greatest y': '100',
  }))
    await page.getByLabel(side).fill(value);
  await page.keyboard.press('Enter');
  await says('100 by 100');
  expect(await db.dataset.count()).toBe(0);
  await press('Import');
  await page.locator('[data-figure="pattern-1"] image[href^="data:image"]').waitFor();
  const firstId = shownId();
  const first = await stored(firstId);
  const points = { x: [10, 90, 50, 30], y: [10, 10, 90, 30] };
  expect(first).toEqual({
    version: 1,
    yDown: true,
    patterns: [
      { name: 'ko_1', group: 'knockout', window: 'rect:0,100,0,100', ...points },
      { name: 'wt_1', group: 'wild type', window: 'rect:10,90,10,90', ...points },
      { name: 'wt_2', group: 'wild type', window: 'rect:10,90,10,90', ...points },
    ],
  });

  // By keyboard: remove the first point, and move the second down the screen. Then add one by mouse.
  await page.getByRole('link', { name: 'Edit points and groups' }).click();
  await picture.focus();
  for (const key of 'r n Enter m n Enter ArrowDown Enter r n Enter Control+z a'.split(' '))
    await page.keyboard.press(key);
  await picture.click();
  await says('1 point added, 1 point moved and 1 point removed');
  await press('Set the window');
  await press('Draw a disc');
  const { x, y, width, height } = await picture.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 0.4 * height, y + height / 2, { steps: 3 });
  await page.mouse.up();
  await says('Points lie outside the window in ko_1');
  await press('Undo');

  await page.getByRole('link', { name: 'All runs' }).click();
  await page.evaluate(() => history.back());
  await expect
    .poll(() => questions, { timeout: 30_000 })
    .toEqual([expect.stringMatching('not saved'), expect.stringMatching('not saved')]);
  await press('Save as a new version');
  await page.getByRole('region', { name: 'Versions' }).getByText('Edited from version 1').waitFor();
  await page.locator('[data-figure="pattern-1"] image[href^="data:image"]').waitFor();
  const secondId = shownId();
  const {
    version,
    patterns: [edited, ...others],
  } = await stored(secondId);
  const middle = expect.closeTo(50, 0);
  expect([version, edited.x, edited.y.slice(1)]).toEqual([2, [90, 50, 30, middle], [90, 30, middle]]);
  expect(edited.y[0]).toBeGreaterThan(10);
  expect([others, await stored(firstId)]).toEqual([first.patterns.slice(1), first]);

  await db.membership.updateMany({ data: { role: 'VIEWER' } });
  await page.reload();
  await press('Look closer');
  await picture.waitFor();
  expect(await page.getByRole('link', { name: /^Edit/ }).count()).toBe(0);
  await page.goto(`${url}/datasets/${secondId}/edit`);
  await page.getByText('You can view this dataset, but not change it').waitFor();
  await db.membership.updateMany({ data: { role: 'OWNER' } });
  expect(questions).toHaveLength(2);
});

it('numbers versions apart when they are saved at once, and stores none that is refused', async () => {
  const { id } = await ask(
    'mutation { importPatterns(name: "p", patterns: [{ window: "rect:0,1,0,1", x: [0.5], y: [0.5] }]) { id } }',
  );
  const add = (x) =>
    ask(`mutation { editDataset(id: "${id}", changes: [{ position: 0, add: [{ x: ${x}, y: 0 }] }]) { id } }`);
  await expect(add(2)).rejects.toThrow('outside the window');
  const [last] = await Promise.all([0.1, 0.2, 0.3].map(add));
  const versions = await ask(`{ datasetVersions(datasetId: "${last.id}") { version previousId } }`);
  expect(versions).toEqual([1, 2, 3, 4].map((version) => ({ version, previousId: version > 1 ? id : null })));
});

it('puts an image under the patterns that are named after it', () => {
  expect(
    matchImages(['Stem_1 points', 'stem-10', 'stem 2', 'stem 1 b'], ['stem 1', 'stem_10', 'stem-1-b']),
  ).toEqual([0, 1, -1, 2]);
  expect(matchImages(['true', 'detected'], ['plot'])).toEqual([0, 0]);
});
