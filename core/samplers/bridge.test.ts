import { describe, expect, it } from 'vitest';
import { meanWithError } from '../../validation/check.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from '../../validation/models.ts';
import { StraussModel } from '../models/strauss.ts';
import { Rng } from '../random/rng.ts';
import { Bridge } from './bridge.ts';

const rng = Rng.fromSeed('bridge');
const exponential = (theta) => modelOf(UNIT_SQUARE, theta, { kind: 'exponential' });

/** Z is exp(beta |W|) times the mean of gamma^pairs under the Poisson process; pairs are counted one by one. */
function bruteForceNormaliser({ scaling, gamma, radius, poissonMean }) {
  const weights = Array.from({ length: 100_000 }, () => {
    const points = Array.from({ length: rng.poisson(poissonMean) }, () => ({ x: 0, y: 0 }));
    for (const point of points) scaling.samplePoint(rng, point);
    const close = points.flatMap((a, i) =>
      points.slice(0, i).filter((b) => scaling.scaledDistance(a.x, a.y, b.x, b.y) <= radius),
    );
    return Math.exp(poissonMean) * gamma ** close.length;
  });
  return meanWithError(weights);
}

function estimates(from, to, sweeps, count) {
  const bridge = new Bridge();
  return Array.from({ length: count }, () => bridge.cross(from, to, drawExactly(from, rng), sweeps, rng));
}

describe.each([
  [
    'every parameter',
    { beta: 6, gamma: 0.3, radius: 0.2, eta1: 0.5 },
    { beta: 7, gamma: 0.5, radius: 0.28, eta2: -0.4 },
  ],
  ['the radius of a hard core', { beta: 6, gamma: 0, radius: 0.12 }, { beta: 6, gamma: 0, radius: 0.16 }],
  ['beta and gamma alone', { beta: 6, gamma: 0.5, radius: 0.25, eta1: 0.5 }, { beta: 7, gamma: 0.2 }],
])('a bridge across %s', (_, start, end) => {
  const from = exponential(start);
  const to = end.radius
    ? exponential(end)
    : new StraussModel(from.window, from.scaling, { ...start, ...end });
  const [below, above] = [bruteForceNormaliser(from), bruteForceNormaliser(to)];

  it.each([0, 0.4, 5])('estimates the ratio of normalising constants without bias in %d sweeps', (sweeps) => {
    const { mean, error } = meanWithError(estimates(from, to, sweeps, 40_000).map(Math.exp));
    const relativeError = Math.hypot(error / mean, below.error / below.mean, above.error / above.mean);
    expect(relativeError).toBeLessThan(0.02);
    expect(Math.abs(mean / (above.mean / below.mean) - 1)).toBeLessThan(4 * relativeError);
  });
});

it('a longer bridge is less noisy', () => {
  const [from, to] = [0.04, 0.06].map((radius) => exponential({ beta: 100, gamma: 0.2, radius }));
  const [plain, bridged] = [0, 30].map((sweeps) => meanWithError(estimates(from, to, sweeps, 300)).error);
  expect(bridged).toBeLessThan(plain / 3);
});
