import { existsSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { onPath } from '../dist/cli/services/programs.js';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];
const MAC_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';

/** The browser for the dashboard's test, or undefined if there is none. */
export function findChromium() {
  return (
    process.env.STIPPLE_CHROMIUM ||
    [...NAMES.map(onPath), MAC_CHROME, chromium.executablePath()].filter(Boolean).find(existsSync)
  );
}
