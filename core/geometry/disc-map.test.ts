import { describe, expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { patternOf, uniformPattern } from '../summaries/fixtures/patterns.ts';
import { discMapOf, discMapWarning, toUnitDisc } from './disc-map.ts';
import { toPoints } from './points.ts';
import { Polygon } from './polygon.ts';
import { parseWindow } from './window-text.ts';

const HOOK = 'POLYGON ((0 0, 10 0, 10 10, 9 10, 9 2, 8 2, 8 10, 0 10, 0 0))';
const HOLED = 'POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (7 4, 9 4, 9 7, 7 7, 7 4))';
const HOLLOW = 'POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (3 3, 7 3, 7 7, 3 7, 3 3))';
const OPEN = 'POLYGON ((0 0, 10 0, 10 2, 2 2, 2 8, 10 8, 10 10, 0 10, 0 0))';

/** A circle traced along the sides of pixels, each column up to two pixels too long. */
function staircase(radius, rng) {
  const columns = Array.from({ length: 2 * radius }, (_, i) => i - radius);
  const height = (x) => Math.round(Math.sqrt(radius ** 2 - (x + 0.5) ** 2) + rng.between(0, 2));
  const half = (sign) => ({
    x: columns.flatMap((x) => [sign * x, sign * (x + 1)]),
    y: columns.flatMap((x) => Array(2).fill(sign * height(x))),
  });
  const [top, bottom] = [half(1), half(-1)];
  return new Polygon([toPoints([...top.x, ...bottom.x], [...top.y, ...bottom.y])]);
}

describe('toUnitDisc', () => {
  it('shifts and scales a disc', () => {
    const { x, y } = toUnitDisc(patternOf(parseWindow('disc:5,7,2'), [5, 6, 5], [7, 7, 5]));
    expect([...x, ...y]).toEqual([0, 0.5, 0, 0, 0, -1]);
  });

  it('gives the maximum norm in a far-off rectangle, corners and sides included', () => {
    const window = parseWindow('rect:999996,1000004,1999999,2000001');
    const random = uniformPattern(window, 200, Rng.fromSeed('rectangle'));
    const edge = patternOf(window, [999996, 1000004, 999996, 1e6], [1999999, 2000001, 2e6, 2000001]);
    for (const pattern of [random, edge]) {
      const { x, y } = toUnitDisc(pattern);
      x.forEach((_, i) => {
        const [dx, dy] = [pattern.x[i] - 1e6, pattern.y[i] - 2e6];
        expect(Math.hypot(x[i], y[i])).toBeCloseTo(Math.max(Math.abs(dx) / 4, Math.abs(dy)), 12);
        expect(Math.atan2(y[i], x[i])).toBeCloseTo(Math.atan2(dy, dx), 12);
      });
    }
  });

  it('takes a share of the way to any vertex of a star to that relative radius', () => {
    const angles = Array.from({ length: 1300 }, (_, i) => (2 * Math.PI * i) / 1300);
    const along = (f) => angles.map((a) => (1 + 0.4 * Math.cos(5 * a)) * f(a));
    const [x, y] = [along(Math.cos), along(Math.sin)];
    const map = discMapOf(new Polygon([toPoints(x, y)]));
    for (const share of [0.3, 1])
      x.forEach((_, i) => expect(map.relativeRadius(share * x[i], share * y[i])).toBeCloseTo(share, 10));
  });

  it.each([HOOK, HOLED, HOLLOW, OPEN])('agrees with a march along the ray in %s', (text) => {
    const window = parseWindow(text);
    const pattern = uniformPattern(window, 40, Rng.fromSeed(text));
    const [map, { centroid }, step] = [discMapOf(window), window, 0.001];
    pattern.x.forEach((x, i) => {
      const [dx, dy] = [x - centroid.x, pattern.y[i] - centroid.y];
      const distance = Math.hypot(dx, dy);
      let [nearer, whole] = [0, 0];
      for (let r = step / 2; r < 12; r += step) {
        if (!window.contains(centroid.x + (r * dx) / distance, centroid.y + (r * dy) / distance)) continue;
        whole += 2 * r * step;
        if (r < distance) nearer = whole;
      }
      expect(map.relativeRadius(x, pattern.y[i]) ** 2).toBeCloseTo(nearer / whole, 2);
      expect(map.jacobian(dx, dy)).toBeCloseTo(whole, 1);
    });
  });
});

describe('discMapWarning', () => {
  it('passes star-shaped windows and the noise of pixels', () => {
    const pixels = staircase(100, Rng.fromSeed('pixels'));
    expect(discMapOf(pixels).survey.gapShare).toBeGreaterThan(0);
    for (const window of [pixels, parseWindow('rect:0,9,0,1'), parseWindow('disc:1,1,1')])
      expect(discMapWarning(window)).toBeUndefined();
  });

  it('names the cause and the area of the gaps', () => {
    expect(discMapWarning(parseWindow(HOLED))).toMatch(/not star-shaped.* 6.4 %/);
    expect(discMapWarning(parseWindow(HOLLOW))).toMatch(/centroid is outside.* 19 %/);
  });
});
