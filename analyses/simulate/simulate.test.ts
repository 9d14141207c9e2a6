import { describe, expect, it } from 'vitest';
import { NO_DATA } from '../data.ts';
import { parseOptions } from '../options.ts';
import { simulate } from './simulate.ts';

const run = (given) =>
  simulate.summarize(
    {
      data: NO_DATA,
      plan: null,
      options: parseOptions(simulate, { beta: 100, gamma: 0.3, radius: 0.05, ...given }),
    },
    [],
    true,
  );

describe('simulate', () => {
  it('gives, with stats, the counts and close pairs of the same patterns', () => {
    const [{ patterns, exact }, { n, closePairs }] = [run({ count: 5 }), run({ count: 5, stats: true })];
    const pairs = ({ x, y }) =>
      [...x.keys()].flatMap((i) => x.filter((_, j) => j < i && Math.hypot(x[i] - x[j], y[i] - y[j]) <= 0.05))
        .length;
    expect(exact).toBe(true);
    expect([n, closePairs]).toEqual([patterns.map(({ x }) => x.length), patterns.map(pairs)]);
  });

  it('is exact at a crowding of 4.4', () => {
    expect(run({ beta: 560, gamma: 0, stats: true })).toMatchObject({ exact: true, closePairs: [0] });
  });

  it.each([1500, 5000, 1e9])(
    'answers at beta %d, too dense to simulate exactly, and says that it is approximate',
    (beta) => {
      const result = run({ beta, gamma: 0, stats: true, sweeps: 50 });
      expect(result).toMatchObject({ method: 'birth-death', exact: false, closePairs: [0] });
      expect(result.n[0]).toBeGreaterThan(100);
      expect(result.warnings[0]).toContain('too dense');
    },
  );

  it.each([
    [{ gamma: 1.2 }, 'gamma must be at most 1, but is 1.2'],
    [{ beta: undefined }, 'beta is required'],
    [{ beta: 5000, method: 'perfect' }, 'too dense'],
    [{ count: 1e6 }, 'lower it or set stats'],
    [{ scaling: { kind: 'step', eta1: 0.3, eta2: -1 } }, 'scaling: eta2 must be above 0'],
    [{ scaling: { kind: 'perspective', eta1: 80, eta2: 0, focal: 1 } }, 'scaling: the horizon'],
    [{ window: 'disc:0,0,-1' }, 'window: a disc needs a positive radius'],
  ])('refuses %j', (given, cause) => {
    expect(() => run(given)).toThrow(cause);
  });
});
