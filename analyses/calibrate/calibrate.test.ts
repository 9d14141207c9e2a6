import { describe, expect, it } from 'vitest';
import { Rng } from '../../core/random/rng.ts';
import { expectSameInPieces } from '../../testing/segments.ts';
import { calibrated, noiseFrom, simulateSpruce, SPRUCE_AREA, SPRUCE_NOISE } from '../../validation/spruce.ts';
import { createDataset } from '../data.ts';
import { parseOptions } from '../options.ts';
import { reconstruct } from '../reconstruct/reconstruct.ts';
import { calibrate } from './calibrate.ts';

const spruce = simulateSpruce('calibrate');
const [truth, observed] = spruce.replicates;
const usual = calibrated(spruce);
const boxed = ({ x, y, ...rest }) => ({
  ...rest,
  x,
  y,
  window: `rect:${Math.min(...x)},${Math.max(...x)},${Math.min(...y)},${Math.max(...y)}`,
});
const mapped = (pattern, toX, toY = toX) =>
  boxed({ ...pattern, x: pattern.x.map(toX), y: pattern.y.map(toY) });
const expectNear = ({ estimate, se }, value) => expect(Math.abs(estimate - value)).toBeLessThan(3.5 * se);

describe('on a simulated spruce plot', () => {
  it("recovers the errors, with standard errors like the paper's", () => {
    for (const [name, value] of Object.entries(SPRUCE_NOISE)) expectNear(usual.parameters[name], value);
    const { p, lambda, mu1, mu2 } = usual.parameters;
    const found = [p, lambda, mu1, mu2, ...Object.values(usual.moments)].map(({ se }) => se);
    [0.018, 0.00004, 0.08, 0.113, 0.115, 0.235, 0.115].forEach((se, k) =>
      expect(Math.abs(Math.log(found[k] / se))).toBeLessThan(0.35),
    );
    expect([usual.exact, usual.warnings]).toEqual([true, []]);
    expect(usual.summation.gatingBound).toBeLessThan(1e-8);
    expect(usual.training.strauss.radius).toBeCloseTo(17, -0.5);
  });

  it('lists a matching whose pairs are as the points say', () => {
    const { pairs, otherPairs, expectedPairs, terms } = usual;
    for (const side of ['truth', 'observed'])
      expect(new Set(pairs.map((pair) => pair[side])).size).toBe(terms[0].pairs);
    for (const pair of [...pairs, ...otherPairs])
      expect(pair.dx).toBe(observed.x[pair.observed] - truth.x[pair.truth]);
    // At the maximum, the ghost rate is the expected number of unpaired points over the area.
    expect(usual.parameters.lambda.estimate * SPRUCE_AREA).toBeCloseTo(observed.x.length - expectedPairs, 3);
    expect(terms.map(({ ratio }) => ratio)).toEqual(terms.map(({ ratio }) => ratio).sort((a, b) => b - a));
    expect(terms.reduce((total, { probability }) => total + probability, 0)).toBeLessThanOrEqual(1);
  });

  it("agrees with the paper's method, whose sum is a part of the whole", () => {
    const leading = calibrated(spruce, { method: 'terms' });
    expect(leading.exact).toBe(false);
    expect(usual.logLikelihood - leading.logLikelihood).toSatisfy((gap) => gap >= 0 && gap < 1.5);
    for (const [name, { estimate, se }] of Object.entries(usual.parameters))
      expect(Math.abs(leading.parameters[name].estimate - estimate)).toBeLessThan(0.3 * se);
  });

  it('agrees with the chain', () => {
    const sampled = calibrated(spruce, { method: 'chain', chains: 2, warmup: 30, draws: 300 });
    for (const [name, { estimate, se }] of Object.entries(usual.parameters)) {
      expect(Math.abs(sampled.parameters[name].estimate - estimate)).toBeLessThan(0.6 * se);
      expect(sampled.parameters[name].se / se).toBeCloseTo(1, 0.35);
    }
    sampled.pairs.forEach(({ probability }, k) =>
      expect(probability).toBeCloseTo(usual.pairs[k].probability, 0.6),
    );
    expect(sampled.drawsSha256).toHaveLength(64);
  });

  it('gives the ratio test that two fits by hand give', () => {
    const unbiased = calibrated(spruce, {
      fix: ['mu1', 'mu2'].map((parameter) => ({ parameter, value: 0 })),
    });
    const [{ hypothesis, statistic, pValue }] = usual.tests;
    expect([hypothesis, unbiased.parameters.mu1]).toMatchObject([
      'mu1 = mu2 = 0',
      { estimate: 0, se: null, fixed: true },
    ]);
    expect(statistic).toBeCloseTo(2 * (usual.logLikelihood - unbiased.logLikelihood), 4);
    expect(pValue).toBeCloseTo(Math.exp(-statistic / 2), 10);
  });

  it('halves the variances when a second plot, far away, repeats the first', () => {
    const far = spruce.replicates.map((pattern) => ({
      ...pattern,
      x: pattern.x.map((x) => x + 6e6),
      window: pattern.window.replace(/0,([\d.]+)/, (_, side) => `6e6,${6e6 + Number(side)}`),
    }));
    const both = calibrated(createDataset([...spruce.replicates, ...far]));
    expect(both.logLikelihood).toBeCloseTo(2 * usual.logLikelihood, 3);
    expect(both.parameters.sigma1.se * Math.SQRT2).toBeCloseTo(usual.parameters.sigma1.se, 4);
    expect(both.pairs.filter(({ plot }) => plot === 1).map((pair) => pair.observed)).toEqual(
      usual.pairs.map((pair) => pair.observed),
    );
  });

  it('draws the same wherever its segments end', () => {
    expectSameInPieces(calibrate, spruce, { method: 'chain', warmup: 3 }, 8);
  });
});

