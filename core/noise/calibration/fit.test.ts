import { describe, expect, it } from 'vitest';
import { meanOf, varianceOf } from '../../diagnostics/moments.ts';
import { Rectangle } from '../../geometry/rectangle.ts';
import { Factors } from '../factors.ts';
import { pointsAt, smallPlot, theorem1 } from '../fixtures/brute-force.ts';
import { fitOf, mapped, rounded, SPRUCE, sprucePlot, USUAL } from '../fixtures/plots.ts';
import { LeadingTerms } from '../matchings/leading-terms.ts';
import { FIRST_TREND, LAMBDA, MU1, MU2, NU, P, SIGMA1, SIGMA2, TAU, toVector } from '../model.ts';
import { Training } from '../training.ts';
import { maximise, refitHolding } from './fit.ts';
import { ratioTests } from './hypotheses.ts';
import { roundingOf } from './rounding.ts';
import { Start } from './start.ts';
import { profileLimit, uncertaintyOf } from './uncertainty.ts';

const trainingOn = (plot, boundary = 'line', trends = []) => new Training([plot], trends, boundary);
const errorsOf = (fit) => uncertaintyOf(fit).covariance.map((row, k) => Math.sqrt(row[k]));

function expectRecovered(fit, truth, places) {
  const [estimates, errors] = [toVector(fit.noise), errorsOf(fit)];
  for (const place of places)
    expect(Math.abs(estimates[place] - toVector(truth)[place])).toBeLessThan(3 * errors[place]);
}

describe('a fit', () => {
  it("recovers the spruces' parameters, with the standard errors of Table 2", () => {
    const fits = Array.from({ length: 25 }, (_, seed) => fitOf(trainingOn(sprucePlot(seed))));
    const errors = fits.map(errorsOf);
    const published = [
      0.018,
      0.00004,
      0.08,
      0.113,
      0.115 / (2 * SPRUCE.sigma1),
      0.235 / (2 * SPRUCE.sigma2),
      0.115 / (SPRUCE.sigma1 * SPRUCE.sigma2),
    ];
    for (const place of USUAL) {
      const mean = meanOf(Float64Array.from(fits, ({ noise }) => toVector(noise)[place]));
      expect(Math.abs(mean - toVector(SPRUCE)[place])).toBeLessThan((3 * published[place]) / 5);
      expect(meanOf(Float64Array.from(errors, (row) => row[place])) / published[place]).toBeCloseTo(1, 1);
    }
  });

  it('is much the same from eight terms', () => {
    const full = fitOf(trainingOn(sprucePlot(1), 'none'));
    const start = new Start(full.training);
    const summation = new LeadingTerms(
      start.ranking.slice(0, 8).map((count) => start.matching(count)),
      8,
    );
    const cut = maximise({ ...full, summation, noise: start.noise });
    expect(cut.height).toBeLessThan(full.height);
    const errors = errorsOf(full);
    for (const k of USUAL)
      expect(Math.abs(toVector(cut.noise)[k] - toVector(full.noise)[k])).toBeLessThan(errors[k] / 4);
  });

  it('recovers trends, and its tests find them', () => {
    const trends = [
      { rate: 'detection', term: 'x', centre: 300, spread: 180, coefficient: 0.005 },
      { rate: 'ghosts', term: 'y', centre: 300, spread: 180, coefficient: -0.004 },
    ];
    const flat = trends.map((trend) => ({ ...trend, coefficient: 0 }));
    const places = [...USUAL, FIRST_TREND, FIRST_TREND + 1];
    const fit = fitOf(trainingOn(sprucePlot(1, { p: 0.7, trends }, 400), 'line', flat), places);
    expectRecovered(fit, { ...SPRUCE, p: 0.7, trends }, places);
    const found = ratioTests(fit).filter(
      ({ hypothesis, pValue }) => hypothesis.includes('trend') && pValue < 1e-4,
    );
    expect(found).toHaveLength(2);
  });

  it('recovers clustered ghosts, and a Cox process', () => {
    const cluster = { nu: 0.8, tau: 5 };
    const places = [...USUAL, NU, TAU];
    const mixed = fitOf(trainingOn(sprucePlot(1, cluster)), places, { nu: 0.1, tau: 8 });
    expectRecovered(mixed, { ...SPRUCE, ...cluster }, places);
    const own = [LAMBDA, MU1, MU2, NU, TAU];
    const cox = fitOf(trainingOn(sprucePlot(1, { ...cluster, p: 0 })), own, { p: 0, nu: 0.1, tau: 8 });
    expectRecovered(cox, { ...SPRUCE, ...cluster }, own);
  });

  it('stays finite from a free spread of 0', () => {
    const fit = fitOf(trainingOn(sprucePlot(1, {}, 30)), [...USUAL, NU, TAU]);
    expect([fit.height, ...toVector(fit.noise), ...errorsOf(fit)].every(Number.isFinite)).toBe(true);
  });

  it('leaves limits that the data rule out', () => {
    const training = trainingOn(sprucePlot(2));
    expect(fitOf(training, USUAL, { p: 1, lambda: 0 }).height).toBeCloseTo(fitOf(training).height, 5);
  });

  it('is not caught by a few close pairs when displacements are wide', () => {
    const wide = { lambda: 1 / 957, sigma1: 6, sigma2: 6 };
    const training = trainingOn(sprucePlot(95, wide, 60));
    expect(new Start(training).noise.p).toBeLessThan(0.2);
    expect(fitOf(training).noise.p).toBeGreaterThan(0.8);
  });

  it.each([
    [1, 1e6],
    [0.15, 0],
    [1e-6, 0],
    [1e4, -1e6],
  ])('is the same in units of %d, moved by %d', (unit, shift) => {
    const plot = sprucePlot(3);
    const move = (x, y) => [unit * x + shift, unit * y + shift];
    const [far] = move(plot.window.bounds.x1, 0);
    const moved = {
      truth: mapped(plot.truth, move),
      observed: mapped(plot.observed, move),
      window: new Rectangle(shift, far, shift, far),
    };
    const [before, after] = [plot, moved].map((one) => fitOf(trainingOn(one)));
    const [errors, movedErrors] = [before, after].map(errorsOf);
    [1, unit ** -2, unit, unit, unit, unit, 1].forEach((factor, k) => {
      expect((toVector(after.noise)[k] / factor - toVector(before.noise)[k]) / errors[k]).toBeCloseTo(0, 3);
      expect(movedErrors[k] / factor / errors[k]).toBeCloseTo(1, 3);
    });
  });
});

