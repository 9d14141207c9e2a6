import { halfLengthOf, kindOf, radiusOf, type Kind, type Shape } from './shape.ts';

/** Which shapes there may be. Sizes are in pixels, and a radius is also half a width. */
export interface Library {
  readonly kinds: readonly Kind[];
  readonly minRadius: number;
  readonly maxRadius: number;
  readonly maxLength: number;
}

/** The thesis's theta_attr, zeta_pen, zeta_attr - 1 and zeta_al. */
export interface Weights {
  readonly threshold: number;
  readonly overlap: number;
  readonly attraction: number;
  readonly alignment: number;
}

/** All that the energy depends on, beside the image. */
export interface Model extends Library, Weights {
  /** 1 for light shapes, and -1 for dark. */
  readonly sign: number;
  /** The sd of the pixels' noise. */
  readonly noise: number;
  /** A step in brightness that is too faint to count, even without noise. */
  readonly faintest: number;
  /** The level of the pyramid at which outlines are read, unless a shape is too small for it. */
  readonly level: number;
}

/** In pixels. Anything smaller has no form to tell. */
export const MIN_AREAL_RADIUS = 1.8;
export const MIN_STRIP_RADIUS = 0.5;
/** Length over width. Anything longer is followed by strips. */
export const MAX_ASPECT = 30;

/** The least and greatest half-length of a strip: long enough to have a direction, and short enough to follow a bend. */
export function stripRange(radius: number): [number, number] {
  return [Math.max(4, 1.5 * radius), Math.max(16, 8 * radius)];
}

export function allows({ kinds, minRadius, maxRadius, maxLength }: Library, shape: Shape): boolean {
  const radius = radiusOf(shape);
  const half = halfLengthOf(shape);
  if (!(radius >= minRadius && radius <= maxRadius && kinds.includes(kindOf(shape)))) return false;
  if (shape.form === 'circle') return radius >= MIN_AREAL_RADIUS;
  if (2 * half > maxLength) return false;
  if (shape.form === 'rectangle') return radius >= MIN_AREAL_RADIUS && half <= MAX_ASPECT * radius;
  const [shortest, longest] = stripRange(shape.across);
  return radius >= MIN_STRIP_RADIUS && shape.along >= shortest && shape.along <= longest;
}
