import { expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { dot } from './arrays.ts';
import { quasiNewton } from './quasi-newton.ts';

const FREE = { lower: -Infinity, upper: Infinity };

function rosenbrock([x, y]) {
  return {
    height: -((1 - x) ** 2) - 100 * (y - x * x) ** 2,
    gradient: [2 * (1 - x) + 400 * x * (y - x * x), -200 * (y - x * x)],
  };
}

it("follows Rosenbrock's ridge to its top, or to a limit", () => {
  expect(quasiNewton(rosenbrock, [-1.2, 1], [FREE, FREE])).toEqual([
    expect.closeTo(1, 3),
    expect.closeTo(1, 3),
  ]);
  expect(quasiNewton(rosenbrock, [-1.2, 1], [{ lower: -2, upper: 0.5 }, FREE])).toEqual([
    0.5,
    expect.closeTo(0.25, 4),
  ]);
});

it('meets the conditions for a maximum of quadratics in a box', () => {
  const rng = Rng.fromSeed('boxes');
  const normals = (scale) => Array.from({ length: 6 }, () => scale * rng.normal());
  for (let trial = 0; trial < 200; trial++) {
    const [roots, peak] = [normals(1).map(() => normals(1)), normals(1.5)];
    const matrix = roots.map((a, i) => roots.map((b, j) => dot(a, b) + (i === j ? 0.1 : 0)));
    const slopeAt = (at) => {
      const gap = peak.map((value, i) => value - at[i]);
      const gradient = matrix.map((row) => dot(row, gap));
      return { height: -dot(gap, gradient) / 2, gradient };
    };
    const top = quasiNewton(
      slopeAt,
      normals(2),
      peak.map(() => ({ lower: -1, upper: 1 })),
    );
    const unmet = slopeAt(top).gradient.map((slope, i) =>
      top[i] === Math.sign(slope) ? 0 : Math.abs(slope),
    );
    expect(Math.max(...top.map(Math.abs))).toBeLessThanOrEqual(1);
    expect(Math.max(...unmet)).toBeLessThan(1e-3);
  }
});

it('leaves the cliff of a logarithm at its limit', () => {
  const slopeAt = ([x]) => ({ height: 5 * Math.log(x + 1e-12) - x, gradient: [5 / (x + 1e-12) - 1] });
  expect(quasiNewton(slopeAt, [0], [{ lower: 0, upper: Infinity }])[0]).toBeCloseTo(5, 3);
});

it('spends no steps on the rounding of a long sum', () => {
  let calls = 0;
  const slopeAt = ([x]) => (calls++, { height: 1e9 - Math.cosh(x), gradient: [-Math.sinh(x)] });
  expect(Math.abs(quasiNewton(slopeAt, [2], [FREE])[0])).toBeLessThan(0.05);
  expect(calls).toBeLessThan(12);
});
