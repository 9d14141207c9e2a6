import { describe, expect, it } from 'vitest';
import { fromList } from '../geometry/points.ts';
import { Rectangle } from '../geometry/rectangle.ts';
import { magnification, pixelOf, rayOf } from '../imaging/camera.ts';
import { Rng } from '../random/rng.ts';
import { areaEstimate } from './areas.ts';
import { aboutAxis, compositeEstimate, logLikelihood, ratioCheck } from './composite.ts';
import { slopeLike } from './greedy.ts';
import { logPlaneArea } from './size-mixture.ts';
import { degreesBetween, nearness, normalOf, onPlane, rayTo, slopeOf } from './slope.ts';
import { intervalsOf } from './uncertainty.ts';

const slope = slopeOf({ slant: 40, tilt: 115 });
const window = new Rectangle(-0.2, 0.6, -0.4, 0.3);
const midpoints = (from, to, count) =>
  Array.from({ length: count }, (_, k) => from + ((to - from) * (k + 0.5)) / count);
const gridOver = ({ x0, x1, y0, y1 }, count) =>
  midpoints(x0, x1, count).flatMap((x) => midpoints(y0, y1, count).map((y) => ({ x, y })));
const mean = (values) => values.reduce((a, b) => a + b) / values.length;

/** By rejection, at a density of nearness^-3. */
function poissonRays(count, rng) {
  const points = [];
  while (points.length < count) {
    const [x, y] = [rng.between(-0.2, 0.6), rng.between(-0.4, 0.3)];
    if (rng.uniform() < (0.6 / nearness(slope, x, y)) ** 3) points.push({ x, y });
  }
  return { ...fromList(points), window };
}

describe('geometry', () => {
  it('keeps the distances between the places where rays meet the plane in space', () => {
    const [nx, ny, nz] = normalOf(slope);
    const inSpace = ({ x, y }) => [x, y, -1].map((part) => (part * nz) / (nz - nx * x - ny * y));
    const [a, b] = [
      { x: 0.3, y: -0.2 },
      { x: -0.4, y: 0.35 },
    ];
    const [p, q] = [a, b].map(({ x, y }) => onPlane(slope, x, y));
    expect(Math.hypot(p.x - q.x, p.y - q.y)).toBeCloseTo(
      Math.hypot(...inSpace(a).map((part, i) => part - inSpace(b)[i])),
      12,
    );
    expect(rayTo(slope, p.x, p.y)).toEqual({ x: expect.closeTo(a.x, 12), y: expect.closeTo(a.y, 12) });
  });

  it("undoes a lens's distortion, and knows how it magnifies", () => {
    const camera = { focal: 500, principal: { x: 340, y: 235 }, distortion: [-0.27, -0.04, 0.24] };
    const [at, right, up] = [
      [0, 0],
      [1e-6, 0],
      [0, 1e-6],
    ].map(([dx, dy]) => pixelOf(camera, 0.5 + dx, 0.3 + dy));
    expect(rayOf(camera, at.x, at.y)).toEqual({ x: expect.closeTo(0.5, 10), y: expect.closeTo(0.3, 10) });
    const jacobian = ((up.x - at.x) * (right.y - at.y) - (right.x - at.x) * (up.y - at.y)) / 1e-12;
    expect(magnification(camera, { x: 0.5, y: 0.3 }) / jacobian).toBeCloseTo(1, 5);
  });

  it('gives a large patch the area that quadrature does', () => {
    const exact =
      0.04 *
      mean(
        gridOver({ x0: 0, x1: 0.2, y0: 0.1, y1: 0.3 }, 100).map(({ x, y }) => nearness(slope, x, y) ** -3),
      );
    const patch = { x: 0.1, y: 0.2, area: 0.04, xx: 0.04 / 12, xy: 0, yy: 0.04 / 12 };
    expect(logPlaneArea(patch, slope)).toBeCloseTo(Math.log(exact), 3);
  });

  it("moves a slope from the window's middle to the optical axis", () => {
    const moved = aboutAxis(slope, window);
    const ratio = ({ x, y }) => nearness(moved, x, y) / nearness(slope, x - 0.2, y + 0.05);
    expect(ratio({ x: 0.5, y: 0.1 })).toBeCloseTo(ratio({ x: -0.1, y: -0.3 }), 12);
  });
});