describe('other models', () => {
  it('reports rates on their boundaries as such', () => {
    const clean = simulateSpruce('clean', 1, { sigma1: 0.01, sigma2: 0.01 });
    const { parameters, warnings, parameterCovariance } = calibrated(clean);
    expect(parameters.p).toMatchObject({ estimate: 1, se: null, upper: 1, onBoundary: true });
    expect(parameters.lambda).toMatchObject({ estimate: 0, se: null, lower: 0, onBoundary: true });
    // No event in a Poisson count or in m trials has the log likelihood -lambda |A|, or m log p.
    expect(parameters.lambda.upper * SPRUCE_AREA).toBeCloseTo(1.92, 1);
    expect(Math.log(parameters.p.lower) * clean.replicates[0].x.length).toBeCloseTo(-1.92, 1);
    expect(warnings).toEqual(
      ['p', 'lambda'].map((name) => expect.stringContaining(`${name} is on its boundary`)),
    );
    expect(parameterCovariance.names).toContain('lambda');
    expect(calibrated(clean, { model: 'displacement' }).parameters.sigma1.estimate).toBeCloseTo(
      parameters.sigma1.estimate,
      4,
    );
  });

  it('finds ghosts that gather about true points', () => {
    const data = simulateSpruce('clustered', 1, { ...SPRUCE_NOISE, lambda: 0.0001, nu: 0.8, tau: 4 });
    const { parameters, tests } = calibrated(data, { model: 'clustered' });
    expectNear(parameters.nu, 0.8);
    expectNear(parameters.tau, 4);
    expect(tests.at(-1)).toMatchObject({ hypothesis: 'nu = 0', pValue: expect.toSatisfy((p) => p < 1e-6) });
  });

  it('says if ghosts gather, or keep apart as a detector that suppresses close points makes them', () => {
    expect(usual.ghostSpacing.verdict).toBe('independent');
    const clustered = calibrated(simulateSpruce('clustered', 1, { ...SPRUCE_NOISE, nu: 0.3, tau: 4 }));
    expect([clustered.ghostSpacing.verdict, clustered.warnings]).toEqual([
      'gathered',
      [expect.stringContaining('model clustered')],
    ]);

    const [real, { x, y, ...seen }] = simulateSpruce('apart', 1, {
      ...SPRUCE_NOISE,
      lambda: 0.0006,
    }).replicates;
    const isNear = (points, j, reach) =>
      points.x.some((u, k) =>
        points !== real && k === j ? false : Math.hypot(u - x[j], points.y[k] - y[j]) < reach,
      );
    const isKept = (_, j) => isNear(real, j, 5) || !isNear({ x, y }, j, 15);
    const data = createDataset([real, { ...seen, x: x.filter(isKept), y: y.filter(isKept) }]);
    const suppressed = calibrated(data);
    expect(suppressed.ghostSpacing.verdict).toBe('apart');
    const processFor = (given) => parseOptions(reconstruct, { ...noiseFrom(suppressed), ...given }).process;
    expect([{}, { radius: 10 }, noiseFrom(usual)].map(processFor)).toEqual([
      'poisson',
      'logistic',
      'logistic',
    ]);
  });

  it('fits the Cox process, which has no pairs', () => {
    const data = simulateSpruce('cox', 1, { p: 0, lambda: 0.0002, nu: 1.5, tau: 3, mu1: 1 });
    const { parameters, pairs } = calibrated(data, { model: 'cox' });
    for (const [name, value] of Object.entries({ nu: 1.5, tau: 3, mu1: 1 }))
      expectNear(parameters[name], value);
    expect(pairs).toEqual([]);
  });

  it('finds trends in both rates', () => {
    const trends = [
      ['detection', 'x', 0.01],
      ['ghosts', 'y', -0.008],
    ].map(([rate, term, coefficient]) => ({ rate, term, centre: 202, coefficient }));
    const data = simulateSpruce('trends', 1, { ...SPRUCE_NOISE, p: 0.7, trends });
    const result = calibrated(data, { detectionTrend: ['x'], ghostTrend: ['y'] });
    result.trends.forEach(({ coefficient, centre }, t) => {
      expectNear(coefficient, trends[t].coefficient);
      expect(centre).toBeCloseTo(202.3, 0);
    });
    expect(result.tests.slice(-2).map(({ pValue }) => pValue < 0.01)).toEqual([true, true]);
  });
});

