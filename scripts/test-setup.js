// Fetches the programs that the tests need and npm cannot install. Build first: this uses dist/.
import { execFileSync } from 'node:child_process';
import { postgresAccount } from '../dist/cli/services/postgres-account.js';
import { postgresBinaries } from '../dist/cli/services/postgres-binaries.js';
import { onPath } from '../dist/cli/services/programs.js';
import { findTemporal } from '../dist/cli/services/temporal-executable.js';
import { findChromium } from './chromium.js';
import { ROOT, runTool } from './tools.js';

await findTemporal(console.error);
await postgresBinaries(process.getuid?.() === 0 ? postgresAccount(ROOT) : undefined, console.error);

const hasApt = process.getuid?.() === 0 && onPath('apt-get');

function aptInstall(name) {
  runTool('apt-get', ['update', '-qq']);
  runTool('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', name], {
    DEBIAN_FRONTEND: 'noninteractive',
  });
}

if (!findChromium()) {
  console.error('Installing Chromium; set STIPPLE_CHROMIUM to use a browser of your own');
  if (hasApt) aptInstall('chromium');
  else runTool('playwright-core', ['install', '--no-shell', 'chromium']);
}

// Shaders are tested on Chromium's SwiftShader, which WebGPU reaches through Vulkan's loader.
if (hasApt && !execFileSync('/sbin/ldconfig', ['-p'], { encoding: 'utf8' }).includes('libvulkan.so.1')) {
  console.error("Installing Vulkan's loader");
  aptInstall('libvulkan1');
}
