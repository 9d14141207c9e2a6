import { norm, type Bounds } from '../geometry/points.ts';
import type { Rng } from '../random/rng.ts';
import { areaOf, isWithin, type Dictionary } from './dictionary.ts';
import { markOf, type Linear, type Mark, type Warp } from './warp.ts';

/** In working pixels, in which the image's typical scale is about 1. */
export const [LEAST_SCALE, MOST_SCALE] = [0.35, 2.5];
export const MOST_SHEAR = 1;
const [LOG_LEAST, LOG_MOST] = [Math.log(LEAST_SCALE), Math.log(MOST_SCALE)];

export function isAllowed({ logScaleX, logScaleY, shear }: Warp): boolean {
  return (
    Math.min(logScaleX, logScaleY) >= LOG_LEAST &&
    Math.max(logScaleX, logScaleY) <= LOG_MOST &&
    Math.abs(shear) <= MOST_SHEAR
  );
}

/** One marked point, uniform in every parameter. */
export class MarkPrior {
  readonly logDensity: number;

  constructor(
    readonly region: Bounds,
    readonly dictionary: Dictionary,
  ) {
    const warps = (LOG_MOST - LOG_LEAST) ** 2 * 2 * Math.PI * 2 * MOST_SHEAR;
    this.logDensity = -Math.log(areaOf(region) * areaOf(dictionary.centres) * warps);
  }

  holds(mark: Mark): boolean {
    const { region, dictionary } = this;
    return (
      isWithin(region, mark.x, mark.y) && isWithin(dictionary.centres, mark.u, mark.v) && isAllowed(mark)
    );
  }

  draw(rng: Rng): Mark {
    const [[x, y], [u, v]] = [this.region, this.dictionary.centres].map(({ x0, x1, y0, y1 }) => [
      rng.between(x0, x1),
      rng.between(y0, y1),
    ]);
    return markOf(x, y, u, v, {
      logScaleX: rng.between(LOG_LEAST, LOG_MOST),
      logScaleY: rng.between(LOG_LEAST, LOG_MOST),
      rotation: rng.between(-Math.PI, Math.PI),
      shear: rng.between(-MOST_SHEAR, MOST_SHEAR),
    });
  }
}

/**
 * The share of a disc that an equal one overlaps, at the distance between two marks measured in their own radii along
 * the line that joins them. So repulsion shrinks with the texture. `first` and `second` lead from image to atom.
 */
export function overlapOf(dx: number, dy: number, first: Linear, second: Linear, radius: number): number {
  const apart = 1 / (radius * (1 / lengthIn(first, dx, dy) + 1 / lengthIn(second, dx, dy)));
  return apart < 1 ? (2 / Math.PI) * (Math.acos(apart) - apart * Math.sqrt(1 - apart * apart)) : 0;
}

function lengthIn(matrix: Linear, dx: number, dy: number): number {
  return norm(matrix[0] * dx + matrix[1] * dy, matrix[2] * dx + matrix[3] * dy);
}
