import { readFileSync } from 'node:fs';
import { chromium, type Locator, type Page } from 'playwright-core';
import { afterAll, afterEach, expect } from 'vitest';
import { findChromium } from '../scripts/chromium.js';

/**
 * Chromium for one test file; call it at the top. Returns what opens a page with cookies of its own. A test fails if a
 * page throws, leaves the server, or logs an error that `tolerated` does not match.
 */
export async function openBrowser(server: string, tolerated?: RegExp) {
  const browser = await chromium.launch({ executablePath: findChromium() });
  const problems: string[] = [];
  afterAll(() => browser.close());
  afterEach(() => expect(problems.splice(0)).toEqual([]));

  return async (address?: string) => {
    const page = await browser.newPage({ viewport: { width: 1280, height: 1000 } });
    page.setDefaultTimeout(100_000);
    page.on('pageerror', (error) => problems.push(error.message));
    page.on('console', (message) => {
      if (message.type() === 'error' && !tolerated?.test(message.text())) problems.push(message.text());
    });
    page.on('request', (request) => {
      if (new URL(request.url()).origin !== server) problems.push(`left the server: ${request.url()}`);
    });
    if (address) await page.goto(address);
    return controlsOf(page);
  };
}

function controlsOf(page: Page) {
  const button = (name: string | RegExp, within: Page | Locator = page) =>
    within.getByRole('button', { name, exact: true });
  // A dialog's button comes after the one that opened it.
  const press = (name: string | RegExp) => button(name).last().click();
  const field = (label: string | RegExp) => page.getByLabel(label, { exact: true });
  return {
    page,
    button,
    press,
    field,
    section: (name: string) => page.getByRole('region', { name, exact: true }),
    sees: (text: string) => page.getByText(text).first().waitFor(),
    async submit(values: Record<string, string>, action: string) {
      for (const [label, value] of Object.entries(values)) await field(label).fill(value);
      await press(action);
    },
    async takeSecret(label: string) {
      const secret = await field(label).inputValue();
      await page.keyboard.press('Escape');
      return secret;
    },
    async saved(menu: Locator, item: string | RegExp) {
      await menu.click();
      const [download] = await Promise.all([page.waitForEvent('download'), press(item)]);
      return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
    },
  };
}
