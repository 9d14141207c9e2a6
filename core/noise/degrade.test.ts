import { expect, it } from 'vitest';
import { meanOf, varianceOf } from '../diagnostics/moments.ts';
import { Rectangle } from '../geometry/rectangle.ts';
import { Rng } from '../random/rng.ts';
import { gradientOf } from './calibration/gradient.ts';
import { Degrader, GHOST } from './degrade.ts';
import { Factors } from './factors.ts';
import { LOOSE, pointsAt } from './fixtures/brute-force.ts';
import { SPRUCE, sprucePlot } from './fixtures/plots.ts';
import { GatedSum } from './matchings/gated-sum.ts';
import { NO_NOISE } from './model.ts';
import { Training } from './training.ts';

it('accounts for every true point, and says where each observed one came from', () => {
  const { truth, observed, window } = sprucePlot(1, { mu1: 10 });
  const sources = [...observed.source].filter((i) => i !== GHOST);
  expect(new Set(sources).size + observed.thinned + observed.censored).toBe(171);
  expect(observed.censored).toBeGreaterThan(0);
  expect(observed.x.every((x, j) => window.contains(x, observed.y[j]))).toBe(true);
  const misses = sources.map((i) => Math.abs(observed.x[observed.source.indexOf(i)] - truth.x[i] - 10));
  expect(Math.max(...misses)).toBeLessThan(5 * SPRUCE.sigma1);
});

it('changes only the order without noise', () => {
  const { truth, observed } = sprucePlot(1, NO_NOISE);
  expect(observed.x).not.toEqual(truth.x);
  expect(observed.x.toSorted()).toEqual(truth.x.toSorted());
});

it('takes a ghost rate so small that it prints with an exponent', () => {
  const trends = [{ rate: 'ghosts', term: 'x', centre: -1e-7, spread: 1, coefficient: -1e-7 }];
  const degrader = new Degrader({ ...NO_NOISE, lambda: 1e-7, trends }, new Rectangle(0, 1e5, 0, 1e5));
  expect(Math.abs(degrader.draw(pointsAt(), Rng.fromSeed('tiny')).x.length - 995)).toBeLessThan(100);
});

it('draws from the likelihood: the score has mean 0 in every parameter, unless losses are ignored', () => {
  // Away from the corners the straight edge is exact.
  const window = new Rectangle(0, 12, 0, 12);
  const truth = pointsAt([0.3, 6], [0.8, 5], [6, 0.2], [11.6, 7], [6, 6], [6.5, 6.5], [5, 11.5]);
  const trends = [
    { rate: 'detection', term: 'x', centre: 6, spread: 3, coefficient: 0.2 },
    { rate: 'ghosts', term: 'y', centre: 6, spread: 3, coefficient: -0.15 },
  ];
  const noise = { ...LOOSE, lambda: 0.02, nu: 0.3, tau: 1.2, trends };
  const [degrader, rng] = [new Degrader(noise, window), Rng.fromSeed('score')];
  const worstScore = (boundary, draws) => {
    const scores = Array.from({ length: draws }, () => {
      const plots = Array.from({ length: 25 }, () => ({
        truth,
        observed: degrader.draw(truth, rng),
        window,
      }));
      const factors = new Factors(new Training(plots, trends, boundary), noise);
      const gated = new GatedSum(factors);
      return gradientOf(factors, gated.pairs, gated.sum(factors), true);
    });
    const columns = scores[0].map((_, place) => Float64Array.from(scores, (score) => score[place]));
    return Math.max(
      ...columns.map((column) => Math.abs(meanOf(column)) / Math.sqrt(varianceOf(column) / draws)),
    );
  };
  expect(worstScore('line', 60)).toBeLessThan(3);
  expect(worstScore('none', 20)).toBeGreaterThan(5);
});
