import { norm, type Point } from '../geometry/points.ts';

export const RADIANS = Math.PI / 180;

/**
 * A plane's orientation as tan(slant) (cos tilt, sin tilt). Unlike the two angles it is smooth where the plane faces
 * the camera, so every estimate is made in it.
 */
export type Slope = Readonly<Point>;

/** In degrees. The tilt points to where the texture is densest, anticlockwise from the right, from 0 to 360. */
export interface Angles {
  readonly slant: number;
  readonly tilt: number;
}

export function slopeOf({ slant, tilt }: Angles): Slope {
  const steepness = Math.tan(slant * RADIANS);
  return { x: steepness * Math.cos(tilt * RADIANS), y: steepness * Math.sin(tilt * RADIANS) };
}

export function anglesOf({ x, y }: Slope): Angles {
  const tilt = (Math.atan2(y, x) / RADIANS + 360) % 360;
  // Rounding error just below 0 would otherwise read as 360.
  return { slant: Math.atan(norm(x, y)) / RADIANS, tilt: tilt > 360 - 1e-6 ? 0 : tilt };
}

/** With x right, y up and z towards the camera (Didden's thesis, eq. 6.21). */
export function normalOf({ x, y }: Slope): [number, number, number] {
  const length = Math.sqrt(1 + x * x + y * y);
  return [x / length, y / length, 1 / length];
}

/** Between the two normals. */
export function degreesBetween(a: Slope, b: Slope): number {
  const [first, second] = [normalOf(a), normalOf(b)];
  return (2 * Math.asin(Math.hypot(...first.map((value, i) => value - second[i])) / 2)) / RADIANS;
}

/** The plane's inverse depth along a ray: 1 on the optical axis and 0 at the horizon. Areas appear as its cube. */
export function nearness(slope: Slope, x: number, y: number): number {
  return 1 - slope.x * x - slope.y * y;
}

/**
 * Where a ray meets the plane, in the plane's own axes: those of the image, turned by the least rotation that lays
 * them on it. The origin is on the optical axis, at a depth of 1. Beyond the horizon it is NaN.
 */
export function onPlane(slope: Slope, x: number, y: number): Point {
  const near = nearness(slope, x, y);
  const depth = near > 0 ? 1 / near : NaN;
  const stretch = (1 - near) / (1 + secantOf(slope));
  return { x: depth * (x + stretch * slope.x), y: depth * (y + stretch * slope.y) };
}

/** The inverse of `onPlane`. Behind the camera it is NaN. */
export function rayTo(slope: Slope, x: number, y: number): Point {
  const secant = secantOf(slope);
  const recession = (slope.x * x + slope.y * y) / secant;
  const depth = recession > -1 ? 1 + recession : NaN;
  const shrink = recession / (1 + secant);
  return { x: (x - shrink * slope.x) / depth, y: (y - shrink * slope.y) / depth };
}

function secantOf({ x, y }: Slope): number {
  return Math.sqrt(1 + x * x + y * y);
}
