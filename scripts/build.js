// Builds dist/ from the sources, unless it is already up to date with them.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runTool } from './tools.js';

const STAMP = join(ROOT, 'dist', '.sources');
const { include } = JSON.parse(readFileSync(join(ROOT, 'tsconfig.json'), 'utf8'));

function fingerprint() {
  const folders = [...include, 'web'].filter((folder) => existsSync(join(ROOT, folder)));
  const sources = folders
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(folder, file)),
    )
    .filter((file) => !/\.test\.ts$|^prisma\/generated/.test(file) && statSync(join(ROOT, file)).isFile());
  const hash = createHash('sha256');
  for (const file of ['package-lock.json', 'tsconfig.json', 'scripts/bundle.js', ...sources.sort()]) {
    hash.update(file).update(readFileSync(join(ROOT, file)));
  }
  return hash.digest('hex');
}

async function bundleWorkflows() {
  const { bundleWorkflowCode, DefaultLogger } = await import('@temporalio/worker');
  const workflowsPath = join(ROOT, 'dist/workflows/workflows.js');
  const { code } = await bundleWorkflowCode({ workflowsPath, logger: new DefaultLogger('ERROR') });
  writeFileSync(join(ROOT, 'dist/workflows/bundle.js'), code);
}

// The kernels' generated modules are among the sources.
await import('./kernels.js');
const sources = fingerprint();
const built = existsSync(STAMP) && existsSync(join(ROOT, 'prisma/generated'));
if (!built || readFileSync(STAMP, 'utf8') !== sources) {
  console.error('Building Stipple');
  rmSync(join(ROOT, 'dist'), { recursive: true, force: true });
  // Generating needs no schema engine, but Prisma downloads one unless this names some existing file.
  runTool('prisma', ['generate', '--no-hints'], {
    CHECKPOINT_DISABLE: '1',
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  });
  // Types are checked by `npm run typecheck`; doing so here would only slow a first start.
  runTool('tsc', ['--noCheck', '--declaration', 'false']);
  await bundleWorkflows();
  await (await import('./bundle.js')).bundleCommand();
  runTool('vite', ['build', 'web', '--logLevel', 'warn']);
  writeFileSync(STAMP, sources);
}
