import { expect, it } from 'vitest';
import { meanOf, varianceOf } from '../../diagnostics/moments.ts';
import { Rng } from '../../random/rng.ts';
import { Factors } from '../factors.ts';
import { LOOSE, smallPlot } from '../fixtures/brute-force.ts';
import { LAMBDA, MU1, P } from '../model.ts';
import { Training } from '../training.ts';
import { axesFor, limitsOf } from './axes.ts';
import { walkParameters } from './parameter-walk.ts';

it('draws from the conjugate posteriors, given the matching', () => {
  const plot = smallPlot(1, 6, 7);
  const training = new Training([plot], [], 'none');
  const matching = Int32Array.of(0, 1, 2, 3, -1, -1);
  const walk = {
    axes: axesFor([P, LAMBDA, MU1], limitsOf(training)),
    steps: [0.01, 5, 1],
    logPrior: (vector) => 2 * Math.log(vector[LAMBDA]) - 8 * vector[LAMBDA],
  };
  const [rng, draws] = [Rng.fromSeed('walk'), []];
  let factors = new Factors(training, { ...LOOSE, rho: 0 });
  for (let step = -300; step < 6000; step++) {
    factors = walkParameters(factors, matching, walk, rng, step < 0);
    if (step >= 0) draws.push(factors.given);
  }

  const shift = meanOf(plot.observed.x.slice(0, 4).map((x, i) => x - plot.truth.x[i]));
  // Beta(1 + 4, 1 + 2), gamma(3 + 3, 8 + 12) and normal.
  const moments = {
    p: [5 / 8, 15 / (64 * 9)],
    lambda: [6 / 20, 6 / 400],
    mu1: [shift, LOOSE.sigma1 ** 2 / 4],
  };
  for (const [name, [mean, variance]] of Object.entries(moments)) {
    const values = Float64Array.from(draws, (draw) => draw[name]);
    expect(Math.abs(meanOf(values) - mean) / Math.sqrt(variance)).toBeLessThan(0.09);
    expect(Math.abs(varianceOf(values) / variance - 1)).toBeLessThan(0.13);
  }
});