it.each([1, 2, 3, 5, 8])('gives no NaN for %i points, however little they determine', (count) => {
  for (const seed of 'abcd') {
    const [real, seen] = simulateSpruce(seed, 0.1, {
      ...SPRUCE_NOISE,
      mu1: 9,
      sigma1: 3,
      rho: 0.7,
    }).replicates;
    const few = { ...real, x: real.x.slice(0, count), y: real.y.slice(0, count) };
    expect(calibrated(createDataset([few, seen])).warnings).toContainEqual(
      expect.stringContaining('are rough'),
    );
  }
});

describe('the two patterns', () => {
  const named = (...names) =>
    createDataset([observed, truth].map((pattern, k) => boxed({ ...pattern, group: null, name: names[k] })));

  it('are told apart by name, and share the box of both if they have no window', () => {
    const [plot] = calibrated(named('drone', 'field 3')).plots;
    expect(plot).toMatchObject({
      trueName: 'field 3',
      window: boxed({ x: [...truth.x, ...observed.x], y: [...truth.y, ...observed.y] }).window,
    });
    expect(calibrated(named('a', 'b'), { truth: 'b' }).plots[0].trueName).toBe('b');
  });

  it.each([
    ['in other units', [boxed(truth), mapped(observed, (value) => 0.15 * value)], 'different units'],
    [
      'upside down',
      [
        boxed(truth),
        mapped(
          observed,
          (x) => x,
          (y) => 405 - y,
        ),
      ],
      'y reversed',
    ],
    ['about another origin', [boxed(truth), mapped(observed, (value) => value + 9e5)], 'different frames'],
    [
      'of other plots',
      [truth, simulateSpruce('elsewhere').replicates[1]],
      'no nearer to the true ones than chance',
    ],
    ['in other windows', [truth, { ...observed, window: 'rect:-1,500,0,500' }], 'different windows'],
    ['unequal in number', [truth, observed, observed], '1 true and 2 observed'],
    ['empty on one side', [truth, { ...observed, x: [], y: [] }], 'no observed points'],
    ['unnamed', named('a', 'b').replicates, 'truth must say which'],
  ])('are refused %s', (_how, patterns, cause) => {
    expect(() => calibrated(createDataset(patterns))).toThrow(cause);
  });
});

