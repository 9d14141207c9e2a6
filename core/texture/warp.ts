import { norm, type Point } from '../geometry/points.ts';

/**
 * Didden's thesis, eq. 7.7, with a shear, as perspective needs one. The atom is stretched along its own axes, then
 * leant (its top to the right, by `shear` of its height), then turned anticlockwise as seen.
 */
export interface Warp {
  readonly logScaleX: number;
  readonly logScaleY: number;
  /** In radians. */
  readonly rotation: number;
  readonly shear: number;
}

/** A point of the image at (x, y), marked with the warped disc of the training image around (u, v). */
export interface Mark extends Warp, Readonly<Point> {
  readonly u: number;
  readonly v: number;
}

export const MARK_FIELDS = ['x', 'y', 'u', 'v', 'logScaleX', 'logScaleY', 'rotation', 'shear'] as const;

/** By rows, with y down. */
export type Linear = readonly [number, number, number, number];

/** Every mark is made here, so that all have one layout in memory, which the hot loops rely on. */
export function markOf(x: number, y: number, u: number, v: number, warp: Warp): Mark {
  const { logScaleX, logScaleY, rotation, shear } = warp;
  return { x, y, u, v, logScaleX, logScaleY, rotation, shear };
}

export function packMarks(marks: readonly Mark[]): number[] {
  return [marks.length, ...marks.flatMap((mark) => MARK_FIELDS.map((field) => mark[field]))];
}

export function readMarks(next: () => number): Mark[] {
  return Array.from({ length: next() }, () =>
    markOf(next(), next(), next(), next(), {
      logScaleX: next(),
      logScaleY: next(),
      rotation: next(),
      shear: next(),
    }),
  );
}

/** From the atom to the image. */
export function matrixOf({ logScaleX, logScaleY, rotation, shear }: Warp): Linear {
  const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
  const [across, down] = [Math.exp(logScaleX), Math.exp(logScaleY)];
  return [cos * across, (sin - cos * shear) * down, -sin * across, (cos + sin * shear) * down];
}

export function warpOf([a, b, c, d]: Linear): Warp {
  const [across, area] = [norm(a, c), a * d - b * c];
  return {
    logScaleX: Math.log(across),
    logScaleY: Math.log(area / across),
    rotation: Math.atan2(-c, a),
    shear: -(a * b + c * d) / area,
  };
}

export function inverted([a, b, c, d]: Linear): Linear {
  const area = a * d - b * c;
  return [d / area, -b / area, -c / area, a / area];
}

export function product([a, b, c, d]: Linear, [e, f, g, h]: Linear): Linear {
  return [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h];
}

export function magnified({ logScaleX, logScaleY, rotation, shear }: Warp, factor: number): Warp {
  const gain = Math.log(factor);
  return { logScaleX: logScaleX + gain, logScaleY: logScaleY + gain, rotation, shear };
}

/** The root of the ratio of areas. */
export function sizeOf({ logScaleX, logScaleY }: Warp): number {
  return Math.exp((logScaleX + logScaleY) / 2);
}

/** The angle nearest to zero that differs by whole periods. */
export function wrapped(angle: number, period = 2 * Math.PI): number {
  return angle - period * Math.round(angle / period);
}

export function warpDistance(a: Warp, b: Warp): number {
  const stretch = norm(a.logScaleX - b.logScaleX, a.logScaleY - b.logScaleY);
  return norm(stretch, norm(wrapped(a.rotation - b.rotation), a.shear - b.shear));
}
