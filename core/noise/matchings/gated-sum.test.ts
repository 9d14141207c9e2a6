import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rectangle } from '../../geometry/rectangle.ts';
import { sum } from '../../numeric/arrays.ts';
import { Factors } from '../factors.ts';
import { LOOSE, pointsAt, smallPlot, theorem1, TRENDS } from '../fixtures/brute-force.ts';
import { SPRUCE, sprucePlot } from '../fixtures/plots.ts';
import { Training } from '../training.ts';
import { GatedSum } from './gated-sum.ts';
import { gatingBound } from './gating-bound.ts';

function summed(plots, noise, boundary = 'none', arcs = undefined) {
  const factors = new Factors(new Training(plots, noise.trends, boundary), noise);
  const gated = new GatedSum(factors, arcs);
  const total = gated.sum(factors);
  return {
    factors,
    gated,
    ...total,
    logLikelihood: factors.training.area + factors.logEmpty + total.logGain,
  };
}

function expectTheorem1(plots, noise, boundary, digits) {
  const { factors, gated, single, paired, logLikelihood } = summed(plots, noise, boundary);
  const { truth, observed } = factors.training;
  const exact = plots.map((plot) => theorem1(plot, noise, boundary));
  expect(logLikelihood).toBeCloseTo(sum(exact.map((one) => one.logLikelihood)), digits);
  const singles = [
    ...plots.flatMap((plot, k) => Array.from(plot.truth.x, (_, i) => exact[k].chanceThat((s) => s[i] < 0))),
    ...plots.flatMap((plot, k) =>
      Array.from(plot.observed.x, (_, j) => exact[k].chanceThat((s) => !s.includes(j))),
    ),
  ];
  singles.forEach((chance, node) => expect(single[node]).toBeCloseTo(chance, 6));
  gated.pairs.truth.forEach((i, e) => {
    const k = truth.plot[i];
    const j = gated.pairs.observed[e] - observed.starts[k];
    expect(paired[e]).toBeCloseTo(
      exact[k].chanceThat((s) => s[i - truth.starts[k]] === j),
      6,
    );
  });
}

describe('the likelihood and the probabilities of pairs follow Theorem 1', () => {
  const between = (lower, upper) => fc.nat(100).map((k) => lower + ((upper - lower) * k) / 100);
  const noises = fc.record({
    p: between(0.05, 0.99),
    lambda: between(0.01, 0.4),
    mu1: between(-0.5, 0.5),
    sigma1: between(0.2, 1.5),
    sigma2: between(0.2, 1.5),
    rho: between(-0.9, 0.9),
  });
  const plots = fc.tuple(fc.nat(), fc.nat(4), fc.nat(4)).map((sizes) => smallPlot(...sizes));
  const clustered = { nu: 0.6, tau: 0.8 };

  // A trend in the ghosts is integrated on a lattice, to three digits.
  it.each([
    ['plainly', {}, 'none', 1, 6],
    ['with losses over the boundary', {}, 'line', 1, 6],
    ['with a trend in detection', { trends: TRENDS.slice(0, 1) }, 'line', 1, 6],
    ['with trends in the ghosts too', { trends: TRENDS }, 'line', 1, 2.5],
    ['with clustered ghosts', clustered, 'line', 1, 6],
    ['for a Cox process', { ...clustered, p: 0 }, 'none', 1, 6],
    ['over several plots', clustered, 'line', 3, 6],
    ['over several plots with trends', { trends: TRENDS }, 'none', 2, 2.5],
  ])('%s', (_, changes, boundary, count, digits) => {
    const some = fc.array(plots, { minLength: count, maxLength: count });
    const property = fc.property(some, noises, (given, noise) =>
      expectTheorem1(given, { ...LOOSE, ...noise, ...changes }, boundary, digits),
    );
    fc.assert(property, { seed: 1, numRuns: 12 });
  });

  it('for a crowded cluster, whichever side is the larger', () => {
    for (const [m, n] of [
      [5, 7],
      [7, 5],
    ])
      expectTheorem1([smallPlot(m, m, n)], LOOSE, 'line', 6);
  });

  it('for pure displacement', () => {
    expectTheorem1([smallPlot(1, 5, 5)], { ...LOOSE, p: 1, lambda: 0 }, 'none', 6);
  });

  it('for a long cluster, whose first points are done with before its last are met', () => {
    const plot = smallPlot(2, 6, 6, new Rectangle(0, 14, 0, 1));
    expectTheorem1([plot], { ...LOOSE, sigma1: 0.45 }, 'none', 6);
  });
});

