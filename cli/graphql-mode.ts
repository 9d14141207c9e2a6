import { createRequire } from 'node:module';

/**
 * Outside production, graphql looks for a second copy of itself at every value of every reply, which is a sixth of the
 * time of a band query. It reads NODE_ENV once, as it loads; other libraries keep the mode that they were given.
 */
export function loadGraphqlForProduction(): void {
  if (process.env.NODE_ENV !== undefined) return;
  process.env.NODE_ENV = 'production';
  try {
    createRequire(import.meta.url)('graphql');
  } finally {
    delete process.env.NODE_ENV;
  }
}
