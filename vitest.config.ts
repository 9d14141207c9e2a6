import { dirname, join, relative, resolve } from 'node:path';
import { defineConfig, type Plugin } from 'vitest/config';

/** These need no services and restore whatever they change, so their files can share a process. */
const PURE = '{core,analyses,formats,figures}/**/*.test.ts';

/**
 * Loads the numerical layers as built. Vitest's own loader makes each use of an import a call to a getter, which
 * slows their loops severalfold.
 */
const builtLayers: Plugin = {
  name: 'built-layers',
  enforce: 'pre',
  resolveId(source, importer) {
    if (!importer || !source.startsWith('.')) return undefined;
    const path = relative(import.meta.dirname, resolve(dirname(importer), source));
    const isBuilt =
      /^(core|analyses|formats|figures|compute|validation)\/(?!.*fixtures\/).*(?<!\.test)\.ts$/.test(path);
    return isBuilt ? join(import.meta.dirname, 'dist', path.replace(/ts$/, 'js')) : undefined;
  },
};

export default defineConfig({
  plugins: [builtLayers],
  // Without the alias, graphql loads twice (ES module and CommonJS) and rejects its own types.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    exclude: ['node_modules', 'dist', '.stipple'],
    server: { deps: { external: [/\/dist\//] } },
    testTimeout: 120_000,
    hookTimeout: 180_000,
    // One more than CI has cores, as tests of services spend some of their time waiting.
    maxWorkers: 3,
    // Projects start in the order of their names, so the long files that run services come first.
    projects: [
      { extends: true, test: { name: 'isolated', include: ['**/*.test.ts'], exclude: [PURE] } },
      { extends: true, test: { name: 'shared', include: [PURE], isolate: false } },
    ],
  },
});
