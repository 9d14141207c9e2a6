import type { Dataset } from '../core/dataset.ts';
import { fromList, type Point } from '../core/geometry/points.ts';
import type { Camera } from '../core/imaging/camera.ts';
import type { Size } from '../core/imaging/picture.ts';
import { pictureOf, type Plane } from '../core/imaging/plane.ts';
import { render, seenBy, type Surface } from '../core/imaging/simulated.ts';
import { degreesBetween, RADIANS, rayTo, slopeOf, type Angles } from '../core/orientation/slope.ts';
import { Rng } from '../core/random/rng.ts';

/** Simulated views of slanted planes, which the tests and the validation share. */

/** Didden's thesis, Table 6.1, with the camera of its Figure 6.3. */
export const TABLE_ANGLES: readonly Angles[] = [
  { slant: 45, tilt: 0 },
  { slant: 30, tilt: 45 },
];
export const TABLE_FOCAL = 0.98;
/** In depths on the optical axis: as far along the plane as those views reach. */
const REACH = 2.2;

export function lattice(spacing: number, rng: Rng): Point[] {
  const side = Math.ceil((2 * REACH) / spacing);
  const [dx, dy] = [rng.uniform(), rng.uniform()];
  return Array.from({ length: side * side }, (_, k) => ({
    x: ((k % side) + dx) * spacing - REACH,
    y: (Math.floor(k / side) + dy) * spacing - REACH,
  }));
}

export function scatter(spacing: number, rng: Rng): Point[] {
  const length = rng.poisson(((2 * REACH) / spacing) ** 2);
  return Array.from({ length }, () => ({ x: rng.between(-REACH, REACH), y: rng.between(-REACH, REACH) }));
}

/** What that camera sees, in the centred unit square, of points on a plane. */
export function projected(points: readonly Point[], angles: Angles): Dataset {
  const slope = slopeOf(angles);
  const seen = points
    .map(({ x, y }) => rayTo(slope, x, y))
    .map(({ x, y }) => ({ x: TABLE_FOCAL * x, y: TABLE_FOCAL * y }))
    .filter(({ x, y }) => Math.max(Math.abs(x), Math.abs(y)) < 0.5);
  return {
    replicates: [{ name: 'seen', group: null, window: 'rect:-0.5,0.5,-0.5,0.5', ...fromList(seen) }],
    warnings: [],
  };
}

export function cameraFor({ width, height }: Size, fov: number): Camera {
  return {
    focal: width / 2 / Math.tan((fov * RADIANS) / 2),
    principal: { x: width / 2, y: height / 2 },
    distortion: [],
  };
}

export function photograph(size: Size, camera: Camera, angles: Angles, surface: Surface, sd = 0.02): Dataset {
  return imageData(
    render(size, seenBy(camera, slopeOf(angles), surface), { noise: { sd, rng: Rng.fromSeed('grain') } }),
  );
}

export function imageData(...planes: Plane[]): Dataset {
  const images = planes.map((plane, k) => ({ ...pictureOf(`image ${k + 1}`, plane), group: null }));
  return { replicates: [], images, warnings: [] };
}

export function errorOf(found: Angles, truth: Angles): number {
  return degreesBetween(slopeOf(found), slopeOf(truth));
}
