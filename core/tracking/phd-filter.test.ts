import { describe, expect, it } from 'vitest';
import { InputError } from '../errors.ts';
import { Rectangle } from '../geometry/rectangle.ts';
import { Rng } from '../random/rng.ts';
import {
  DRIFT,
  expectNear,
  filterOf,
  mixtureMoments,
  modelWith,
  NOTHING,
  numbersOf,
  pairsOf,
  pointsOf,
  roundPart,
  runOver,
  simulate,
  STATIC,
  total,
  trend,
  WALK,
} from './fixtures/cases.ts';

const FILTERS = [
  { name: 'Gaussian', particles: 0 },
  { name: 'particle', particles: 100 },
];
const weightsOf = ({ parts }) => parts.map(({ weight }) => weight);

describe('prediction', () => {
  it.each([STATIC, WALK, DRIFT])(
    'is the same in two short steps as in one long one, with $kind motion',
    (motion) => {
      for (const spawn of [0, 0.1, 0.3]) {
        const [short, long] = [[2, 0.5, 1], [3.5]].map((steps) => {
          const filter = filterOf(modelWith({ motion, survival: 0.9, spawn }));
          filter.parts = [roundPart(1.3, motion === DRIFT ? [40, 50, 1, -2] : [40, 50])];
          filter.background.grow(0, 2);
          for (const elapsed of steps) filter.predict(elapsed, 0.7);
          return [filter.background.mass, ...numbersOf(mixtureMoments(filter.parts))];
        });
        expectNear(short, long, 1e-9);
      }
    },
  );

  it.each([WALK, DRIFT])('moves a cloud as it does a Gaussian, with $kind motion', (motion) => {
    const [exact, drawn] = [0, 20_000].map((particles) => {
      const filter = filterOf(modelWith({ motion, spawn: 0.2, noise: { lambda: 0 } }), particles);
      filter.step(pointsOf([[50, 50]]), undefined);
      filter.predict(4, 0);
      return filter.parts;
    });
    expect(drawn).toHaveLength(2);
    exact.forEach(({ weight, mean, covariance }, k) => {
      const sds = mean.map((_, i) => Math.sqrt(covariance[i][i]));
      const scaled = (part) => [
        ...part.mean.map((value, i) => value / sds[i]),
        ...part.covariance.flatMap((row, i) => row.map((value, j) => value / sds[i] / sds[j])),
      ];
      expect(drawn[k].weight).toBeCloseTo(weight, 10);
      expectNear(scaled(drawn[k]), scaled({ mean, covariance }), 0.04);
    });
  });

  it.each(FILTERS)(
    'applies survival to all that exists and never to births, in the $name filter',
    ({ particles }) => {
      const filter = filterOf(modelWith({ survival: 0.6, merge: 0 }), particles);
      filter.step(pointsOf([[20, 20]]), undefined);
      filter.step(pointsOf([[80, 80]]), 1);
      const [weights, background] = [weightsOf(filter), filter.background.mass];
      // One was just missed, and one just detected.
      expect(weights).toHaveLength(2);
      filter.predict(1, 3);
      expectNear(
        weightsOf(filter),
        weights.map((weight) => 0.6 * weight),
        1e-12,
      );
      expect(filter.background.mass).toBeCloseTo(0.6 * background + 3, 12);
    },
  );

  it.each([0, 0.5, 1])(
    "weighs a detection against all the frame's births, at a survival of %d",
    (survival) => {
      const filter = filterOf(modelWith({ survival, birth: 2, initial: 0 }));
      filter.step(NOTHING, undefined);
      const { clutterProbability } = filter.step(pointsOf([[50, 50]]), 1);
      expect(clutterProbability[0]).toBeCloseTo(3 / (3 + 0.9 * 2), 12);
    },
  );

  it('spawns about each part and from the background', () => {
    const filter = filterOf(modelWith({ survival: 0.9, spawn: 0.25, spawnSd: 3 }));
    filter.parts = [roundPart(2, [40, 50])];
    filter.background.grow(0, 4);
    filter.predict(1, 1);
    const expected = [roundPart(1.8, [40, 50], 1 + 0.64), roundPart(0.5, [40, 50], 1 + 0.64 + 9)];
    expectNear(filter.parts.flatMap(numbersOf), expected.flatMap(numbersOf), 1e-12);
    expect(filter.background.mass).toBeCloseTo(4 * 1.15 + 1, 12);
  });

  it('refuses a population that spawning would overflow', () => {
    const filter = filterOf(modelWith({ spawn: 2 }));
    filter.step(pointsOf([[50, 50]]), undefined);
    expect(() => filter.step(NOTHING, 1000)).toThrow(InputError);
  });

  it('without given births, settles near the number that the detections suggest', () => {
    const model = modelWith({
      window: new Rectangle(0, 1000, 0, 1000),
      noise: { lambda: 5e-5 },
      initial: 100,
      birth: 5,
    });
    const frames = simulate(model, 12, 'births');
    const [told, untold] = [model, { ...model, birth: undefined, initial: undefined }].map(
      (each) => runOver(filterOf(each), frames).at(-1).mass,
    );
    expectNear([untold / told], [1], 0.03);
  });
});

