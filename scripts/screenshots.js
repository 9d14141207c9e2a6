// Follows the tutorials in Chromium, and saves their screenshots. Build first: this uses dist/.
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import sharp from 'sharp';
import { withStack } from '../dist/bench/api/stack.js';
import { findChromium } from './chromium.js';
import { ROOT } from './tools.js';

const PLOTS = 'figure [role=img] > svg';
const RUN_MS = 300_000;

async function followTutorials(page, { server, token }) {
  const section = (name) => page.getByRole('region', { name, exact: true });
  const press = (name) => page.getByRole('button', { name, exact: true }).last().click();
  const follow = (name) => page.getByRole('link', { name, exact: true }).first().click();
  async function save(name, height, from = page.locator('body')) {
    await page.setViewportSize({ width: 1280, height });
    await page.mouse.move(0, 0);
    // Plots redraw for a new size.
    await page.waitForTimeout(1000);
    await from.evaluate((element) => element.scrollIntoView());
    await sharp(await page.screenshot())
      .png({ palette: true })
      .toFile(join(ROOT, 'docs/screenshots', `${name}.png`));
  }

  await page.goto(`${server}/#token=${token}`);
  await follow('Import data');
  await page.getByLabel('Choose a folder').setInputFiles(join(ROOT, 'examples/pyramidal'));
  await page.getByRole('application').waitFor();
  await page.getByLabel('Name', { exact: true }).fill('Pyramidal neurons');
  await save('import', 1000);
  await press('Import');

  await section('Patterns').locator(PLOTS).last().waitFor();
  await save('start', 640, section('Start an analysis'));
  await press('Start compare');
  await section('Convergence').locator(PLOTS).first().waitFor({ timeout: RUN_MS });
  await save('progress', 900);
  await section('Credibility bands').locator(PLOTS).first().waitFor({ timeout: RUN_MS });
  await page.getByRole('navigation', { name: 'Main' }).getByText('completed').waitFor();
  await save('comparison', 1000);

  await press('Share');
  await page.getByLabel('Whom it is for').fill('Referees');
  await press('Create a link');
  await page.getByLabel('Share link').waitFor();
  await page.keyboard.press('Escape');

  await section('Contrasts')
    .locator('figure')
    .getByRole('button', { name: /^Export/ })
    .first()
    .click();
  await press('Show the query');
  await follow('Open in the explorer');
  await page.locator('.graphiql-query-editor').getByText('contrasts').first().waitFor();
  await press(/^Execute query/);
  await page.getByRole('region', { name: 'Result Window' }).getByText('"data"').waitFor();
  await save('explorer', 700);

  await follow('Overview');
  await follow('Members');
  await press('Invite a colleague');
  await page.getByLabel('Email address').fill('student@example.org');
  await press('Create the link');
  await page.getByLabel('Invitation link').waitFor();
  await page.keyboard.press('Escape');
  await save('members', 700);
  await follow('Home');
  await save('home', 640);
}

await withStack(async (stack) => {
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    await followTutorials(await browser.newPage(), stack);
  } finally {
    await browser.close();
  }
});
