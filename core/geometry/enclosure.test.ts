import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../errors.ts';
import { enclose } from './enclosure.ts';
import { toPoints } from './points.ts';
import { Polygon } from './polygon.ts';
import { untangle } from './untangle.ts';
import { formatWindow, parseWindow } from './window-text.ts';
import { holds } from './window.ts';

it('holds its own points once stored, on a lattice of decimals at any offset', () => {
  const lattice = fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 40, size: 'max' });
  const frame = fc.tuple(
    fc.constantFrom(0, -3.3, 1e6, 6581642.9),
    fc.constantFrom(0.1, 1e-3, 7.7),
    fc.constantFrom(0, 0.3),
  );
  fc.assert(
    fc.property(lattice, frame, fc.constantFrom('hull', 'box'), (cells, [offset, step, shear], enclosure) => {
      const all = [[0, 0], [6, 0], [0, 6], ...cells];
      const x = all.map(([i, j]) => offset + step * (i + shear * j));
      const y = all.map(([, j]) => offset + step * j);
      const window = parseWindow(formatWindow(enclose(enclosure, toPoints(x, y))));
      expect(x.filter((value, i) => !holds(window, value, y[i]))).toEqual([]);
      expect(window.area / step ** 2).toBeGreaterThan(17.99);
      if (enclosure === 'hull') expect(window.area / step ** 2).toBeLessThan(36.01);
    }),
    { seed: 1, numRuns: 300 },
  );
});

it('keeps only the corners', () => {
  const points = toPoints([0, 1, 2, 2, 1, 0, 1, 2], [0, 0, 0, 2, 1, 2, 2, 2]);
  expect(formatWindow(enclose('hull', points))).toBe('POLYGON ((0 0, 2 0, 2 2, 0 2, 0 0))');
});

it.each([0, 1e6])('refuses points that miss one line only by rounding, at %d', (offset) => {
  const steps = Array.from({ length: 30 }, (_, i) => i);
  const points = toPoints(
    steps.map((i) => offset + 0.1 * i),
    steps.map((i) => offset + 0.07 * i),
  );
  expect(() => enclose('hull', points)).toThrow(/convex hull.*one line/);
  expect(() => enclose('box', toPoints([1], [2]))).toThrow(InputError);
});

it('cuts a small loop from an outline, but leaves a figure of eight', () => {
  const overshot = toPoints([-1, 100, 100, 0, 0], [0, 0, 100, 100, -1]);
  expect(() => new Polygon([overshot])).toThrow('crosses itself');
  expect(new Polygon([untangle(overshot)]).area).toBe(1e4);
  const pinched = toPoints([0, 20, 20, 21, 21, 20, 20, 0], [0, 0, 20, 20, 21, 21, 20, 20]);
  expect(new Polygon([untangle(pinched)]).area).toBe(400);
  const eight = toPoints([0, 9, 9, 0], [0, 9, 0, 9]);
  expect(untangle(eight)).toBe(eight);
});
