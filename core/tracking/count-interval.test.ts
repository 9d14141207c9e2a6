import { expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { countOf } from './count-interval.ts';
import { expectNear, total } from './fixtures/cases.ts';

/** Of the distribution that adds a Poisson number to one with the probabilities `real`. */
function summaryOf(real, missed) {
  const chances = Array(real.length + 400).fill(0);
  for (let k = 0, poisson = Math.exp(-missed); k < 400; poisson *= missed / ++k)
    real.forEach((chance, count) => (chances[count + k] += chance * poisson));
  const mean = total(chances.map((chance, count) => chance * count));
  const sd = Math.sqrt(total(chances.map((chance, count) => chance * (count - mean) ** 2)));
  const quantile = (share) => chances.findIndex((chance) => (share -= chance) <= 0);
  return [mean, sd, quantile(0.025), quantile(0.975)];
}

function summarised(betas, missed) {
  const { mean, sd, lower, upper } = countOf({ clutterProbability: Float64Array.from(betas), missed });
  return [mean, sd, lower, upper];
}

it('equals an enumeration of which detections are real', () => {
  const rng = Rng.fromSeed('count');
  for (let trial = 0; trial < 60; trial++) {
    const betas = Array.from({ length: trial % 10 }, () => [0, 1][rng.index(6)] ?? rng.uniform());
    const missed = [0, 0.2, 7][trial % 3];
    const real = Array(betas.length + 1).fill(0);
    for (let subset = 0; subset < 2 ** betas.length; subset++) {
      const bits = betas.map((_, j) => (subset >> j) & 1);
      real[total(bits)] += betas.reduce((chance, beta, j) => chance * (bits[j] ? 1 - beta : beta), 1);
    }
    expectNear(summarised(betas, missed), summaryOf(real, missed), 1e-9);
  }
});

it('is within one object where it takes the count as normal', () => {
  const real = [0.2 ** 300];
  for (let k = 1; k <= 300; k++) real.push((real[k - 1] * 4 * (301 - k)) / k);
  const [actual, exact] = [summarised(Array(300).fill(0.2), 60), summaryOf(real, 60)];
  expect(actual[1]).toBeGreaterThan(10);
  expectNear(actual.slice(0, 2), exact.slice(0, 2), 1e-8);
  expectNear(actual.slice(2), exact.slice(2), 1);
});
