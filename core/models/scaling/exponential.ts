import { meanExponential } from '../../geometry/integrals.ts';
import { norm, type Point } from '../../geometry/points.ts';
import { extentAlong, type Window } from '../../geometry/window.ts';
import { exprel } from '../../numeric/special.ts';
import type { Rng } from '../../random/rng.ts';
import type { Bracket, Scaling } from './scaling.ts';

/** c(u) proportional to exp(eta . u) (Didden's thesis, eq. 4.9): points thin out in the direction of eta. */
export class ExponentialScaling implements Scaling {
  readonly minScale: number;
  readonly maxScale: number;
  /** Measuring from the centroid keeps the exponent small at any offset. */
  private readonly origin: Point;
  private readonly logScaleAtOrigin: number;
  private readonly steepness: number;
  /** Two perpendicular directions, whose box around the window points are proposed in. */
  private readonly first: Axis;
  private readonly second: Axis;

  constructor(
    private readonly window: Window,
    private readonly eta1: number,
    private readonly eta2: number,
  ) {
    const [least, greatest] = extentAlong(window, window.centroid, eta1, eta2);
    this.origin = window.centroid;
    this.logScaleAtOrigin = Math.log(meanExponential(window, -2 * eta1, -2 * eta2)) / 2;
    this.minScale = Math.exp(this.logScaleAtOrigin + least);
    this.maxScale = Math.exp(this.logScaleAtOrigin + greatest);
    this.steepness = norm(eta1, eta2);
    // In a box that is not aligned with eta, nearly all the mass can lie in a corner that the window leaves empty.
    const upright = window.kind === 'rectangle' || this.steepness === 0;
    const [dx, dy] = upright ? [1, 0] : [eta1 / this.steepness, eta2 / this.steepness];
    this.first = new Axis(window, dx, dy, -2 * (eta1 * dx + eta2 * dy));
    this.second = new Axis(window, -dy, dx, upright ? -2 * eta2 : 0);
  }

  logScale(x: number, y: number): number {
    return this.logScaleAtOrigin + this.eta1 * (x - this.origin.x) + this.eta2 * (y - this.origin.y);
  }

  scaledDistance(ax: number, ay: number, bx: number, by: number): number {
    const dx = bx - ax;
    const dy = by - ay;
    return norm(dx, dy) * Math.exp(-this.logScale(ax, ay)) * exprel(-this.eta1 * dx - this.eta2 * dy);
  }

  bracket(x: number, y: number, radius: number, out: Bracket): void {
    // The extremes are log(1 + z) / z and -log(1 - z) / z times the local radius; these bounds need no logarithm.
    const local = radius * Math.exp(this.logScale(x, y));
    const z = this.steepness * local;
    const limit = radius * this.maxScale;
    out.near = local / (1 + z / 2);
    out.far = z < 1 ? Math.min(limit, (local * (1 - z / 2)) / (1 - z)) : limit;
  }

  leastScaleNear(x: number, y: number, radius: number): number {
    // Straight down the gradient, 1 / c grows linearly with the scaled distance.
    return Math.max(this.minScale, 1 / (Math.exp(-this.logScale(x, y)) + this.steepness * radius));
  }

  samplePoint(rng: Rng, out: Point): void {
    const { first, second, origin } = this;
    do {
      const s = first.quantile(rng.uniform());
      const t = second.quantile(rng.uniform());
      out.x = origin.x + s * first.dx + t * second.dx;
      out.y = origin.y + s * first.dy + t * second.dy;
    } while (!this.window.contains(out.x, out.y));
  }
}

/** The density proportional to exp(rate t) over the window's extent in a direction, measured from its centroid. */
class Axis {
  private readonly from: number;
  private readonly length: number;
  private readonly growth: number;

  constructor(
    window: Window,
    readonly dx: number,
    readonly dy: number,
    private readonly rate: number,
  ) {
    const [from, to] = extentAlong(window, window.centroid, dx, dy);
    this.from = from;
    this.length = to - from;
    this.growth = Math.expm1(rate * this.length);
  }

  quantile(p: number): number {
    return this.from + (this.rate === 0 ? p * this.length : Math.log1p(p * this.growth) / this.rate);
  }
}
