import { describe, expect, it } from 'vitest';
import { toPatterns } from '../../core/dataset.ts';
import { NoScaling } from '../../core/models/scaling/none.ts';
import { Degrader } from '../../core/noise/degrade.ts';
import { NO_NOISE } from '../../core/noise/model.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { Rng } from '../../core/random/rng.ts';
import { independentPoints } from '../../core/samplers/poisson.ts';
import { summaryFunctions } from '../../core/summaries/summary-functions.ts';
import { expectSameInPieces } from '../../testing/segments.ts';
import {
  calibrated,
  noiseFrom,
  simulateSpruce,
  SPRUCE_AREA,
  SPRUCE_NOISE,
  SPRUCE_PRIORS,
} from '../../validation/spruce.ts';
import { analyseHere } from '../../validation/studies.ts';
import { createDataset } from '../data.ts';
import { nextTarget } from '../stopping.ts';
import { reconstruct } from './reconstruct.ts';
import { Thinned } from './thinned.ts';

const spruce = simulateSpruce('reconstruct');
const [truth, observed] = toPatterns(spruce.replicates);
const learned = noiseFrom(calibrated(simulateSpruce('training')));
const SHORT = { chains: 2, warmup: 20, draws: 150, functions: ['L'] };
const reconstructed = (options, data = spruce) => analyseHere('reconstruct', data, { ...SHORT, ...options });
const integralOf = ({ values, x0, x1, y0, y1 }) => (sum(values) * (x1 - x0) * (y1 - y0)) / values.length;

function expectConsistent({
  parameters: { count, matched },
  matchProbability,
  countDistribution,
  intensity,
  byNeighbour,
}) {
  expect(sum(matchProbability)).toBeCloseTo(matched.mean, 3);
  expect(
    sum(countDistribution.count.map((k, place) => k * countDistribution.probability[place])),
  ).toBeCloseTo(count.mean, 2);
  expect(sum(byNeighbour.map(({ points, probability }) => points * probability))).toBeCloseTo(
    matched.mean,
    3,
  );
  expect(integralOf(intensity.matched) / matched.mean).toBeCloseTo(1, 1.4);
  expect(integralOf(intensity.unmatched) / (count.mean - matched.mean)).toBeCloseTo(1, 1.2);
}

describe('under a Poisson prior', () => {
  it("gives the closed form's figures for the paper's 206 points", () => {
    const cells = [...Array(206).keys()];
    const [x, y] = [cells.map((k) => 12 + 27 * (k % 15)), cells.map((k) => 12 + 29 * Math.floor(k / 15))];
    const data = createDataset([{ x, y, window: spruce.replicates[0].window }]);
    const result = reconstructed(
      { ...SPRUCE_NOISE, boundary: 'none', process: 'poisson', expectedCount: 171, patterns: 7 },
      data,
    );
    expect(result).toMatchObject({ method: 'closed-form', exact: true, converged: true, warnings: [] });
    expect(result.parameters.count.mean).toBeCloseTo(171.1, 1);
    expect(result.parameters.matched.mean).toBeCloseTo(161.0, 1);
    expect(result.patterns).toHaveLength(7);
    const unseen = ((1 - 0.941) * 171) / SPRUCE_AREA;
    for (const value of result.intensity.unmatched.values) expect(value / unseen).toBeCloseTo(1, 2);
  });

  it.each([{ expectedCount: 150 }, {}])('the chain agrees with the closed form, given %j', (prior) => {
    const options = { ...SPRUCE_NOISE, ...prior, process: 'poisson', functions: [] };
    const [exact, sampled] = [
      reconstructed(options),
      reconstructed({ ...options, method: 'chain', draws: 400 }),
    ];
    for (const name of ['count', 'matched']) {
      const [{ mean, sd, mcse }, expected] = [sampled.parameters[name], exact.parameters[name]];
      expect(Math.abs(mean - expected.mean)).toBeLessThan(3.5 * mcse);
      expect(sd / expected.sd).toBeCloseTo(1, 0.7);
    }
    expectConsistent(exact);
    expectConsistent(sampled);
  });
});

