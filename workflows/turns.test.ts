import { expect, it } from 'vitest';
import { mayKeepThread } from './turns.ts';

const runAt = (iterations, summary = {}) => ({
  target: 1000,
  summary,
  chains: iterations.map((iteration, index) => ({ number: index + 1, iteration })),
});

it('lets a chain keep its thread for four segments, once there are first diagnostics', () => {
  const keeps = (run) => [1, 2, 3, 4].map((segments) => mayKeepThread(run, 100 + 10 * segments, segments));
  expect(keeps(runAt([100, 100]))).toEqual([true, true, true, false]);
  expect(keeps(runAt([100, 100], null))).not.toContain(true);
});

it('allows less of a lead as the slowest chain nears the target', () => {
  expect(mayKeepThread(runAt([200, 250]), 300, 1)).toBe(true);
  expect(mayKeepThread(runAt([800, 850]), 900, 1)).toBe(false);
});
