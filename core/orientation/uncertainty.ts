import { norm } from '../geometry/points.ts';
import { anglesOf, RADIANS, type Slope } from './slope.ts';

/** Standard errors to each side of a 95 % interval. */
export const NORMAL_95 = 1.959963984540054;
const RIM_POINTS = 720;

export interface Covariance {
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
}

export interface SlopeEstimate {
  readonly slope: Slope;
  readonly covariance: Covariance;
}

export interface AngleIntervals {
  readonly slantInterval: [number, number];
  /** It holds the estimate, so it may pass below 0 or above 360. */
  readonly tiltInterval: [number, number];
}

export function inverseOf({ xx, xy, yy }: Covariance): Covariance {
  const determinant = xx * yy - xy * xy;
  return { xx: yy / determinant, xy: -xy / determinant, yy: xx / determinant };
}

export function quadraticForm({ xx, xy, yy }: Covariance, x: number, y: number): number {
  return xx * x * x + 2 * xy * x * y + yy * y * y;
}

/**
 * The 95 % profile intervals of a Gaussian likelihood: the range of each angle over an ellipse of slopes. If that
 * holds the plane that faces the camera, the slant starts at 0 and the tilt may be anything.
 */
export function intervalsOf({ slope, covariance }: SlopeEstimate): AngleIntervals {
  const { xx, xy, yy } = covariance;
  const shear = xx > 0 ? xy / Math.sqrt(xx) : 0;
  const rest = Math.sqrt(Math.max(0, yy - shear * shear));
  const rim = Array.from({ length: RIM_POINTS }, (_, k) => {
    const angle = (2 * Math.PI * k) / RIM_POINTS;
    const [a, b] = [NORMAL_95 * Math.cos(angle), NORMAL_95 * Math.sin(angle)];
    return { x: slope.x + Math.sqrt(xx) * a, y: slope.y + shear * a + rest * b };
  });
  const slants = rim.map(({ x, y }) => Math.atan(norm(x, y)) / RADIANS);
  const { tilt } = anglesOf(slope);
  if (quadraticForm(inverseOf(covariance), slope.x, slope.y) <= NORMAL_95 ** 2) {
    return { slantInterval: [0, Math.max(...slants)], tiltInterval: [tilt - 180, tilt + 180] };
  }
  const tilts = rim.map((point) => unwrapped(anglesOf(point).tilt, tilt));
  return {
    slantInterval: [Math.min(...slants), Math.max(...slants)],
    tiltInterval: [Math.min(...tilts), Math.max(...tilts)],
  };
}

/** The same direction, within 180 degrees of `centre`. */
export function unwrapped(degrees: number, centre: number): number {
  return degrees - 360 * Math.round((degrees - centre) / 360);
}

/** That of a sum of independent errors. */
export function combined(a: Covariance, b: Covariance): Covariance {
  return { xx: a.xx + b.xx, xy: a.xy + b.xy, yy: a.yy + b.yy };
}

export function scaled({ xx, xy, yy }: Covariance, factor: number): Covariance {
  return { xx: factor * xx, xy: factor * xy, yy: factor * yy };
}

/** Whether two independent estimates are further apart than chance would put them once in a thousand times. */
export function disagree(a: SlopeEstimate, b: SlopeEstimate): boolean {
  const precision = inverseOf(combined(a.covariance, b.covariance));
  return quadraticForm(precision, a.slope.x - b.slope.x, a.slope.y - b.slope.y) > -2 * Math.log(0.001);
}
