import { describe, expect, it } from 'vitest';
import { toPoints } from '../../core/geometry/points.ts';
import { Rng } from '../../core/random/rng.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from '../../validation/models.ts';
import { DIDDEN_TRUTH, example, fit, readPoints, SWEDISH_PINES } from '../../validation/studies.ts';
import { createDataset } from '../data.ts';
import DIDDEN_PATTERNS from './fixtures/didden-simulated.json' with { type: 'json' };

const QUICK = { predictions: 0, chains: 2, warmup: 20, draws: 200 };
const fix = (values) => Object.entries(values).map(([parameter, value]) => ({ parameter, value }));
const subject = readPoints(example('pyramidal/subject-07.csv'), UNIT_SQUARE);

describe('the Swedish pines', () => {
  it.each([
    { asked: 'auto', method: 'exchange', exact: true, warnings: [] },
    {
      asked: 'double-mh',
      method: 'double-mh',
      exact: false,
      warnings: [expect.stringContaining('approximate')],
    },
  ])('have the reference posterior by $method', async ({ asked, method, exact, warnings }) => {
    const result = await fit(SWEDISH_PINES.data(), { ...SWEDISH_PINES.options, draws: 1200, method: asked });
    for (const [name, { mean, sd }] of Object.entries(SWEDISH_PINES.posterior)) {
      expect(Math.abs(result.parameters[name].mean / mean - 1)).toBeLessThan(0.03);
      expect(Math.abs(result.parameters[name].sd / sd - 1)).toBeLessThan(0.08);
    }
    expect(result).toMatchObject({ method, exact, converged: true, warnings });
    expect(result.parameters.radius).toMatchObject({ mean: 7.5, sd: 0, rhat: null, essBulk: null });
    expect(result.bands.map((band) => [band.function, band.exact])).toEqual([
      ['L', exact],
      ['G', exact],
      ['F', exact],
    ]);
  });

  const crowded = { ...QUICK, draws: 50, fix: fix({ beta: 0.09, radius: 10 }) };

  it('are fitted approximately, and say why, under a model too crowded to simulate', async () => {
    const result = await fit(SWEDISH_PINES.data(), crowded);
    expect(result).toMatchObject({ method: 'double-mh', exact: false });
    expect(result.warnings[0]).toContain('Perfect simulation is out of reach');
  });

  it('are not called exact when the exchange method runs out of budget', async () => {
    const result = await fit(SWEDISH_PINES.data(), { ...crowded, method: 'exchange' });
    expect(result).toMatchObject({ method: 'exchange', exact: false });
    expect(result.warnings[0]).toMatch(/% of the auxiliary patterns were too crowded/);
  });
});

describe('fit recovers', () => {
  it("Didden 4.4's truth from five simulated patterns", async () => {
    // They are stored, as a posterior's width depends on how many close pairs happen to be drawn.
    const data = createDataset(
      DIDDEN_PATTERNS.map(({ x, y }) => ({ ...toPoints(x, y), window: UNIT_SQUARE })),
    );
    const result = await fit(data, { scaling: 'exponential' });
    expect(result).toMatchObject({ method: 'exchange', exact: true, converged: true, patterns: 5 });
    const greatestSd = { beta: 10, gamma: 0.08, radius: 0.002, eta1: 0.12, eta2: 0.12 };
    for (const [name, truth] of Object.entries(DIDDEN_TRUTH)) {
      const { mean, sd } = result.parameters[name];
      expect(sd).toBeLessThan(greatestSd[name]);
      expect(Math.abs(mean - truth)).toBeLessThan(3 * sd);
    }
    for (const { pointwise, simultaneous, holdsObserved } of result.bands) {
      expect(holdsObserved).toBe(true);
      expect(
        pointwise.lower.every(
          (lower, i) => simultaneous.lower[i] <= lower && pointwise.upper[i] <= simultaneous.upper[i],
        ),
      ).toBe(true);
    }
  });

  it('a slant, and a tilt near 0 degrees in one piece', async () => {
    const model = modelOf(
      UNIT_SQUARE,
      { beta: 400, gamma: 0.2, radius: 0.025, eta1: 40 },
      { kind: 'perspective', focal: 1 },
    );
    const data = createDataset([{ ...drawExactly(model, Rng.fromSeed('tilt')), window: UNIT_SQUARE }]);
    const { eta1, eta2 } = (await fit(data, { ...QUICK, scaling: 'perspective', focal: 1 })).parameters;
    expect(Math.abs(eta1.mean - 40)).toBeLessThan(4);
    expect(eta2.q975 - eta2.q025).toBeLessThan(20);
    expect(Math.cos((eta2.mean * Math.PI) / 180)).toBeGreaterThan(0.99);
  });

  it('the same model in any unit, at any offset', async () => {
    const [{ x, y }] = subject.replicates;
    const moved = createDataset([
      { x: x.map((u) => 9e5 + 50 * u), y: y.map((v) => 6e6 + 50 * v), window: 'rect:9e5,900050,6e6,6000050' },
    ]);
    const options = { ...QUICK, draws: 1000 };
    const [{ parameters: before }, { parameters: after }] = [
      await fit(subject, options),
      await fit(moved, options),
    ];
    for (const [name, factor] of Object.entries({ beta: 2500, gamma: 1, radius: 1 / 50 })) {
      expect(Math.abs(after[name].mean * factor - before[name].mean)).toBeLessThan(5 * before[name].mcse);
    }
  });
});