describe('with a calibration and its default prior', () => {
  const result = reconstructed(learned);

  it('covers the true count, and restores the spacing', () => {
    const { count } = result.parameters;
    expect(Math.abs(count.mean - truth.x.length)).toBeLessThan(3 * count.sd);
    expect(result.prior).toMatchObject({ process: 'logistic', interactionFrom: 'training', flat: true });
    const [{ r, median, observed: raw }] = result.bands;
    const { L } = summaryFunctions([truth], ['L'], Float64Array.from(r));
    const distance = (curve) => Math.hypot(...L.map((value, k) => value - curve[k]));
    expect(distance(median)).toBeLessThan(distance(raw) / 2);
    expect(raw).toEqual([...summaryFunctions([observed], ['L'], Float64Array.from(r)).L]);
    expectConsistent(result);
  });

  it('doubts points that are close together, unless the neighbour is a ghost', () => {
    const [closest, farthest] = [result.byNeighbour[0], result.byNeighbour.at(-1)];
    expect([closest.probability < 0.65, farthest.probability > 0.85]).toEqual([true, true]);
    expect([closest.givenReal < 0.3, closest.givenGhost > 0.7]).toEqual([true, true]);
    const [{ x, y }, j] = [observed, 17];
    const nearest = Math.min(...x.map((_, k) => (k === j ? Infinity : Math.hypot(x[k] - x[j], y[k] - y[j]))));
    expect(result.neighbourDistance[j]).toBeCloseTo(nearest, 9);
  });

  it('gives patterns whose seen points lie by their observed ones, and cells that fill the window', () => {
    expect(new Set(result.patterns.map(({ x }) => x[0])).size).toBe(4);
    for (const { x, y, seenAs } of result.patterns)
      seenAs.forEach(
        (j, i) =>
          j === null || expect(Math.hypot(x[i] - observed.x[j], y[i] - observed.y[j])).toBeLessThan(9),
      );
    const { rawAreas, meanAreas } = result.voronoi;
    expect(sum(rawAreas)).toBeCloseTo(SPRUCE_AREA, 3);
    const { count, matched } = result.parameters;
    const seenArea = sum(meanAreas.map((area, j) => area * result.matchProbability[j]));
    expect(seenArea / SPRUCE_AREA).toBeCloseTo(matched.mean / count.mean, 1.3);
  });

  it("widens the count's interval with the calibration's uncertainty, but for a value that is given", () => {
    const uncertain = reconstructed({ ...learned, noiseUncertainty: true, rho: 0, functions: [] });
    expect(uncertain.parameters.count.sd).toBeGreaterThan(result.parameters.count.sd);
    const [, lower, upper] = /would be about (\d+) to (\d+)/.exec(result.warnings[0]);
    const { q025, q975 } = uncertain.parameters.count;
    expect((upper - lower) / (q975 - q025)).toBeCloseTo(1, 0.4);
    const { names, values } = learned.calibration.parameterCovariance;
    expect(uncertain.noisePosteriors.map(({ parameter }) => parameter)).toEqual(names.slice(0, -1));
    // One pattern says nothing of the bias, so its posterior is the calibration's.
    const { mean, sd, mcse } = uncertain.noisePosteriors[2].posterior;
    expect(Math.abs(mean - learned.calibration.mu1)).toBeLessThan(4 * mcse);
    expect(sd / Math.sqrt(values[2 * names.length + 2])).toBeCloseTo(1, 0.3);
  });

  it('gives that prior up for a stand that is less regular, or warns if it was asked for', () => {
    const [{ window }, rng] = [spruce.replicates[0], Rng.fromSeed('1')];
    const random = independentPoints(new NoScaling(truth.window), 170, rng);
    const data = createDataset([
      { ...new Degrader({ ...NO_NOISE, ...SPRUCE_NOISE }, truth.window).draw(random, rng), window },
    ]);
    const options = { ...learned, process: 'strauss', draws: 40, functions: [] };
    const { prior, parameters, warnings } = reconstructed(options, data);
    expect([prior.interactionFrom, warnings[0]]).toEqual([
      'empirical-bayes',
      expect.stringContaining('closer together'),
    ]);
    expect(Math.abs(parameters.count.mean - 170)).toBeLessThan(2.5 * parameters.count.sd);
    expect(reconstructed({ ...options, interaction: 'training' }, data).warnings[0]).toContain(
      'the count is too low',
    );
  });

  it('draws the same wherever its segments end', () => {
    const options = {
      ...learned,
      ...SPRUCE_PRIORS.strauss,
      process: 'strauss',
      noiseUncertainty: true,
      warmup: 2,
      chains: 64,
    };
    expectSameInPieces(reconstruct, spruce, options, 16);
  });
});