describe('composite likelihood', () => {
  const rays = poissonRays(300, Rng.fromSeed('rays'));

  it('has the normaliser that quadrature gives', () => {
    const density = ({ x, y }) => nearness(slope, x, y) ** -3;
    const normaliser = mean(gridOver(window.bounds, 200).map(density));
    const expected =
      300 * mean(Array.from(rays.x, (x, i) => Math.log(density({ x, y: rays.y[i] }) / normaliser)));
    expect(logLikelihood(rays, window, slope)).toBeCloseTo(expected, 1.5);
  });

  it('is at least as high at its estimate as anywhere on a grid', () => {
    const heights = gridOver({ x0: -1.2, x1: 1.2, y0: -1.2, y1: 1.2 }, 40).map((each) =>
      logLikelihood(rays, window, each),
    );
    expect(logLikelihood(rays, window, compositeEstimate(rays).slope)).toBeGreaterThanOrEqual(
      Math.max(...heights),
    );
  });

  it('gives intervals that cover', () => {
    const rng = Rng.fromSeed('cover');
    const intervals = Array.from({ length: 300 }, () =>
      intervalsOf(compositeEstimate(poissonRays(200, rng))),
    );
    for (const [key, truth] of [
      ['slantInterval', 40],
      ['tiltInterval', 115],
    ]) {
      expect(
        Math.abs(mean(intervals.map((each) => +(each[key][0] < truth && truth < each[key][1]))) - 0.95),
      ).toBeLessThan(0.035);
    }
  });

  it('passes the ratio check at the true slope, and fails it at the opposite one', () => {
    const check = (at) => ratioCheck(rays, at, 99, Rng.fromSeed('check'));
    expect(check(slope).pValue).toBeGreaterThan(0.3);
    expect(check({ x: -slope.x, y: -slope.y }).pValue).toBe(0.02);
  });
});

describe('areas', () => {
  const patchesOf = (rng, sizeOf) =>
    gridOver(window.bounds, 12).map(({ x, y }) => ({
      x,
      y,
      area: 1e-3 * sizeOf(x) * Math.exp(0.03 * rng.normal()) * nearness(slope, x, y) ** 3,
      xx: 0,
      xy: 0,
      yy: 0,
    }));

  it('sees through two sizes and a quarter of strays', () => {
    const rng = Rng.fromSeed('sizes');
    const estimate = areaEstimate(
      patchesOf(rng, () => (rng.uniform() < 0.25 ? Math.exp(rng.between(-3, 2)) : 1 + rng.index(2))),
    );
    expect(estimate).toMatchObject({ sizes: 2, bend: 0, sd: expect.closeTo(0.03, 1.9) });
    expect(degreesBetween(estimate.slope, slope)).toBeLessThan(0.6);
  });

  it('notices a fold', () => {
    expect(
      areaEstimate(patchesOf(Rng.fromSeed('fold'), (x) => Math.exp(Math.abs(x - 0.2)))).bend,
    ).toBeGreaterThan(15);
  });
});

it('matches a gentle exponential gradient to the slope of the same first derivative', () => {
  const camera = { focal: 1000, principal: { x: 0, y: 0 }, distortion: [] };
  // The density falls as exp(-2 eta . u), and rises as 1 + 3 slope . u / focal, with y the other way.
  const found = slopeLike({ x: -6e-5, y: 3e-5 }, new Rectangle(-400, 400, -300, 300), camera);
  expect(found).toEqual({ x: expect.closeTo(0.04, 3), y: expect.closeTo(0.02, 3) });
});

it('leaves the tilt open where the plane may face the camera', () => {
  const covariance = { xx: 0.01, xy: 0, yy: 0.01 };
  expect(intervalsOf({ slope: { x: 0, y: 0.1 }, covariance })).toEqual({
    slantInterval: [0, expect.closeTo(16.49, 1)],
    tiltInterval: [-90, 270],
  });
  expect(intervalsOf({ slope: { x: 0.392, y: 0 }, covariance }).tiltInterval).toEqual([
    expect.closeTo(-30, 1),
    expect.closeTo(30, 1),
  ]);
});