describe('fit finds the radius', () => {
  it('under a prior a thousand times too wide', async () => {
    const prior = [{ parameter: 'radius', lower: 0, upper: 100 }];
    const { radius } = (
      await fit(readPoints(example('cells.csv'), UNIT_SQUARE), { ...QUICK, draws: 30, prior })
    ).parameters;
    expect([radius.q025 > 0.08, radius.q975 < 0.13]).toEqual([true, true]);
  });

  it('under a scaling and a hard core that pseudolikelihood cannot estimate', async () => {
    const model = modelOf(
      UNIT_SQUARE,
      { beta: 200, gamma: 0, radius: 0.05, eta1: 1, eta2: 0.5 },
      { kind: 'exponential' },
    );
    const data = createDataset([{ ...drawExactly(model, Rng.fromSeed('core')), window: UNIT_SQUARE }]);
    const options = { ...QUICK, draws: 20, scaling: 'exponential', fix: fix({ gamma: 0, radius: 0.05 }) };
    await expect(fit(data, { ...options, method: 'pseudolikelihood' })).rejects.toThrow('hard core');
    expect((await fit(data, options)).parameters.eta1.mean).toBeCloseTo(1, 0);
  });

  it('of a hard core that one close pair makes tiny', async () => {
    const [{ x, y }] = subject.replicates;
    const data = createDataset([{ x: [...x, 0.5, 0.5], y: [...y, 0.5, 0.50001], window: UNIT_SQUARE }]);
    const { radius } = (await fit(data, { ...QUICK, fix: fix({ gamma: 0 }) })).parameters;
    // So short a range excludes next to nothing, which leaves the posterior uniform below the gap.
    expect(Math.abs(radius.mean - 0.5e-5)).toBeLessThan(4 * radius.mcse);
  });
});

it.each([
  'POLYGON ((0 0, 1 0, 1 0.3, 0.3 0.3, 0.3 0.7, 1 0.7, 1 1, 0 1))',
  'POLYGON ((0 0, 1 0, 1 1, 0 1), (0.3 0.3, 0.7 0.3, 0.7 0.7, 0.3 0.7))',
  'MULTIPOLYGON (((0 0, 0.5 0, 0.5 0.5, 0 0.5)), ((3 3, 3.6 3, 3 3.9)))',
  'POLYGON ((900000 6500000, 900008 6500000, 900008 6500000.1, 900000 6500000.09))',
])(
  'fit has finite profiles, maps and checks in a window that misses its centroid or is a sliver: %s',
  async (window) => {
    const pattern = drawExactly(
      modelOf(window, { beta: 80, gamma: 0.2, radius: 0.04 }),
      Rng.fromSeed(window),
    );
    const options = { ...QUICK, draws: 10, predictions: 40, fix: fix({ radius: 0.04 }) };
    const { radialBands, intensityMaps, checks } = await fit(
      createDataset([{ ...pattern, window }]),
      options,
    );
    expect(radialBands[0].observed.every(Number.isFinite)).toBe(true);
    expect(intensityMaps[0].values.some((value) => value > 0)).toBe(true);
    expect(checks[0].pit.pValue).toBeGreaterThan(0);
  },
);

describe('fit warns', () => {
  it.each([
    [
      { prior: [{ parameter: 'beta', lower: 0, upper: 100 }] },
      "beta presses on its prior's upper bound, 100",
    ],
    [{ fix: fix({ gamma: 1 }), draws: 500 }, 'The data say little about radius'],
    [{ scaling: 'perspective', draws: 20 }, "taken as the window's longer side, 1."],
    [{ draws: 20 }, 'Not converged: beta'],
    [{ fix: fix({ gamma: 1, radius: 0 }), predictions: 400 }, 'the data leave the simultaneous band of'],
  ])('with %j', async (options, warning) => {
    expect((await fit(subject, { ...QUICK, ...options })).warnings).toContainEqual(
      expect.stringContaining(warning),
    );
  });
});

describe('fit refuses', () => {
  it.each([
    [{ fix: fix({ gamma: 1.5 }) }, 'fix: gamma must be between 0 and 1, but is 1.5'],
    [{ fix: fix({ beta: 0 }) }, 'fix: beta must be above 0'],
    [{ fix: fix({ eta1: 1 }) }, 'eta1 belongs to a scaling'],
    [{ fix: fix({ gamma: 0, radius: 0.2 }) }, 'the data have points within a radius of 0.2'],
    [{ fix: fix({ beta: 1e12, gamma: 1 }) }, 'too large to simulate'],
    [{ fix: fix({ eta1: 50, eta2: 0 }), scaling: 'exponential' }, 'use a gentler scaling'],
    [{ fix: [{ parameter: 'beta', value: 1, group: 'B73' }] }, 'no group named "B73"'],
    [{ fix: fix({ beta: 1 }), prior: [{ parameter: 'beta', lower: 0, upper: 2 }] }, 'more than once'],
    [
      { prior: [{ parameter: 'gamma', lower: 0, upper: 2 }] },
      'the range 0:2 of gamma must be between 0 and 1',
    ],
    [{ prior: [{ parameter: 'beta', lower: 2, upper: 1 }] }, 'from a lower to a higher value'],
    [{ prior: [{ parameter: 'beta', lower: 0, upper: 1, log: true }] }, 'cannot be log-uniform'],
    [{ focal: 1 }, 'focal applies to perspective scaling'],
    [{ chains: 0 }, 'chains must be at least 1, but is 0'],
  ])('%j', async (options, cause) => {
    await expect(fit(subject, options)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(cause),
    });
  });
});
