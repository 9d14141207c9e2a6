import { expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { Disc } from './disc.ts';
import { isNearEdge, nearestEdge } from './nearest-edge.ts';
import { toPoints } from './points.ts';
import { Polygon } from './polygon.ts';
import { Rectangle } from './rectangle.ts';

const STRIP = new Rectangle(0, 10, 0, 2);
const DISC = new Disc(1, 1, 10);
const HOLED = new Polygon([toPoints([0, 40, 0], [0, 0, 30]), toPoints([5, 10, 10, 5], [5, 5, 10, 10])]);

it.each([
  ['in a rectangle', STRIP, 9.5, 1.2, [0.5, 1, 0]],
  ['on its side', STRIP, 4, 0, [0, 0, -1]],
  ['midway between two sides', STRIP, 5, 1, [1, 0, 1]],
  ['on the diagonal of a corner', STRIP, 0.5, 0.5, [0.5, -1, 0]],
  ['at a corner', STRIP, 0, 0, [0, -1, 0]],
  ['in a disc', DISC, 4, -3, [5, 0.6, -0.8]],
  ['on its rim', DISC, -5, 9, [0, -0.6, 0.8]],
  ['by a slanted side', HOLED, 19.4, 14.2, [1, 0.6, 0.8]],
  ['on it', HOLED, 20, 15, [0, 0.6, 0.8]],
  ['by a hole', HOLED, 11, 7, [1, -1, 0]],
  ['on its side', HOLED, 7, 5, [0, 0, 1]],
  ['by its corner', HOLED, 10.6, 10.8, [1, -0.6, -0.8]],
  ['at projected coordinates', new Disc(974_350, 6_581_650, 10), 974_353, 6_581_654, [5, 0.6, 0.8]],
])('finds the edge and its outward normal %s', (_, window, x, y, expected) => {
  const { distance, normalX, normalY } = nearestEdge(window, x, y);
  expect([distance, normalX, normalY]).toEqual(expected.map((value) => expect.closeTo(value, 4)));
});

it("gives some unit normal at a disc's centre", () => {
  const { normalX, normalY } = nearestEdge(DISC, 1, 1);
  expect(Math.hypot(normalX, normalY)).toBeCloseTo(1, 12);
});

it('tells whether the boundary is near as its distance does', () => {
  const rng = Rng.fromSeed('near');
  const probes = Array.from({ length: 2000 }, () => [
    rng.between(0, 40),
    rng.between(0, 30),
    rng.between(0, 4),
  ]);
  expect(probes.map((probe) => isNearEdge(HOLED, ...probe))).toEqual(
    probes.map(([x, y, reach]) => HOLED.boundaryDistance(x, y) <= reach),
  );
});