it('tunes the activity to an expected count, and warns if the data disagree', () => {
  const { gamma, radius, beta } = SPRUCE_PRIORS.strauss;
  const tuned = (expectedCount) =>
    reconstructed({ ...SPRUCE_NOISE, process: 'strauss', gamma, radius, expectedCount, draws: 4 });
  expect(tuned(174.1).prior.beta / beta).toBeCloseTo(1, 1.2);
  expect(tuned(60).warnings).toContainEqual(expect.stringContaining('The prior expects 60 true points'));
});

it('is done at once with a count that the errors make certain', () => {
  const data = createDataset([{ x: [0.5], y: [0.5], window: 'disc:0,0,1' }]);
  const result = reconstructed(
    { sigma1: 0.01, boundary: 'none', process: 'strauss', gamma: 0.5, radius: 0.1 },
    data,
  );
  expect(result).toMatchObject({
    converged: true,
    matchProbability: [1],
    neighbourDistance: [null],
    parameters: { count: { mean: 1, sd: 0 } },
  });
  const constant = [0, 1].map(() => [new Float64Array(100).fill(1)]);
  const targetFor = (isCount) => nextTarget({ maxDraws: 1000 }, [{ monitored: true, isCount }], constant);
  expect([targetFor(true), targetFor(false)]).toEqual([undefined, { draws: 200, forecast: 1000 }]);
});

it('keeps a bounded, evenly spaced part of any number of draws', () => {
  const thinned = new Thinned(3);
  for (let draw = 1; draw <= 90; draw++) thinned.offer(() => Float64Array.of(draw));
  expect(thinned.rows.map(([draw]) => draw)).toEqual([16, 32, 48, 64, 80]);
});

it.each([
  [{ expectedCount: 100, beta: 1e-3 }, 'not both'],
  [{ process: 'poisson', gamma: 0.5 }, 'has no gamma'],
  [{ gamma: 0.5 }, 'at most 0.25 for the process logistic'],
  [{ method: 'closed-form' }, 'needs the process poisson'],
  [{ interaction: 'training' }, 'no calibration'],
  [{ noiseUncertainty: true }, 'needs a result of calibrate'],
  [{ lambda: 0.003 }, 'different units'],
  [{ sigma1: 900 }, 'different units'],
  [{ p: 0 }, 'a detection probability of 0'],
  [{ process: 'strauss', gamma: 0, radius: 60 }, 'do not fit in the window'],
])('refuses %j', (options, cause) => {
  expect(() => reconstructed({ ...SPRUCE_NOISE, ...options })).toThrow(cause);
});

it('warns of a pattern in other units than its calibration', () => {
  const inMetres = createDataset([
    { x: observed.x.map((x) => x / 6.7), y: observed.y.map((y) => y / 6.7), window: 'rect:0,61,0,61' },
  ]);
  expect(reconstructed({ ...learned, process: 'poisson', draws: 4 }, inMetres).warnings[0]).toContain(
    'same units',
  );
});

it('warns of a window that is far too large', () => {
  const data = createDataset([{ ...observed, window: 'rect:0,810,0,810' }]);
  expect(
    reconstructed({ ...SPRUCE_NOISE, lambda: 0.0003, process: 'poisson', draws: 4 }, data).warnings.slice(
      0,
      2,
    ),
  ).toEqual([
    expect.stringMatching(/leave 7\d % of the window bare/),
    expect.stringContaining('Ghosts alone'),
  ]);
});
