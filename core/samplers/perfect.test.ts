import { describe, expect, it } from 'vitest';
import { meanWithError } from '../../validation/check.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from '../../validation/models.ts';
import { compareMoments, CROWDED_REFERENCES, MOMENT_REFERENCES, SAMPLERS } from '../../validation/moments.ts';
import { Rng } from '../random/rng.ts';
import { PerfectSampler, workBudget } from './perfect.ts';
import { AncestorSampler } from './perfect/ancestors.ts';

const failures = (findings) => findings.filter(({ passed }) => !passed);

describe('PerfectSampler', () => {
  it.each(MOMENT_REFERENCES)('has the reference moments for $name', (reference) => {
    const draw = SAMPLERS.perfect(reference.model, Rng.fromSeed(reference.name));
    expect(failures(compareMoments(reference, draw, 4000))).toEqual([]);
  });

  it.each(CROWDED_REFERENCES)('has the reference moments for $name', (reference) => {
    const draw = SAMPLERS.perfect(reference.model, Rng.fromSeed(reference.name));
    expect(failures(compareMoments(reference, draw, 200))).toEqual([]);
  });

  it('would fail that test if it gave up on slow draws and tried again', () => {
    const [reference] = MOMENT_REFERENCES;
    const [sampler, rng] = [new PerfectSampler(), Rng.fromSeed('broken')];
    const hasty = () => sampler.draw(reference.model, rng, 300) ?? hasty();
    expect(failures(compareMoments(reference, hasty, 4000))).not.toEqual([]);
  });

  it.each([
    { method: 'pair bounds', sampler: new PerfectSampler(), beta: 4 },
    { method: 'ancestors', sampler: new AncestorSampler(), beta: 2 },
  ])('gives the exact law of the count when every pair is close, by $method', ({ sampler, beta }) => {
    // Then P(n) is proportional to beta^n gamma^(n (n - 1) / 2) / n!.
    const model = modelOf(UNIT_SQUARE, { beta, gamma: 0.6, radius: 1.5 });
    const weights = [1];
    for (let n = 1; n < 12; n++) weights.push((weights[n - 1] * beta * 0.6 ** (n - 1)) / n);
    const rng = Rng.fromSeed('count');
    const counts = Array.from({ length: 30_000 }, () => sampler.draw(model, rng, 1e7).x.length);
    for (let n = 0; n < 5; n++) {
      const { mean, error } = meanWithError(counts.map((count) => Number(count === n)));
      expect(Math.abs(mean - weights[n] / weights.reduce((a, b) => a + b))).toBeLessThan(4 * error);
    }
  });

  it('draws the same pattern whatever it drew before', () => {
    const [first, second] = MOMENT_REFERENCES;
    drawExactly(second.model, Rng.fromSeed('other'));
    const { x } = new PerfectSampler().draw(first.model, Rng.fromSeed('same'));
    expect(drawExactly(first.model, Rng.fromSeed('same')).x).toEqual(x);
  });

  it.each([
    { beta: 100, budget: 150 },
    { beta: 1200, budget: 1e6 },
    { beta: 1e9, budget: undefined },
  ])('gives up at beta $beta, soon after a budget of $budget', ({ beta, budget }) => {
    const model = modelOf(UNIT_SQUARE, { beta, gamma: 0, radius: 0.05 });
    const sampler = new PerfectSampler();
    expect(sampler.draw(model, Rng.fromSeed('dense'), budget)).toBeUndefined();
    expect(sampler.work).toBeLessThanOrEqual(1.05 * (budget ?? workBudget(model)));
  });
});
