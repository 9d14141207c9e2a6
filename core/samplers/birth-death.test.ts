import { describe, expect, it } from 'vitest';
import { meanWithError } from '../../validation/check.ts';
import { modelOf, UNIT_SQUARE } from '../../validation/models.ts';
import { compareMoments, MOMENT_REFERENCES, SAMPLERS } from '../../validation/moments.ts';
import { toPoints } from '../geometry/points.ts';
import { sum } from '../numeric/arrays.ts';
import { Rng } from '../random/rng.ts';
import { BirthDeathSampler, requireAffordable } from './birth-death.ts';

describe('BirthDeathSampler', () => {
  it.each(MOMENT_REFERENCES)('has the reference moments for $name', (reference) => {
    const draw = SAMPLERS['birth-death'](reference.model, Rng.fromSeed(reference.name));
    expect(compareMoments(reference, draw, 1000).filter(({ passed }) => !passed)).toEqual([]);
  });

  it('leaves a start that a hard core forbids', () => {
    const model = modelOf(UNIT_SQUARE, { beta: 50, gamma: 0, radius: 0.1 });
    const heap = toPoints(Array(9).fill(0.5), Array(9).fill(0.5));
    expect(model.closePairs(new BirthDeathSampler().run(model, heap, 10, Rng.fromSeed('heap')))).toBe(0);
  });

  it('gives the exact mean count when each of a hundred points is close to all the rest', () => {
    // Then P(n) is proportional to beta^n gamma^(n (n - 1) / 2) / n!.
    const model = modelOf('disc:0,0,1', { beta: 300 / Math.PI, gamma: 0.99, radius: 2 });
    const weights = [1];
    for (let n = 1; n < 250; n++) weights.push((weights[n - 1] * 300 * 0.99 ** (n - 1)) / n);
    const expected = sum(weights.map((weight, n) => weight * n)) / sum(weights);
    const [sampler, rng] = [new BirthDeathSampler(), Rng.fromSeed('all')];
    const counts = Array.from({ length: 400 }, () => sampler.run(model, toPoints([], []), 8, rng).x.length);
    const { mean, error } = meanWithError(counts);
    expect(Math.abs(mean - expected)).toBeLessThan(3.5 * error);
  });

  it.each([
    ['rect:900000,900003,6500000,6500000.2', { kind: 'none' }, {}],
    ['rect:0,4000,0,0.001', { kind: 'none' }, { beta: 3e4 }],
    ['POLYGON ((0 0, 1 0, 1 1, 0 1), (0.3 0.3, 0.7 0.3, 0.5 0.7))', { kind: 'exponential' }, { eta1: 3 }],
    ['disc:0,0,0.5', { kind: 'step' }, { eta1: 0.3, eta2: 30 }],
  ])('never breaks a tightly packed hard core, or leaves %s', (window, family, more) => {
    const model = modelOf(window, { beta: 1e5, gamma: 0, radius: 0.05, ...more }, family);
    const points = new BirthDeathSampler().run(model, toPoints([], []), 5, Rng.fromSeed('packed'));
    expect(points.x.length).toBeGreaterThan(0.5 * model.approximateCount());
    expect(model.closePairs(points)).toBe(0);
    expect(points.x.every((x, i) => model.window.contains(x, points.y[i]))).toBe(true);
  });

  it('draws the same pattern whatever it drew before', () => {
    const run = ({ model }) => new BirthDeathSampler().run(model, toPoints([], []), 3, Rng.fromSeed('same'));
    const first = MOMENT_REFERENCES.map(run);
    expect(MOMENT_REFERENCES.toReversed().map(run).toReversed()).toEqual(first);
  });

  it('refuses a model that would exhaust memory', () => {
    const model = modelOf('rect:0,1000,0,1000', { beta: 100, gamma: 0.3, radius: 0.05 });
    expect(() => requireAffordable(model, 1)).toThrow('too large to simulate');
  });
});