describe.each(FILTERS)('the $name filter', ({ particles }) => {
  it('keeps only what is missed through frames with no detections', () => {
    const filter = filterOf(modelWith(), particles);
    filter.step(
      pointsOf([
        [20, 20],
        [60, 70],
      ]),
      undefined,
    );
    for (let frame = 0, expected = filter.mass; frame < 8; frame++) {
      expected = (0.95 * expected + 0.2) * 0.1;
      const { missed, clutterProbability } = filter.step(NOTHING, 1);
      expectNear([filter.mass, missed], [expected, expected], 1e-12);
      expect(clutterProbability).toHaveLength(0);
    }
    expect(filter.parts).toEqual([]);
  });

  it('keeps the total mass however hard it prunes and merges', () => {
    const model = modelWith({ prune: 0.1, merge: 10, spawn: 0.05 });
    const frames = simulate(model, 10, 'mass');
    for (const { mass, missed, clutterProbability } of runOver(filterOf(model, particles), frames))
      expect(mass).toBeCloseTo(missed + total(clutterProbability.map((beta) => 1 - beta)), 10);
  });

  it('counts a detection that nothing could have given as clutter', () => {
    const filter = filterOf(modelWith({ noise: { lambda: 0 }, initial: 0 }), particles);
    const { impossible, clutterProbability } = filter.step(pointsOf([[50, 50]]), undefined);
    expect([impossible, clutterProbability[0], filter.mass]).toEqual([1, 1, 0]);
  });

  it('resumes exactly from what it saved', () => {
    const trends = particles ? [trend('detection', 'x', 50, 0.03)] : [];
    const model = modelWith({ motion: DRIFT, spawn: 0.02, noise: { trends } });
    const frames = simulate(model, 8, 'resume');
    const rng = Rng.fromSeed('resume');
    const first = filterOf(model, particles, rng);
    runOver(first, frames.slice(0, 4));
    const [second, saved] = [filterOf(model, particles, new Rng(rng.state)), [...first.save()]];
    second.read(() => saved.shift());
    expect(saved).toEqual([]);
    expect(runOver(second, frames.slice(4))).toEqual(runOver(first, frames.slice(4)));
    expectNear(second.save(), first.save(), 0);
  });

  it.each([
    { shift: 1e6, unit: 1 },
    { shift: 0, unit: 1e-6 },
    { shift: 0, unit: 1e6 },
  ])('is unchanged by a shift of $shift and a unit of $unit', ({ shift, unit }) => {
    const frames = simulate(modelWith({ motion: DRIFT }), 8, 'units');
    const [plain, changed] = [
      [0, 1],
      [shift, unit],
    ].map(([origin, scale]) => {
      const to = (value) => origin + scale * value;
      const model = modelWith({
        window: new Rectangle(to(0), to(100), to(0), to(100)),
        noise: { lambda: 3e-4 / scale ** 2, mu1: 0.3 * scale, sigma1: scale, sigma2: 0.8 * scale, rho: 0.3 },
        motion: { ...DRIFT, sd: DRIFT.sd * scale, speedSd: DRIFT.speedSd * scale },
        spawn: 0.02,
        spawnSd: 3 * scale,
      });
      const moved = frames.map(({ x, y, elapsed }) => ({ x: x.map(to), y: y.map(to), elapsed }));
      return runOver(filterOf(model, particles), moved).flatMap(({ mass, clutterProbability, positions }) => [
        mass,
        ...clutterProbability,
        ...pairsOf(positions)
          .flat()
          .map((value) => (value - origin) / scale),
      ]);
    });
    expectNear(changed, plain, 1e-6);
  });
});

it('merges without changing the moments, to a weight that may exceed 1', () => {
  const [apart, merged] = [0, 10].map((merge) => {
    const filter = filterOf(modelWith({ motion: DRIFT, prune: 0, merge }));
    filter.parts = [roundPart(1, [50, 50, 1, 0]), roundPart(1, [51, 50, 0, 1], 2)];
    filter.background.grow(0, 5);
    filter.update(
      pointsOf([
        [50.5, 49],
        [51, 51],
      ]),
      1,
    );
    return filter.parts;
  });
  expect([apart.length, merged.length]).toEqual([8, 1]);
  expect(merged[0].weight).toBeGreaterThan(2);
  expectNear(numbersOf(merged[0]), numbersOf(mixtureMoments(apart)), 1e-9);
});

it('is changed next to nothing by the gate, even where the bias exceeds it', () => {
  const model = modelWith({ motion: DRIFT, noise: { mu1: 15, mu2: -12, sigma1: 1.5, sigma2: 0.5 } });
  const frames = simulate(model, 20, 'gate');
  const [gated, open] = [6, 40].map((gate) =>
    runOver(filterOf({ ...model, gate }), frames).flatMap(({ mass, clutterProbability }) => [
      mass,
      ...clutterProbability,
    ]),
  );
  expectNear(gated, open, 1e-5);
});

it('refuses more pairs of a cloud and a detection than memory would hold', () => {
  const filter = filterOf(modelWith(), 100_000);
  const cloud = {
    ...roundPart(1, [50, 50]),
    states: [Float64Array.of(50), Float64Array.of(50)],
    shares: Float64Array.of(1),
  };
  filter.parts = Array(50).fill(cloud);
  expect(() => filter.update(pointsOf(Array(50).fill([50, 50])), 1)).toThrow(/too many detections/);
});
