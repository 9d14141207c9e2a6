import { describe, expect, it } from 'vitest';
import { parseWindow } from '../geometry/window-text.ts';
import { holds, type Window } from '../geometry/window.ts';
import { Rng } from '../random/rng.ts';
import { distanceToBoundary } from './edge-tree.ts';
import { regularPolygon, uniformPattern, UNIT_DISC } from './fixtures/patterns.ts';
import { Circles } from './isotropic.ts';
import { overlapShare } from './translation.ts';

const RECTANGLE = parseWindow('rect:0,6,0,4');
const OUTLINED_RECTANGLE = parseWindow('POLYGON ((0 0, 6 0, 6 4, 0 4))');
const NOTCHED = parseWindow(
  'MULTIPOLYGON (((0 0, 8 0, 8 4, 5 4, 5 8, 0 8), (1 1, 3 1, 3 3, 1 3)), ((7 6, 9 6, 8 9)))',
);

function circleShare(window: Window, x: number, y: number, radius: number): number {
  const circles = new Circles();
  circles.centre(window, x, y, 2 * radius);
  return circles.share(radius);
}

function sampledCircleShare(window: Window, x: number, y: number, radius: number): number {
  const steps = 4000;
  let inside = 0;
  for (let i = 0; i < steps; i++) {
    const angle = (2 * Math.PI * (i + 0.5)) / steps;
    inside += +window.contains(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
  }
  return inside / steps;
}

describe('circleShare', () => {
  it.each([RECTANGLE, OUTLINED_RECTANGLE, NOTCHED, parseWindow('disc:4,4,5')])(
    'agrees with sampling on a $kind, on lattice circles that touch sides and pass through corners',
    (window) => {
      for (let x = 0; x <= 9; x++) {
        for (let y = 0; y <= 9; y++) {
          if (!holds(window, x, y)) continue;
          for (const squared of [1, 2, 4, 5, 8, 9, 13, 16, 26, 52, 200]) {
            const radius = Math.sqrt(squared);
            expect(circleShare(window, x, y, radius)).toBeCloseTo(
              sampledCircleShare(window, x, y, radius),
              2,
            );
          }
        }
      }
    },
  );
});

describe('overlapShare', () => {
  it('is the same for a rectangle and its outline', () => {
    for (const dx of [-7, -2, 0, 0.3, 6]) {
      for (const dy of [-1.5, 0, 3, 5]) {
        expect(overlapShare(OUTLINED_RECTANGLE, dx, dy)).toBeCloseTo(overlapShare(RECTANGLE, dx, dy), 12);
      }
    }
  });

  it('agrees with sampling where there are holes and islands', () => {
    const { x, y } = uniformPattern(NOTCHED, 100_000, Rng.fromSeed('overlap'));
    for (const [dx, dy] of [
      [0, 0],
      [2, 0],
      [-1.3, 2.7],
      [5, 5],
    ]) {
      const covered = x.filter((_, i) => NOTCHED.contains(x[i] - dx, y[i] - dy)).length;
      expect(overlapShare(NOTCHED, dx, dy)).toBeCloseTo(covered / x.length, 2);
    }
  });
});

it('gives a 2000-gon at an offset of 1e6 the weights of a disc', () => {
  const rng = Rng.fromSeed('2000-gon');
  const polygon = regularPolygon(2000, 1e6);
  const { x, y } = uniformPattern(UNIT_DISC, 200, rng);
  for (let i = 0; i < x.length; i++) {
    const [farX, farY, radius] = [x[i] + 1e6, y[i] + 1e6, rng.between(0.05, 1)];
    expect(circleShare(polygon, farX, farY, radius)).toBeCloseTo(
      circleShare(UNIT_DISC, x[i], y[i], radius),
      4,
    );
    expect(overlapShare(polygon, x[i], y[i])).toBeCloseTo(overlapShare(UNIT_DISC, x[i], y[i]), 5);
    expect(distanceToBoundary(polygon, farX, farY)).toBeCloseTo(polygon.boundaryDistance(farX, farY), 12);
  }
});
