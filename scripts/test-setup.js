// Fetches the programs that the tests need and npm cannot install. Build first: this uses dist/.
import { postgresAccount } from '../dist/cli/services/postgres-account.js';
import { postgresBinaries } from '../dist/cli/services/postgres-binaries.js';
import { onPath } from '../dist/cli/services/programs.js';
import { findTemporal } from '../dist/cli/services/temporal-executable.js';
import { findChromium } from './chromium.js';
import { ROOT, runTool } from './tools.js';

await findTemporal(console.error);
await postgresBinaries(process.getuid?.() === 0 ? postgresAccount(ROOT) : undefined, console.error);

if (!findChromium()) {
  console.error('Installing Chromium; set STIPPLE_CHROMIUM to use a browser of your own');
  if (process.getuid?.() === 0 && onPath('apt-get')) {
    runTool('apt-get', ['update', '-qq']);
    runTool('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', 'chromium'], {
      DEBIAN_FRONTEND: 'noninteractive',
    });
  } else {
    runTool('playwright-core', ['install', '--no-shell', 'chromium']);
  }
}