describe("Bethe's approximation", () => {
  it('is exact where the pairs form no loop', () => {
    const truth = pointsAt([1, 1], [3, 1.1], [5, 1], [3.1, 2.9]);
    const observed = pointsAt([2, 1], [4.1, 1], [6, 1.2], [3, 2]);
    const plot = { truth, observed, window: new Rectangle(0, 7, 0, 4) };
    const noise = { ...LOOSE, lambda: 1e-3, mu1: 0, mu2: 0, sigma1: 0.3, sigma2: 0.3, rho: 0 };
    const { gated, paired, logLikelihood } = summed([plot], noise, 'none', 0);
    const exact = theorem1(plot, noise, 'none');
    expect(gated.crowdedSizes).toEqual([7]);
    expect(logLikelihood).toBeCloseTo(exact.logLikelihood, 6);
    for (const e of gated.kept) {
      const [i, j] = [gated.pairs.truth[e], gated.pairs.observed[e]];
      expect(paired[e]).toBeCloseTo(
        exact.chanceThat((s) => s[i] === j),
        6,
      );
    }
  });

  it('is otherwise too small, by less than half of log 2 for each pair that can be made', () => {
    for (let seed = 0; seed < 8; seed++) {
      const plot = smallPlot(seed, 4, 5);
      const shortfall =
        theorem1(plot, LOOSE, 'none').logLikelihood - summed([plot], LOOSE, 'none', 0).logLikelihood;
      expect(shortfall).toBeGreaterThan(0);
      expect(shortfall).toBeLessThan(2 * Math.LN2);
    }
  });

  it('is steady without ghosts, where its messages never settle', () => {
    const changes = { sigma1: 7, sigma2: 7, lambda: 0 };
    const { factors, gated, logGain } = summed(
      [sprucePlot(1, changes, 100)],
      { ...SPRUCE, ...changes },
      'none',
      0,
    );
    for (let again = 0; again < 10; again++) gated.sum(factors);
    expect(Math.abs(gated.sum(factors).logGain - logGain)).toBeLessThan(0.03);
  });
});

describe('the gating bound', () => {
  it('covers what the gate leaves out, even where that is much', () => {
    let greatest = 0;
    for (let seed = 0; seed < 30; seed++) {
      const plot = smallPlot(seed, 4, 4);
      const [p, lambda] = [
        [0.7, 0.1],
        [1 - 1e-8, 1e-8],
        [0.99, 1e-8],
      ][seed % 3];
      const noise = { ...LOOSE, p, lambda, sigma1: 0.12, sigma2: 0.2 };
      const { gated, factors, logLikelihood } = summed([plot], noise);
      const omitted = theorem1(plot, noise, 'none').logLikelihood - logLikelihood;
      expect(omitted).toBeGreaterThan(-1e-10);
      expect(omitted).toBeLessThan(gatingBound(gated, factors) + 1e-10);
      greatest = Math.max(greatest, omitted);
    }
    expect(greatest).toBeGreaterThan(0.1);
  });

  it('is negligible for the spruces, and unknown after an approximation', () => {
    const [exact, approximate] = [undefined, 0].map((arcs) => summed([sprucePlot(1)], SPRUCE, 'line', arcs));
    expect(gatingBound(exact.gated, exact.factors)).toBeLessThan(1e-8);
    expect(gatingBound(approximate.gated, approximate.factors)).toBeNaN();
  });
});
