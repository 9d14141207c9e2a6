import type { Point } from '../geometry/points.ts';

const NEWTON_STEPS = 20;

/**
 * A pinhole camera with radial distortion. It maps pixels to rays and back. A ray (x, y, -1) is given by where it
 * crosses the plane one focal length away: x to the right of the optical axis, and y above it.
 */
export interface Camera {
  readonly focal: number;
  readonly principal: Readonly<Point>;
  /** k1, k2 and so on: a ray at radius r appears at r (1 + k1 r^2 + k2 r^4 + ...). */
  readonly distortion: readonly number[];
  /** For points whose y runs up. In an image it runs down. */
  readonly yUp?: boolean;
}

export function pixelOf({ focal, principal, distortion, yUp }: Camera, x: number, y: number): Point {
  const scale = focal * bulge(distortion, x * x + y * y);
  return { x: principal.x + scale * x, y: principal.y + (yUp ? scale : -scale) * y };
}

/** NaN where the distortion has folded back, so that no ray appears there. */
export function rayOf({ focal, principal, distortion, yUp }: Camera, x: number, y: number): Point {
  const right = (x - principal.x) / focal;
  const up = (yUp ? y - principal.y : principal.y - y) / focal;
  const seen = Math.sqrt(right * right + up * up);
  if (distortion.length === 0 || seen === 0) return { x: right, y: up };
  for (let step = 0, radius = seen; step < NEWTON_STEPS; step++) {
    const excess = radius * bulge(distortion, radius * radius) - seen;
    const slope = radialStretch(distortion, radius * radius);
    if (!(slope > 0 && radius > 0)) break;
    if (Math.abs(excess) < 1e-12) return { x: (right * radius) / seen, y: (up * radius) / seen };
    radius -= excess / slope;
  }
  return { x: NaN, y: NaN };
}

/** Square pixels for each unit of area among the rays, around `ray`. */
export function magnification({ focal, distortion }: Camera, { x, y }: Point): number {
  const squared = x * x + y * y;
  return focal * focal * bulge(distortion, squared) * radialStretch(distortion, squared);
}

function bulge(distortion: readonly number[], squared: number): number {
  let total = 0;
  for (let k = distortion.length - 1; k >= 0; k--) total = (total + distortion[k]) * squared;
  return 1 + total;
}

/** The derivative of r times the bulge. */
function radialStretch(distortion: readonly number[], squared: number): number {
  let total = 0;
  for (let k = distortion.length - 1; k >= 0; k--) total = (total + (2 * k + 3) * distortion[k]) * squared;
  return 1 + total;
}
