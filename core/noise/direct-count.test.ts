import { describe, expect, it } from 'vitest';
import { parseWindow } from '../geometry/window-text.ts';
import { Rng } from '../random/rng.ts';
import { patternOf, uniformPattern } from '../summaries/fixtures/patterns.ts';
import { countTable, directCount, neighbourCounts, type DirectCountSettings } from './direct-count.ts';

const SETTINGS: DirectCountSettings = {
  threshold: 0.985,
  regression: 'linear',
  span: 10,
  counting: 'unordered-pairs',
};

// Korzeniewski's Table 1.
const RADII = Float64Array.from({ length: 16 }, (_, i) => (41 + 10 * i) / 10);
const ALL_TREES = Float64Array.of(5, 9, 10, 16, 24, 34, 50, 69, 92, 109, 140, 169, 197, 234, 261, 297);
const TRUE_TREES = Float64Array.of(1, 2, 2, 2, 5, 6, 13, 23, 36, 42, 64, 84, 104, 126, 145, 171);
const PRINTED = [0.902, 0.93, 0.952, 0.963, 0.975, 0.985, 0.99];

describe("on Korzeniewski's table", () => {
  it('removes 34 of all the trees, at 9.1 px, with no rounding', () => {
    const { reached, rSquared } = countTable(RADII, ALL_TREES, SETTINGS);
    expect([RADII[reached], ALL_TREES[reached]]).toEqual([9.1, 34]);
    expect(rSquared[4]).toBeCloseTo(0.97797, 5);
    expect(rSquared[5]).toBeCloseTo(0.98712, 5);
    PRINTED.forEach((printed, row) => expect(Math.abs(rSquared[row] - printed)).toBeLessThan(0.01));
    expect(rSquared.subarray(PRINTED.length).every(Number.isNaN)).toBe(true);
  });

  it('does not reach the threshold for the true trees', () => {
    const { reached, rSquared } = countTable(RADII, TRUE_TREES, SETTINGS);
    expect(reached).toBeUndefined();
    expect(rSquared[6]).toBeCloseTo(0.98002, 5);
  });

  it('stops at the first row with a quadratic', () => {
    const { reached, rSquared } = countTable(RADII, ALL_TREES, { ...SETTINGS, regression: 'quadratic' });
    expect(reached).toBe(0);
    expect(rSquared[0]).toBeCloseTo(0.997, 3);
  });
});

it('fits a parabola exactly, and has no R^2 for equal counts', () => {
  const quadratic = { ...SETTINGS, regression: 'quadratic' } as const;
  const parabola = RADII.map((r) => 3 * r * r - r + 2);
  expect(countTable(RADII, parabola, quadratic).rSquared[3]).toBeCloseTo(1, 12);
  expect(countTable(RADII, new Float64Array(16).fill(7), quadratic).rSquared.every(Number.isNaN)).toBe(true);
});

it('counts as a search of all pairs does, with ties and duplicates', () => {
  const rng = Rng.fromSeed('pixels');
  const pixels = (): number[] => Array.from({ length: 300 }, () => 1e6 + rng.index(80));
  const [x, y] = [pixels(), pixels()];
  const pattern = patternOf(parseWindow('rect:1e6,1000080,1e6,1000080'), x, y);
  const radii = Float64Array.of(0, 1, 2.5, 5, 13);
  const near = (r: number, i: number, j: number): boolean => (x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2 <= r * r;
  const pairs = (r: number): number => x.flatMap((_, i) => x.filter((_, j) => j < i && near(r, i, j))).length;
  const points = (r: number): number => x.filter((_, i) => x.some((_, j) => j !== i && near(r, i, j))).length;
  expect(pairs(0)).toBeGreaterThan(0);
  expect(neighbourCounts(pattern, radii, 'unordered-pairs')).toEqual(radii.map(pairs));
  expect(neighbourCounts(pattern, radii, 'ordered-pairs')).toEqual(radii.map((r) => 2 * pairs(r)));
  expect(neighbourCounts(pattern, radii, 'points')).toEqual(radii.map(points));
});

describe('the default radii', () => {
  const pattern = uniformPattern(parseWindow('rect:0,409.25,0,400'), 206, Rng.fromSeed('stand'));

  it('are his for a stand like his', () => {
    expect(directCount(pattern, { ...SETTINGS, threshold: 0.5 }).radii).toEqual(RADII);
  });

  it('run on until the threshold is reached, or to one mean spacing', () => {
    const { radii, reached } = directCount(pattern, { ...SETTINGS, threshold: 0.996 });
    expect(radii.length).toBeGreaterThan(16);
    expect(radii).toHaveLength(reached + 10);
    const never = directCount(pattern, { ...SETTINGS, threshold: 1 });
    expect([never.reached, never.radii.at(-10)]).toEqual([undefined, 28.1]);
  });
});
