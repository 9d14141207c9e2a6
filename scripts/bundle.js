// Joins the command, and what its threads run, into a few files. Node takes about a millisecond to load each
// module, and there are hundreds.
import { isAbsolute, join } from 'node:path';
import { build } from 'vite';
import { ROOT } from './tools.js';

/** Packages of plain JavaScript that analyses and figures load. The rest may look for files beside their own. */
const INLINED =
  /^(@noble\/hashes|@observablehq\/plot|chardet|commander|csv-parse|d3-delaunay|iconv-lite|jsep|linkedom|lru-cache|robust-predicates|seedrandom|zod)(\/|$)/;

function staysOutside(id, importer = '') {
  const isPackage = !id.startsWith('.') && !isAbsolute(id);
  return isPackage && importer.startsWith(join(ROOT, 'dist')) && !INLINED.test(id);
}

export async function bundleCommand() {
  await build({
    configFile: false,
    root: ROOT,
    logLevel: 'warn',
    ssr: { noExternal: true },
    build: {
      ssr: true,
      target: 'esnext',
      outDir: 'dist/bundle',
      rolldownOptions: {
        input: {
          main: 'dist/cli/main.js',
          thread: 'dist/compute/thread.js',
          gpu: 'dist/compute/gpu/process.js',
          reader: 'dist/server/reading/thread.js',
        },
        external: staysOutside,
        // V8 folds a `const` into the loops that read it, but not the `var` that Vite would write.
        output: { topLevelVar: false },
      },
    },
  });
}