describe('pure displacement of points far apart, which is a normal sample', () => {
  const { truth, observed, window } = sprucePlot(
    1,
    { p: 1, lambda: 0, mu1: -0.03, sigma1: 0.1, sigma2: 0.13, rho: 0.2 },
    60,
  );
  const fit = fitOf(trainingOn({ truth, observed, window }, 'none'));
  const [dx, dy] = ['x', 'y'].map((axis) =>
    observed[axis].map((value, j) => value - truth[axis][observed.source[j]]),
  );
  const [mx, my] = [meanOf(dx), meanOf(dy)];
  const [a, c] = [dx, dy].map((values) => (varianceOf(values) * 59) / 60);
  const b = meanOf(dx.map((value, j) => (value - mx) * (dy[j] - my)));

  it('puts p and lambda on their limits, with the textbook errors for the rest', () => {
    expect(fit.noise).toMatchObject({ p: 1, lambda: 0 });
    expect(uncertaintyOf(fit).onLimit).toEqual([P, LAMBDA]);
    const variances = [0, 0, a / 60, c / 60, a / 120, c / 120, (1 - (b * b) / (a * c)) ** 2 / 60, 0, 0];
    errorsOf(fit).forEach((error, k) => expect(error).toBeCloseTo(Math.sqrt(variances[k]), 5));
  });

  it('has profile limits in closed form', () => {
    expect((profileLimit(fit, LAMBDA) * window.area) / 1.9207).toBeCloseTo(1, 2);
    expect((-60 * Math.log(profileLimit(fit, P))) / 1.9207).toBeCloseTo(1, 2);
    expect(profileLimit(fit, SIGMA1)).toBeNaN();
  });

  it('has the textbook ratio tests', () => {
    const determinant = a * c - b * b;
    const expected = [
      ['mu1 = mu2 = 0', 2, 1 + (c * mx * mx - 2 * b * mx * my + a * my * my) / determinant],
      ['mu1 = 0', 1, 1 + (mx * mx) / a],
      ['mu2 = 0', 1, 1 + (my * my) / c],
      ['rho = 0', 1, (a * c) / determinant],
      ['sigma1 = sigma2, rho = 0', 2, (a + c) ** 2 / 4 / determinant],
    ];
    expect(ratioTests(fit)).toMatchObject(
      expected.map(([hypothesis, degrees, ratio]) => ({
        hypothesis,
        degrees,
        statistic: expect.closeTo(60 * Math.log(ratio), 4),
      })),
    );
  });

  it('can hold every parameter', () => {
    expect(refitHolding(fit, new Map(toVector(fit.noise).entries())).height).toBeCloseTo(fit.height, 9);
  });
});

describe('the start', () => {
  it("gives its best matching's term", () => {
    const plot = smallPlot(4, 5, 6);
    const start = new Start(trainingOn(plot, 'none'));
    const [count] = start.ranking;
    const { term } = theorem1(plot, start.noise, 'none').terms.find(
      ({ matching }) => `${matching}` === `${start.matching(count)}`,
    );
    expect(12 + start.heights[count]).toBeCloseTo(Math.log(term), 8);
  });

  it('pairs no points of different plots', () => {
    const training = new Training([smallPlot(1, 4, 2), smallPlot(2, 2, 4)], [], 'none');
    const start = new Start(training);
    expect(start.heights).toHaveLength(5);
    expect(new Factors(training, start.noise).logGain(start.matching(4))).toBeGreaterThan(-Infinity);
  });

  it('finds the rounding among a few points, and across plots', () => {
    const few = {
      truth: pointsAt([10, 7], [40, 90], [95, 31]),
      observed: pointsAt([13, 9], [44, 85], [88, 34]),
      window: new Rectangle(0, 100, 0, 100),
    };
    expect(roundingOf(trainingOn(few))).toBe(1);
    expect(
      roundingOf(
        new Training(
          [1, 2].map((seed) => rounded(sprucePlot(seed), 0.5)),
          [],
          'none',
        ),
      ),
    ).toBe(0.5);
    expect(roundingOf(trainingOn(sprucePlot(1)))).toBe(0);
  });

  it('is not drawn to the pairs that coincide in whole pixels', () => {
    expectRecovered(fitOf(trainingOn(rounded(sprucePlot(1)))), SPRUCE, [P, LAMBDA, SIGMA1, SIGMA2]);
  });
});
