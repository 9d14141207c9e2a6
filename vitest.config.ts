import { defineConfig } from 'vitest/config';

/** These need no services and restore whatever they change, so their files can share a process. */
const PURE = '{core,analyses,formats,figures}/**/*.test.ts';

export default defineConfig({
  // Without the alias, graphql loads twice (ES module and CommonJS) and rejects its own types.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    exclude: ['node_modules', 'dist', '.stipple'],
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
