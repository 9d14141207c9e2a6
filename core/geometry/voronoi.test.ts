import { describe, expect, it } from 'vitest';
import { sum } from '../numeric/arrays.ts';
import { Rng } from '../random/rng.ts';
import { patternOf, uniformPattern } from '../summaries/fixtures/patterns.ts';
import type { Pattern } from './pattern.ts';
import { toPoints } from './points.ts';
import { Polygon } from './polygon.ts';
import { voronoiAreas } from './voronoi.ts';
import { parseWindow } from './window-text.ts';

const SQUARE = parseWindow('rect:0,1,0,1');
const angles = Array.from({ length: 1000 }, (_, i) => (2 * Math.PI * i) / 1000);
const petal = (angle: number): number => 30 + 9 * Math.sin(11 * angle);

const WINDOWS = Object.entries({
  rectangle: parseWindow('rect:0,18,0,7'),
  'tiny rectangle': parseWindow('rect:0,2e-7,0,1e-7'),
  'distant disc': parseWindow('disc:1e6,1e7,20'),
  'polygon with a hole and an island': parseWindow(
    'MULTIPOLYGON (((0 0, 6 0, 6 2, 4 2, 4 5, 0 5), (1 1, 3 1, 2 4)), ((5 3, 7 3, 7 5)))',
  ),
  'distant outline of 1000 vertices': new Polygon([
    toPoints(
      angles.map((angle) => 974_000 + petal(angle) * Math.cos(angle)),
      angles.map((angle) => 6_581_000 + petal(angle) * Math.sin(angle)),
    ),
  ]),
});

/** Gives each of many evenly spread locations to its nearest point. */
function rasterAreas({ x, y, window }: Pattern, locations = 100_000): Float64Array {
  const { x0, x1, y0, y1 } = window.bounds;
  const areas = new Float64Array(x.length);
  for (let k = 0; k < locations; k++) {
    const u = x0 + ((k + 0.5) / locations) * (x1 - x0);
    const v = y0 + ((k * 0.6180339887498949) % 1) * (y1 - y0);
    if (!window.contains(u, v)) continue;
    let nearest = 0;
    for (let i = 0, least = Infinity; i < x.length; i++) {
      const squared = (x[i] - u) * (x[i] - u) + (y[i] - v) * (y[i] - v);
      if (squared < least) [nearest, least] = [i, squared];
    }
    areas[nearest] += ((x1 - x0) * (y1 - y0)) / locations;
  }
  return areas;
}

function expectAreas(pattern: Pattern, expected: ArrayLike<number>, tolerance = 1e-11): void {
  const areas = voronoiAreas(pattern);
  expect(areas).toHaveLength(expected.length);
  expect(Math.max(0, ...areas.map((area, i) => Math.abs(area - expected[i])))).toBeLessThan(tolerance);
}

describe.each(WINDOWS)('in a %s', (name, window) => {
  it('agrees with a raster', () => {
    const pattern = uniformPattern(window, 80, Rng.fromSeed(name));
    expectAreas(pattern, rasterAreas(pattern), (0.03 * window.area) / 80);
  });

  it.each([1, 2, 3, 3000])('shares the whole area among %d points', (count) => {
    const areas = voronoiAreas(uniformPattern(window, count, Rng.fromSeed(name)));
    expect(sum(areas) / window.area).toBeCloseTo(1, 9);
    expect(Math.min(...areas)).toBeGreaterThan(0);
  });
});

it('has no areas for no points', () => expectAreas(patternOf(SQUARE, [], []), []));

it('cuts a circular segment from a disc', () => {
  const segment = Math.PI / 3 - Math.sqrt(3) / 4;
  expectAreas(patternOf(parseWindow('disc:0,0,1'), [0, 1], [0, 0]), [Math.PI - segment, segment]);
});

it('gives collinear points strips', () => {
  expectAreas(patternOf(SQUARE, [0.1, 0.9, 0.3], [0, 0, 0]), [0.2, 0.4, 0.4]);
  expectAreas(patternOf(SQUARE, [0, 0.5, 1], [0, 0.5, 1]), [0.125, 0.75, 0.125]);
});

it('copes with a slanting line of points that defeats the triangulation', () => {
  const rng = Rng.fromSeed('slant');
  const x = Float64Array.from({ length: 1500 }, () => rng.uniform());
  const areas = voronoiAreas({ window: SQUARE, x, y: x.map((at) => 0.1 + 0.7 * at) });
  expect(sum(areas)).toBeCloseTo(1, 8);
});

it('gives a lattice equal cells, and halves of them on the boundary', () => {
  const x = Array.from({ length: 31 * 31 }, (_, i) => (i % 31) / 30);
  const y = x.map((_, i) => Math.floor(i / 31) / 30);
  const width = (at: number): number => (at === 0 || at === 1 ? 1 / 60 : 1 / 30);
  expectAreas(
    patternOf(SQUARE, x, y),
    x.map((_, i) => width(x[i]) * width(y[i])),
  );
});

it('shares a cell equally among coincident points', () => {
  expectAreas(patternOf(SQUARE, [0.3, 0.3], [0.6, 0.6]), [0.5, 0.5]);
  const pattern = uniformPattern(SQUARE, 200, Rng.fromSeed('twins'));
  const thrice = (values: Float64Array): number[] => [...values, ...values, ...values];
  expectAreas(
    patternOf(SQUARE, thrice(pattern.x), thrice(pattern.y)),
    thrice(voronoiAreas(pattern).map((area) => area / 3)),
  );
});

it.each([1e-16, 1e-15, 1e-13, 1e-10, 1e-8])('splits a cell between points %d apart', (gap) => {
  const rng = Rng.fromSeed('near twins');
  const pattern = uniformPattern(SQUARE, 500, rng);
  const twice = (values: Float64Array): number[] => [...values, ...values.map((v) => v + gap * rng.normal())];
  const areas = voronoiAreas(patternOf(SQUARE, twice(pattern.x), twice(pattern.y)));
  expectAreas(
    pattern,
    areas.slice(0, 500).map((area, i) => area + areas[500 + i]),
    1e-7,
  );
});
