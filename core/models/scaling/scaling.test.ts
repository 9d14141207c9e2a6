import { describe, expect, it } from 'vitest';
import { meanWithError } from '../../../validation/check.ts';
import { parseWindow } from '../../geometry/window-text.ts';
import { Rng } from '../../random/rng.ts';
import { createScaling, requireUsable } from './family.ts';

const WINDOWS = {
  rectangle: 'rect:0,2,1,2',
  'disc of radius 0.69': 'disc:3,-1,0.69',
  'concave polygon with a hole':
    'POLYGON ((0 0, 2 0, 2 0.7, 1.1 0.8, 0.9 1.6, 0 1.4), (0.5 0.4, 1 0.5, 0.6 0.9))',
  'triangle in projected metres': 'POLYGON ((900000 6500000, 900002 6500000.3, 900000.5 6500001.5))',
};
const SCALINGS = {
  none: [{ kind: 'none' }, 0, 0],
  exponential: [{ kind: 'exponential' }, 1.5, -0.75],
  'nearly flat exponential': [{ kind: 'exponential' }, 1e-9, 0],
  step: [{ kind: 'step' }, 0.55, 7],
  'step that is denser inside': [{ kind: 'step' }, 0.4, 0.2],
  'three rings': [{ kind: 'step' }, 0.2, 3, 0.45, 0.4, 0.6, 9],
  'step beyond the window': [{ kind: 'step' }, 9, 3],
  perspective: [{ kind: 'perspective', focal: 2 }, 40, 130],
  'face-on perspective': [{ kind: 'perspective', focal: 2 }, 0, 0],
};

/** The mean of f over the window, by the midpoint rule. */
function windowMean(window, f) {
  const { x0, x1, y0, y1 } = window.bounds;
  let [total, count] = [0, 0];
  for (let i = 0.5; i < 601; i++) {
    for (let j = 0.5; j < 599; j++) {
      const [x, y] = [x0 + ((x1 - x0) * i) / 601, y0 + ((y1 - y0) * j) / 599];
      if (window.contains(x, y)) [total, count] = [total + f(x, y), count + 1];
    }
  }
  return total / count;
}

describe.each(Object.keys(WINDOWS))('on a %s', (windowName) => {
  describe.each(Object.keys(SCALINGS))('%s', (scalingName) => {
    const window = parseWindow(WINDOWS[windowName]);
    const [family, ...eta] = SCALINGS[scalingName];
    const scaling = createScaling(family, window, eta);
    const rng = Rng.fromSeed(windowName, scalingName);
    const points = Array.from({ length: 8000 }, () => {
      const point = { x: 0, y: 0 };
      scaling.samplePoint(rng, point);
      return point;
    });
    const density = (x, y) => Math.exp(-2 * scaling.logScale(x, y));

    it('is normalised, and places points in proportion to c^-2', () => {
      expect(Math.abs(windowMean(window, density) - 1)).toBeLessThan(0.002);
      expect(points.every(({ x, y }) => window.contains(x, y))).toBe(true);
      const { x: cx, y: cy } = window.centroid;
      for (const f of [(x) => x - cx, (_, y) => y - cy, (x, y) => Math.hypot(x - cx, y - cy)]) {
        const { mean, error } = meanWithError(points.map(({ x, y }) => f(x, y)));
        expect(Math.abs(mean - windowMean(window, (x, y) => f(x, y) * density(x, y)))).toBeLessThan(
          4 * error,
        );
      }
    });

    it('measures distance as quadrature does, and brackets it', () => {
      for (let i = 0; i < 40; i++) {
        const [a, b] = [points[2 * i], points[2 * i + 1]];
        const length = Math.hypot(b.x - a.x, b.y - a.y);
        let integral = 0;
        for (let t = 0.5 / 10_000; t < 1; t += 1 / 10_000) {
          integral += (length / 10_000) * Math.sqrt(density(a.x + t * (b.x - a.x), a.y + t * (b.y - a.y)));
        }
        expect(scaling.scaledDistance(a.x, a.y, b.x, b.y) / integral).toBeCloseTo(1, 3);
      }
      const bracket = { near: 0, far: 0 };
      const unbracketed = points.slice(1).filter((b, i) => {
        const a = points[i];
        const length = Math.hypot(b.x - a.x, b.y - a.y);
        const distance = scaling.scaledDistance(a.x, a.y, b.x, b.y);
        scaling.bracket(a.x, a.y, distance, bracket);
        const scale = density(a.x, a.y) ** -0.5;
        const ordered = [
          bracket.near / length,
          length / bracket.far,
          scaling.minScale / scale,
          scale / scaling.maxScale,
          scaling.leastScaleNear(a.x, a.y, distance) * Math.sqrt(density(b.x, b.y)),
        ];
        return !ordered.every((ratio) => ratio <= 1 + 1e-6);
      });
      expect(unbracketed).toEqual([]);
    });
  });
});

describe('the meaning of the parameters', () => {
  const square = parseWindow('rect:0,1,0,1');

  it('exponential scaling is Didden 4.11 on the unit square', () => {
    const factor = (eta) => Math.sqrt((1 - Math.exp(-2 * eta)) / (2 * eta));
    const scale = Math.exp(createScaling({ kind: 'exponential' }, square, [1.5, 0.75]).logScale(0.2, 0.9));
    expect(scale).toBeCloseTo(factor(1.5) * factor(0.75) * Math.exp(1.5 * 0.2 + 0.75 * 0.9), 12);
  });

  it('a steep gradient across a diagonal strip still places points', () => {
    const strip = parseWindow('POLYGON ((0 0, 0.02 0, 1 0.98, 1 1, 0.98 1, 0 0.02))');
    const point = { x: NaN, y: NaN };
    createScaling({ kind: 'exponential' }, strip, [20, -20]).samplePoint(Rng.fromSeed('strip'), point);
    expect(strip.contains(point.x, point.y)).toBe(true);
  });

  it('a step multiplies the outer intensity by eta2', () => {
    const scaling = createScaling({ kind: 'step' }, square, [0.3, 7]);
    expect(Math.exp(2 * (scaling.logScale(0.5, 0.6) - scaling.logScale(0.9, 0.5)))).toBeCloseTo(7, 12);
  });

  it('each further ring has its own multiple of the core, and must lie outside the last', () => {
    const scaling = createScaling({ kind: 'step' }, square, [0.2, 7, 0.35, 3]);
    const overCore = (x) => Math.exp(2 * (scaling.logScale(0.5, 0.5) - scaling.logScale(x, 0.5)));
    expect([0.6, 0.8, 0.9].map((x) => overCore(x).toFixed(9))).toEqual([1, 7, 3].map((v) => v.toFixed(9)));
    const crossed = createScaling({ kind: 'step' }, square, [0.35, 7, 0.2, 3]);
    expect(() => requireUsable({ kind: 'step' }, crossed)).toThrow('further out');
  });

  it('the tilt points to where points are densest, anticlockwise from the right', () => {
    const scaling = createScaling({ kind: 'perspective', focal: 1 }, square, [30, 90]);
    expect(scaling.logScale(0.5, 1)).toBeLessThan(scaling.logScale(0.5, 0));
    expect(scaling.logScale(0, 0.5)).toBeCloseTo(scaling.logScale(1, 0.5), 12);
  });

  it.each([
    [{ kind: 'perspective', focal: 1 }, 80, 'horizon'],
    [{ kind: 'exponential' }, 900, 'gentler'],
  ])('%o refuses a scaling that is too steep', (family, eta1, cause) => {
    expect(() => requireUsable(family, createScaling(family, square, [eta1, 0]))).toThrow(cause);
  });
});