describe('a slip that a fit would absorb', () => {
  const warningsOf = (...patterns) => calibrated(createDataset(patterns)).warnings;
  const isLeft = (_, i) => truth.x[i] < 250;
  const turned = ({ x, y, ...rest }) =>
    boxed({
      ...rest,
      x: x.map((u, j) => 1.01 * u - 0.0176 * y[j]),
      y: y.map((v, j) => 1.01 * v + 0.0176 * x[j]),
    });

  it.each([
    [
      'a partial survey',
      [{ ...truth, x: truth.x.filter(isLeft), y: truth.y.filter(isLeft) }, observed],
      /leave 3\d % of the window bare, and the \d+ observed/,
    ],
    [
      'a stretch and a turn',
      [boxed(truth), turned(observed)],
      /scaled by 1.0(09|1)\d* and turned by (0.9|1.0)\d degrees/,
    ],
    [
      'swapped files',
      [
        { ...observed, group: 'true' },
        { ...truth, group: 'observed', name: 'field' },
      ],
      /The true pattern goes first/,
    ],
    ['one file twice', [truth, { ...truth, group: 'observed' }], /are the same/],
  ])('is named: %s', (_slip, patterns, warning) => {
    expect(warningsOf(...patterns)[0]).toMatch(warning);
  });

  it("is found on a plantation, by the trees' departures from their grid", () => {
    const rng = Rng.fromSeed('plantation');
    const cells = [...Array(80).keys()];
    const [x, y] = [(k) => k % 10, (k) => Math.floor(k / 10)].map((of) =>
      cells.map((k) => 3 * of(k) + 0.15 * rng.normal()),
    );
    const seenAs = (toX, toY) =>
      createDataset([
        boxed({ x, y, group: 'true' }),
        mapped(
          { x, y, group: 'observed' },
          (u) => toX(u) + 0.05 * rng.normal(),
          (v) => toY(v) + 0.05 * rng.normal(),
        ),
      ]);
    const { parameters, warnings } = calibrated(
      seenAs(
        (u) => u + 2,
        (v) => v,
      ),
    );
    expect([parameters.mu1.estimate, warnings]).toEqual([
      expect.closeTo(2, 1),
      expect.arrayContaining([expect.stringContaining('on a grid')]),
    ]);
    expect(() =>
      calibrated(
        seenAs(
          (u) => u,
          (v) => 21 - v,
        ),
      ),
    ).toThrow('y reversed');
  });
});

it.each([
  [{ model: 'displacement' }, 'this model has no ghosts'],
  [
    { model: 'displacement', fix: [{ parameter: 'p', value: 0.5 }] },
    'already held at 1 by the model displacement',
  ],
  [{ fix: [{ parameter: 'rho', value: 2 }] }, 'fix: rho must be below 1'],
  [{ fix: [{ parameter: 'sigma1', value: 0 }] }, 'must be above 0'],
  [{ ghostTrend: ['3'] }, 'does not vary'],
])('refuses the options %j', (options, cause) => {
  expect(() => calibrated(spruce, options)).toThrow(cause);
});
