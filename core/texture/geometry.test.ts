import { expect, it } from 'vitest';
import { pixelOf } from '../imaging/camera.ts';
import { pictureOf } from '../imaging/plane.ts';
import { dots, masonry, render } from '../imaging/simulated.ts';
import { degreesBetween, RADIANS, rayTo, slopeOf } from '../orientation/slope.ts';
import { chooseCutting } from './dictionary.ts';
import { periodOf } from './grain.ts';
import { fitPlane } from './plane-fit.ts';
import { medianWarp } from './symmetry.ts';
import { matrixOf, warpOf } from './warp.ts';

const warp = (scaleX, scaleY, degrees, shear = 0) => ({
  logScaleX: Math.log(scaleX),
  logScaleY: Math.log(scaleY),
  rotation: degrees * RADIANS,
  shear,
});
const closeTo = (expected) =>
  Object.fromEntries(Object.entries(expected).map(([name, value]) => [name, expect.closeTo(value, 9)]));

it('reads a warp back from its matrix', () => {
  expect(warpOf(matrixOf(warp(0.8, 1.3, -140, 0.4)))).toEqual(closeTo(warp(0.8, 1.3, -140, 0.4)));
});

it("averages rotations across a wall's half turn, and a square tiling's quarter turn", () => {
  const wall = [warp(0.8, 0.6, 87), warp(0.8, 0.6, -91), warp(0.8, 0.6, -88)];
  expect(medianWarp(wall, 2)).toEqual(closeTo(warp(0.8, 0.6, 89)));
  const tiling = [warp(0.8, 0.6, 9), warp(0.6, 0.8, 100), warp(0.6, 0.8, -79)];
  expect(medianWarp(tiling, 4)).toEqual(closeTo(warp(0.8, 0.6, 10)));
});

it.each([
  ['a wall', masonry({ length: 36, height: 12, joint: 2, bond: 0.5 }), 12, 2],
  ['oblong tiles with thin joints', masonry({ length: 40, height: 20, joint: 2, bond: 0 }), 20, 2],
  ['square tiles', masonry({ length: 16, height: 16, joint: 2, bond: 0 }), 16, 4],
  ['dots', dots(14, 4), 14, 4],
])('finds the period and symmetry of %s', (_name, surface, period, turns) => {
  const picture = pictureOf('simulated', render({ width: 130, height: 130 }, surface, { samples: 1 }));
  const box = { x0: 0, x1: 130, y0: 0, y1: 130 };
  expect(Math.abs(periodOf(picture, box).period / period - 1)).toBeLessThan(0.1);
  expect(chooseCutting(picture, box).turns).toBe(turns);
});

it('finds a plane from its projected marks, through a distorting lens and despite wrong ones', () => {
  const camera = { focal: 500, principal: { x: 280, y: 210 }, distortion: [-0.1] };
  const slope = slopeOf({ slant: 40, tilt: 230 });
  const project = (u, v) => {
    const ray = rayTo(slope, (0.8 * u + 0.6 * v) / 700, (0.6 * u - 0.8 * v) / 700);
    return pixelOf(camera, ray.x, ray.y);
  };
  const marks = Array.from({ length: 64 }, (_, k) => {
    const [u, v] = [50 * (k % 8) - 175, 50 * Math.floor(k / 8) - 175];
    const [at, right, down] = [project(u, v), project(u + 0.001, v), project(u, v + 0.001)];
    const matrix = [right.x - at.x, down.x - at.x, right.y - at.y, down.y - at.y];
    const sign = k % 3 ? 1000 : -1000;
    return { ...at, ...(k % 13 ? warpOf(matrix.map((value) => sign * value)) : warp(1, 0.4, k)) };
  });
  expect(degreesBetween(fitPlane(marks, camera, 2).slope, slope)).toBeLessThan(0.05);
});
