import { describe, expect, it } from 'vitest';
import { meanWithError } from '../../validation/check.ts';
import { analyseHere } from '../../validation/studies.ts';
import { createDataset } from '../data.ts';
import { NOISE_SOURCE } from '../noise/source.ts';

const SIDE = 60;
const cells = [...Array(SIDE * SIDE).keys()];
const lattice = {
  x: cells.map((k) => (k % SIDE) + 0.5),
  y: cells.map((k) => Math.floor(k / SIDE) + 0.5),
  window: `rect:0,${SIDE},0,${SIDE}`,
};
const degraded = (options, patterns = [lattice]) => analyseHere('degrade', createDataset(patterns), options);
const expectMean = (values, expected) => {
  const { mean, error } = meanWithError(values);
  expect(Math.abs(mean - expected)).toBeLessThan(4 * error);
};

it('thins, displaces, censors and adds ghosts at the given rates, and accounts for every point', () => {
  const options = { p: 0.8, lambda: 0.25, mu1: 0.5, sigma1: 0.1, sigma2: 0.05, rho: 0.6 };
  const [{ x, y, source, truth, thinned, censored, ghosts }] = degraded(options).patterns;
  expect(x.length).toBe(3600 - thinned - censored + ghosts);
  expect(Math.abs(thinned - 720)).toBeLessThan(4 * 24);
  expect(Math.abs(ghosts - 900)).toBeLessThan(4 * 30);
  // The bias puts the last column on the edge, so half of its detected points are lost.
  expect(Math.abs(censored - 24)).toBeLessThan(4 * 3.8);
  const moves = source.flatMap((i, j) =>
    i === null || truth.x[i] > 59 ? [] : [[x[j] - truth.x[i] - 0.5, y[j] - truth.y[i]]],
  );
  expectMean(
    moves.map(([u]) => u),
    0,
  );
  expectMean(
    moves.map(([u]) => u * u),
    0.01,
  );
  expectMean(
    moves.map(([u, v]) => u * v),
    0.6 * 0.1 * 0.05,
  );
});

it('follows trends in both rates', () => {
  const [{ x, source }] = degraded({
    p: 0.5,
    lambda: 0.1,
    detectionTrend: 'x < 30 ? log(9) : 0',
    ghostTrend: 'x < 30 ? 0 : log(4)',
  }).patterns;
  const count = (isGhost, isLeft) =>
    x.filter((value, j) => (source[j] === null) === isGhost && value < 30 === isLeft).length;
  for (const [found, expected] of [
    [count(false, true), 1620],
    [count(false, false), 900],
    [count(true, true), 180],
    [count(true, false), 720],
  ])
    expect(Math.abs(found - expected)).toBeLessThan(3.5 * Math.sqrt(expected));
});

it('repeats with its seed, and degrades each pattern by itself', () => {
  const run = (seed) => degraded({ p: 0.5, seed }, [lattice, lattice]).patterns;
  expect(run('a')).toEqual(run('a'));
  expect(run('a')[0].x).not.toEqual(run('b')[0].x);
  expect(run('a')[0].x).not.toEqual(run('a')[1].x);
});

describe('the errors', () => {
  const written = {
    parameters: { p: { estimate: 0.9 }, lambda: 0.01, sigma1: 0.2, sigma2: { estimate: 0.3, se: 0.1 } },
  };
  const small = [{ x: [1], y: [1], window: 'rect:0,2,0,2' }];

  it('come from a file written by hand, and options replace its values', () => {
    const { noise } = degraded({ calibration: NOISE_SOURCE.extract(written), sigma1: 0.5 }, small);
    expect(noise).toMatchObject({
      p: 0.9,
      lambda: 0.01,
      mu1: 0,
      sigma1: 0.5,
      sigma2: 0.3,
      rho: 0,
      trends: [],
    });
  });

  it('are alike in x and y unless sigma2 is given', () => {
    expect(degraded({ sigma1: 0.5 }, small).noise).toMatchObject({ p: 1, lambda: 0, sigma2: 0.5 });
  });

  it.each([
    [{ parameters: { beta: { mean: 1 } } }, 'not the result of calibrate'],
    [{ parameters: { ...written.parameters, p: 1.2 } }, 'p must be at most 1, but is 1.2'],
    [{ parameters: { ...written.parameters, mu_1: 5 } }, '"mu_1" is not one of the parameters'],
    [{ parameters: { p: 0.9, lambda: 0 } }, 'sigma1 is required'],
    [{ ...written, trends: [{ rate: 'ghosts' }] }, 'trends.term is required'],
  ])('are not taken from %j', (result, cause) => {
    expect(() => NOISE_SOURCE.extract(result)).toThrow(cause);
  });

  it.each([
    [{}, 'noise is required'],
    [{ p: -0.1 }, 'p must be at least 0'],
    [{ rho: 1 }, 'rho must be below 1'],
    [{ nu: 1 }, 'tau must be above 0'],
    [{ lambda: 1e9 }, 'check its unit'],
    [{ p: 0.5, detectionTrend: 'log(x - 1.5)' }, 'the trend "log(x - 1.5)" is not a finite number'],
    [{ lambda: 1, ghostTrend: 'z' }, 'the trend "z"'],
  ])('cannot be %j', (options, cause) => {
    expect(() => degraded(options, small)).toThrow(cause);
  });
});
