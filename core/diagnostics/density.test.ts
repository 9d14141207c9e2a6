import { describe, expect, it } from 'vitest';
import { sum } from '../numeric/arrays.ts';
import { Rng } from '../random/rng.ts';
import { normalDensity } from '../numeric/tails.ts';
import { sheatherJones } from './bandwidth.ts';
import { posteriorDensity, type Density } from './density.ts';

const UNBOUNDED = [-Infinity, Infinity] as const;

function sample(draw: (rng: Rng, index: number) => number, length = 4000): Float64Array {
  const rng = Rng.fromSeed('density');
  return new Float64Array(length).map((_, index) => draw(rng, index));
}

const integral = (x: Float64Array, y: Float64Array) =>
  (x[1] - x[0]) * (sum(y) - (y[0] + y[y.length - 1]) / 2);

function expectNear({ x, density }: Density, truth: (x: number) => number, tolerance = 0.08) {
  expect(Math.abs(integral(x, density) - 1)).toBeLessThan(0.01);
  expect(
    integral(
      x,
      density.map((value, k) => Math.abs(value - truth(x[k]))),
    ),
  ).toBeLessThan(tolerance);
}

describe('posteriorDensity', () => {
  it('keeps a narrow peak in view despite far outliers', () => {
    const draws = sample((rng, index) => (index < 10 ? 1000 * index : 5 + 0.01 * rng.normal()));
    expectNear(posteriorDensity(draws, UNBOUNDED), (x) => normalDensity((x - 5) / 0.01) / 0.01);
  });

  it('keeps two peaks apart', () => {
    const draws = sample((rng, index) => 20 * (index % 2) + rng.normal());
    expectNear(posteriorDensity(draws, UNBOUNDED), (x) => (normalDensity(x) + normalDensity(x - 20)) / 2);
  });

  it('does not sag at the bounds', () => {
    const result = posteriorDensity(
      sample((rng) => rng.uniform()),
      [0, 1],
    );
    expect([result.x[0], result.x[127]]).toEqual([0, 1]);
    expect(Math.min(...result.density)).toBeGreaterThan(0.8);
    expectNear(result, () => 1);
    expectNear(
      posteriorDensity(
        sample((rng) => -Math.log(rng.uniform())),
        [0, Infinity],
      ),
      (x) => Math.exp(-x),
    );
  });

  it('makes no spikes of repeated or whole-numbered draws', () => {
    let held = 0;
    const sticky = sample((rng) => (rng.uniform() < 0.1 ? (held = rng.normal()) : held), 10_000);
    expectNear(posteriorDensity(sticky, UNBOUNDED), normalDensity, 0.12);
    const counts = sample((rng) => Math.round(3 * rng.normal()));
    expectNear(posteriorDensity(counts, UNBOUNDED), (x) => normalDensity(x / 3) / 3);
  });

  it('is empty for a constant, and a density for two draws', () => {
    for (const draws of [[], [3], [3, 3]])
      expect(posteriorDensity(Float64Array.from(draws), UNBOUNDED).x).toHaveLength(0);
    for (const bounds of [UNBOUNDED, [0, 1] as const]) {
      const { x, density } = posteriorDensity(Float64Array.of(0, 1), bounds);
      expect(Math.abs(integral(x, density) - 1)).toBeLessThan(0.01);
    }
  });
});

it("finds R's Sheather-Jones bandwidth", () => {
  // R 4.2.2, bw.SJ(x, nb = 100000, tol = 1e-8).
  const x = sample((_, index) => (((index + 1) * 0.6180339887) % 1) ** 2 + 3 * ((index + 1) % 2), 200);
  expect(sheatherJones(x.sort())).toBeCloseTo(0.128284, 3);
});
