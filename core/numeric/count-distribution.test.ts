import { expect, it } from 'vitest';
import { sum } from './arrays.ts';
import { CountDistribution } from './count-distribution.ts';

const at = ({ first, probabilities }, count) => probabilities[count - first] ?? 0;
const factorial = (n) => (n < 2 ? 1 : n * factorial(n - 1));
const CHANCES = Float64Array.of(0.1, 1, 0.5, 0, 0.93, 0.3, 1e-9, 0.77);
const TRIALS = CountDistribution.ofTrials(CHANCES);

it('counts successes as a list of all outcomes does', () => {
  const expected = new Array(CHANCES.length + 1).fill(0);
  for (let outcome = 0; outcome < 2 ** CHANCES.length; outcome++) {
    const wins = Array.from(CHANCES, (_, k) => (outcome >> k) & 1);
    expected[sum(wins)] += CHANCES.reduce(
      (product, chance, k) => product * (wins[k] ? chance : 1 - chance),
      1,
    );
  }
  expected.forEach((probability, count) => expect(at(TRIALS, count)).toBeCloseTo(probability, 14));
});

it('keeps the moments of many trials, and of none', () => {
  const many = CountDistribution.ofTrials(new Float64Array(5000).fill(0.3));
  expect(many.mean).toBeCloseTo(1500, 7);
  expect(many.variance).toBeCloseTo(1050, 7);
  expect(CountDistribution.ofTrials(new Float64Array(0))).toMatchObject({ first: 0, mean: 0, variance: 0 });
});

it.each([0, 1e-7, 3.5, 1e5])('has the Poisson moments at a mean of %d', (mean) => {
  const poisson = CountDistribution.poisson(mean);
  expect(poisson.mean).toBeCloseTo(mean, 6);
  expect(poisson.variance).toBeCloseTo(mean, 5);
});

it('adds and reweights Poisson counts into Poisson counts', () => {
  const added = CountDistribution.poisson(1.5).plus(CountDistribution.poisson(2.5));
  const doubled = CountDistribution.poisson(2).reweighted(() => Math.LN2);
  for (let count = 0; count < 20; count++) {
    const expected = (Math.exp(-4) * 4 ** count) / factorial(count);
    expect(at(added, count)).toBeCloseTo(expected, 14);
    expect(at(doubled, count)).toBeCloseTo(expected, 14);
  }
});

it('gives the least count that reaches a share', () => {
  const coins = CountDistribution.ofTrials(Float64Array.of(1, 0.5, 0.5));
  expect([0.01, 0.25, 0.26, 0.75, 0.76, 1].map((share) => coins.quantile(share))).toEqual([1, 1, 2, 2, 3, 3]);
});

it.each([0.002, 0.6, 1])("undoes a thinning that keeps %d by Bayes's rule", (chance) => {
  const before = TRIALS.beforeThinning(chance);
  for (let n = 0; n < 30; n++) {
    let expected = 0;
    for (let k = 0; k <= n; k++) {
      const ways = factorial(n) / factorial(k) / factorial(n - k);
      expected += at(TRIALS, k) * ways * chance ** (k + 1) * (1 - chance) ** (n - k);
    }
    expect(at(before, n)).toBeCloseTo(expected, 13);
  }
  expect(before.mean).toBeCloseTo((TRIALS.mean + 1) / chance - 1, 7);
});
