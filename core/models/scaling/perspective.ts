import { meanInverseCube } from '../../geometry/integrals.ts';
import { centreOf, norm, type Point } from '../../geometry/points.ts';
import { extentAlong, type Window } from '../../geometry/window.ts';
import type { Rng } from '../../random/rng.ts';
import type { Bracket, Scaling } from './scaling.ts';

const RADIANS = Math.PI / 180;

/**
 * A slanted plane seen by a camera aimed at the middle of the window's bounding box (Didden's thesis, eq. 6.19):
 * c is proportional to q^(3/2), where q falls linearly towards the horizon, which lies in the direction `tilt`.
 * Angles are in degrees. The normaliser is derived afresh, as the printed eq. 6.20 is wrong.
 */
export class PerspectiveScaling implements Scaling {
  readonly minScale: number;
  readonly maxScale: number;
  private readonly origin: Point;
  private readonly cosTilt: number;
  private readonly sinTilt: number;
  /** q = depth - slope * (distance along the tilt). */
  private readonly depth: number;
  private readonly slope: number;
  private readonly factor: number;
  private readonly logFactor: number;
  /** The window's extent along the tilt and across it. */
  private readonly along: readonly [number, number];
  private readonly across: readonly [number, number];

  constructor(
    private readonly window: Window,
    slant: number,
    tilt: number,
    focal: number,
  ) {
    const [cos, sin] = [Math.cos(tilt * RADIANS), Math.sin(tilt * RADIANS)];
    const [depth, slope] = [focal * Math.cos(slant * RADIANS), Math.sin(slant * RADIANS)];
    this.origin = centreOf(window.bounds);
    this.cosTilt = cos;
    this.sinTilt = sin;
    this.depth = depth;
    this.slope = slope;
    this.factor = Math.sqrt(meanInverseCube(window, this.origin, depth, slope * cos, slope * sin));
    this.logFactor = Math.log(this.factor);
    this.along = extentAlong(window, this.origin, cos, sin);
    this.across = extentAlong(window, this.origin, -sin, cos);
    this.minScale = this.factor * (depth - slope * this.along[1]) ** 1.5;
    this.maxScale = this.factor * (depth - slope * this.along[0]) ** 1.5;
  }

  logScale(x: number, y: number): number {
    return this.logFactor + 1.5 * Math.log(this.q(x, y));
  }

  scaledDistance(ax: number, ay: number, bx: number, by: number): number {
    const a = Math.sqrt(this.q(ax, ay));
    const b = Math.sqrt(this.q(bx, by));
    return (2 * norm(bx - ax, by - ay)) / (this.factor * a * b * (a + b));
  }

  bracket(x: number, y: number, radius: number, out: Bracket): void {
    // Straight towards the horizon and straight away from it, solved in closed form.
    const q = this.q(x, y);
    const local = radius * this.factor * q * Math.sqrt(q);
    const z = (local * this.slope) / (2 * q);
    const limit = radius * this.maxScale;
    out.near = (local * (1 + z / 2)) / ((1 + z) * (1 + z));
    out.far = z < 1 ? Math.min(limit, (local * (1 - z / 2)) / ((1 - z) * (1 - z))) : limit;
  }

  leastScaleNear(x: number, y: number, radius: number): number {
    // Straight towards the horizon, q^(-1/2) grows linearly with the scaled distance.
    const inverseRoot = 1 / Math.sqrt(this.q(x, y)) + (radius * this.factor * this.slope) / 2;
    return Math.max(this.minScale, this.factor / (inverseRoot * inverseRoot * inverseRoot));
  }

  samplePoint(rng: Rng, out: Point): void {
    const { along, across, cosTilt, sinTilt } = this;
    const first = this.depth - this.slope * along[0];
    const last = this.depth - this.slope * along[1];
    do {
      // Inverts the density q^-3 along the tilt, in a form that holds at zero slant too.
      const reached = rng.uniform() * (along[1] - along[0]) * (first + last);
      const root = Math.sqrt(last * last + reached * this.slope);
      const s = along[0] + (reached * first) / (root * (root + last));
      const t = rng.between(across[0], across[1]);
      out.x = this.origin.x + s * cosTilt - t * sinTilt;
      out.y = this.origin.y + s * sinTilt + t * cosTilt;
    } while (!this.window.contains(out.x, out.y));
  }

  private q(x: number, y: number): number {
    return (
      this.depth - this.slope * ((x - this.origin.x) * this.cosTilt + (y - this.origin.y) * this.sinTilt)
    );
  }
}
