import type { Point } from '../../geometry/points.ts';
import type { Rng } from '../../random/rng.ts';

/** Ordinary distances from a point that bracket a scaled distance, whatever the direction. */
export interface Bracket {
  near: number;
  far: number;
}

/**
 * A scaling function c on a window, normalised so that c^-2 has mean 1 there (Didden's thesis, eq. 4.7).
 * Where c is small, points are denser and interact over shorter distances.
 */
export interface Scaling {
  /** Bounds on c over the window's convex hull. */
  readonly minScale: number;
  readonly maxScale: number;
  logScale(x: number, y: number): number;
  /** The integral of 1 / c along the segment (eq. 4.8). */
  scaledDistance(ax: number, ay: number, bx: number, by: number): number;
  /** Spares most calls of `scaledDistance`: within `out.near` it is at most `radius`; beyond `out.far`, more. */
  bracket(x: number, y: number, radius: number, out: Bracket): void;
  /** A lower bound on c over the points within the scaled distance `radius` of (x, y). */
  leastScaleNear(x: number, y: number, radius: number): number;
  /** Draws a point of the window with density proportional to c^-2. */
  samplePoint(rng: Rng, out: Point): void;
}

/** Past this ratio of scales, a million in intensity, placing points by rejection could take unbounded time. */
export const MAX_SCALE_RATIO = 1000;

/** False also where the parameters define no scaling at all, which leaves the bounds NaN. */
export function isUsable({ minScale, maxScale }: Scaling): boolean {
  return minScale > 0 && maxScale / minScale <= MAX_SCALE_RATIO;
}
