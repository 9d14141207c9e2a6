import fc from 'fast-check';
import { expect, it } from 'vitest';
import { expectNear, NOTHING, pointsOf } from './fixtures/cases.ts';
import { setDistance } from './ospa.ts';

/** Over every way to give each of the `few` its own one of the `many`. */
function leastSum([point, ...few], many, cutoff, order) {
  if (!point) return 0;
  return Math.min(
    ...many.map(
      ([x, y], k) =>
        Math.min(cutoff, Math.hypot(x - point[0], y - point[1])) ** order +
        leastSum(few, many.toSpliced(k, 1), cutoff, order),
    ),
  );
}

it('equals the definitions, as minima over permutations', () => {
  const coordinate = fc.nat(40).map((value) => value / 4);
  const set = fc.array(fc.tuple(coordinate, coordinate), { maxLength: 6 });
  const property = fc.property(
    set,
    set,
    fc.constantFrom(1, 4, 20),
    fc.constantFrom(1, 2, 3.5),
    (a, b, cutoff, order) => {
      const [few, many] = a.length < b.length ? [a, b] : [b, a];
      const [paired, extra] = [
        leastSum(few, many, cutoff, order),
        (many.length - few.length) * cutoff ** order,
      ];
      const { ospa, gospa, localisation, missed, spurious } = setDistance(
        pointsOf(a),
        pointsOf(b),
        cutoff,
        order,
      );
      const expected = [(paired + extra) / (many.length || 1), paired + extra / 2].map(
        (power) => power ** (1 / order),
      );
      expectNear([ospa, gospa], expected, 1e-10);
      expect(localisation + ((missed + spurious) * cutoff ** order) / 2).toBeCloseTo(gospa ** order, 7);
      expect(missed - spurious).toBe(a.length - b.length);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 400 });
});

it('scores empty sets', () => {
  const two = pointsOf([
    [0, 0],
    [1, 1],
  ]);
  expect(setDistance(NOTHING, NOTHING, 5, 1)).toEqual({
    ospa: 0,
    gospa: 0,
    localisation: 0,
    missed: 0,
    spurious: 0,
  });
  expect(setDistance(two, NOTHING, 5, 1)).toEqual({
    ospa: 5,
    gospa: 5,
    localisation: 0,
    missed: 2,
    spurious: 0,
  });
  expect(setDistance(NOTHING, two, 5, 1)).toEqual({
    ospa: 5,
    gospa: 5,
    localisation: 0,
    missed: 0,
    spurious: 2,
  });
});

// From OSPAMetric and GOSPAMetric of Stone Soup 1.9.1: OSPA, GOSPA, localisation, and the missed and false counts.
// Its OSPA pairs points before taking the power, so above order 1 it can exceed the minimum; here it does not.
it.each([
  [5, 1, [3.282528968141409, 14.695173808848455, 4.695173808848455, 1, 3]],
  [5, 2, [3.7128156431473944, 7.59670981412348, 7.71, 1, 3]],
  [2, 1, [1.7553745918538315, 8.532247551122989, 2.53224755112299, 2, 4]],
  [30, 1, [12.682821343306637, 46.09692805983983, 16.096928059839833, 0, 2]],
])('equals Stone Soup at a cutoff of %d and order %d', (cutoff, order, expected) => {
  const truth = pointsOf([
    [0, 0],
    [3, 0],
    [10, 10],
    [20, 5],
  ]);
  const estimate = pointsOf([
    [1.6, 0.2],
    [4.9, -0.5],
    [10.5, 9],
    [40, 40],
    [11, 12],
    [-7, 3],
  ]);
  const { ospa, gospa, localisation, missed, spurious } = setDistance(truth, estimate, cutoff, order);
  expectNear([ospa, gospa, localisation, missed, spurious], expected, 1e-9);
});
