import { describe, expect, it } from 'vitest';
import type { Pattern } from '../geometry/pattern.ts';
import { Rectangle } from '../geometry/rectangle.ts';
import { parseWindow } from '../geometry/window-text.ts';
import { evenlySpaced } from '../numeric/arrays.ts';
import { Rng } from '../random/rng.ts';
import { patternOf, uniformPattern } from './fixtures/patterns.ts';
import { summaryFunctions } from './summary-functions.ts';
import { testLocationsOf } from './test-locations.ts';

const WINDOWS = {
  rectangle: 'rect:0,9,0,6',
  'distant rectangle': 'rect:1000000,1000009,2000000,2000006',
  disc: 'disc:1000000,-5,4',
  'polygon with a hole': 'POLYGON ((0 0, 8 0, 8 4, 5 4, 5 8, 0 8), (1 1, 3 1, 3 3, 1 3))',
  sliver: 'POLYGON ((0 0, 1 0, 40 30, 39 30))',
  strip: 'rect:0,900,0,0.1',
};
const rng = Rng.fromSeed('kernel');

/** Most of the window is then far from any point. */
function huddled({ x, y, window }: Pattern): Pattern {
  const isNear = (_: number, i: number) => Math.hypot(x[i] - x[0], y[i] - y[0]) < 1;
  return patternOf(window, x.filter(isNear), y.filter(isNear));
}

/** Kaplan and Meier's product over every observation in turn, with each nearest point found by trying all. */
function emptySpaceByDefinition(patterns: Pattern[], count: number, r: Float64Array): Float64Array {
  const observations = patterns.flatMap(({ x, y, window }) => {
    const grid = testLocationsOf(window, count);
    return Array.from(grid.clearance, (clearance, k) => {
      const distance = x.reduce(
        (least, _, i) => Math.min(least, Math.hypot(x[i] - grid.x[k], y[i] - grid.y[k])),
        Infinity,
      );
      return { time: Math.min(distance, clearance), isEvent: distance <= clearance, weight: grid.weight };
    });
  });
  observations.sort((a, b) => b.time - a.time || +a.isEvent - +b.isEvent);
  const survival = r.map(() => 1);
  let atRisk = 0;
  for (const { time, isEvent, weight } of observations) {
    atRisk += weight;
    for (let k = 0; k < r.length; k++) if (isEvent && time <= r[k]) survival[k] *= 1 - weight / atRisk;
  }
  return survival.map((value) => 1 - value);
}

function greatestError(actual: Float64Array | undefined, expected: Float64Array): number {
  return Math.max(...expected.map((value, k) => Math.abs(actual![k] - value) / Math.max(1, value)));
}

describe.each(Object.entries(WINDOWS))('in a %s', (_, text) => {
  const window = parseWindow(text);
  const patterns = [3, 131, 30].map((count) => uniformPattern(window, count, rng));

  it.each([0.04, 2.9, 12])('K to %d is what the general sums give', (reach) => {
    const r = evenlySpaced(0, reach, 17);
    const { K } = summaryFunctions(patterns, ['K', 'pcf'], r);
    expect(greatestError(summaryFunctions(patterns, ['K'], r).K, K!)).toBeLessThan(1e-9);
  });

  it('F follows its definition, for sparse, dense and huddled points', () => {
    for (const pattern of [...patterns, huddled(patterns[1])]) {
      for (const [testLocations, reach] of [
        [1, 1],
        [299, 0.3],
        [299, 5],
      ]) {
        const r = evenlySpaced(0, reach, 9);
        const { F } = summaryFunctions([pattern], ['F'], r, { testLocations });
        if (testLocationsOf(window, testLocations).x.length === 0) expect(F![0]).toBeNaN();
        else
          expect(greatestError(F, emptySpaceByDefinition([pattern], testLocations, r))).toBeLessThan(1e-12);
      }
    }
  });
});

it('pools F over any list of windows, whatever was asked before', () => {
  const [a, b, c] = [WINDOWS.rectangle, WINDOWS.disc, WINDOWS.sliver].map((text) =>
    uniformPattern(parseWindow(text), 30, rng),
  );
  const r = evenlySpaced(0, 2, 9);
  for (const patterns of [[a, b], [a, c], [a], [a, b, a, c]]) {
    const { F } = summaryFunctions(patterns, ['F'], r, { testLocations: 300 });
    expect(greatestError(F, emptySpaceByDefinition(patterns, 300, r))).toBeLessThan(1e-12);
  }
  expect([...summaryFunctions([], ['F'], r).F!]).toEqual(Array(9).fill(NaN));
});

it('lists each test location once, and each next to the one before', () => {
  const { x, y } = testLocationsOf(new Rectangle(0, 16, 0, 16), 256);
  expect(new Set(x.map((_, i) => 16 * x[i] + y[i])).size).toBe(256);
  for (let i = 1; i < 256; i++) expect(Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1])).toBe(1);
  expect(testLocationsOf(new Rectangle(0, 5, 0, 21), 105).x).toHaveLength(105);
});

it('carries on after a pattern so large that its memory is given up', () => {
  const window = new Rectangle(0, 1, 0, 1);
  const [small, large] = [50, 400_000].map((count) => uniformPattern(window, count, rng));
  const measure = () => summaryFunctions([small], ['K', 'G', 'F'], Float64Array.of(0.1));
  const before = measure();
  const { K } = summaryFunctions([large], ['K'], Float64Array.of(0.001));
  expect(K![0] / (Math.PI * 1e-6)).toBeCloseTo(1, 1);
  expect(measure()).toEqual(before);
});
