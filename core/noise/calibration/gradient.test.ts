import { expect, it } from 'vitest';
import { Disc } from '../../geometry/disc.ts';
import { Factors } from '../factors.ts';
import { LOOSE, smallPlot, TRENDS } from '../fixtures/brute-force.ts';
import { GatedSum } from '../matchings/gated-sum.ts';
import { LeadingTerms } from '../matchings/leading-terms.ts';
import { LAMBDA, NU, P, toVector, withVector } from '../model.ts';
import { Training } from '../training.ts';
import { gradientOf } from './gradient.ts';

const NOISE = { ...LOOSE, nu: 0.4, tau: 0.9, trends: TRENDS };
// The disc's edges are oblique, which brings the correlation into the losses.
const PLOTS = [smallPlot(1, 5, 6), smallPlot(2, 6, 4, new Disc(2, 2, 2))];

function slopes(noise, boundary, summationOf) {
  const training = new Training(PLOTS, TRENDS, boundary);
  const factors = new Factors(training, noise);
  const summation = summationOf(factors);
  const heightAt = (place, by) => {
    const moved = new Factors(
      training,
      withVector(
        noise,
        toVector(noise).map((value, k) => value + (k === place ? by : 0)),
      ),
    );
    return moved.logEmpty + summation.sum(moved).logGain;
  };
  return { gradient: gradientOf(factors, summation.pairs, summation.sum(factors), true), heightAt };
}

it.each([
  ['the exact sum', 'none', (factors) => new GatedSum(factors)],
  ['the exact sum with losses', 'line', (factors) => new GatedSum(factors)],
  ["Bethe's sum", 'line', (factors) => new GatedSum(factors, 0)],
  [
    'the leading terms',
    'line',
    (factors) => new LeadingTerms([new Int32Array(11).fill(-1)], 8).adaptedTo(factors),
  ],
])('matches finite differences of %s in every parameter', (_, boundary, summationOf) => {
  const { gradient, heightAt } = slopes(NOISE, boundary, summationOf);
  expect(gradient).toHaveLength(12);
  gradient.forEach((slope, place) =>
    expect(slope).toBeCloseTo((heightAt(place, 1e-5) - heightAt(place, -1e-5)) / 2e-5, 5),
  );
});

it.each([
  ['p = 0', { p: 0 }, P, 1],
  ['p = 1', { p: 1 }, P, -1],
  ['lambda = 0', { lambda: 0 }, LAMBDA, 1],
  ['nu = 0', { nu: 0 }, NU, 1],
])('gives the one-sided slope at %s', (_, changes, place, inward) => {
  const { gradient, heightAt } = slopes({ ...NOISE, ...changes }, 'line', (factors) => new GatedSum(factors));
  const slope = (heightAt(place, inward * 2e-7) - heightAt(place, inward * 1e-7)) / (inward * 1e-7);
  expect(gradient[place] / slope).toBeCloseTo(1, 3);
});
