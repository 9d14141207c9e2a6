import type { NearestEdge } from '../geometry/nearest-edge.ts';
import type { Point } from '../geometry/points.ts';
import { normalTail } from '../numeric/tails.ts';
import type { Rng } from '../random/rng.ts';
import type { Noise } from './model.ts';

export type DisplacementParameters = Pick<Noise, 'mu1' | 'mu2' | 'sigma1' | 'sigma2' | 'rho'>;

/** The normal distribution of the vector from a true point to where it is seen. */
export class Displacement implements DisplacementParameters {
  readonly mu1: number;
  readonly mu2: number;
  readonly sigma1: number;
  readonly sigma2: number;
  readonly rho: number;
  /** The standard deviation along the longest axis. */
  readonly widest: number;
  private readonly logPeak: number;
  /** sqrt(1 - rho^2). */
  private readonly slack: number;

  constructor({ mu1, mu2, sigma1, sigma2, rho }: DisplacementParameters) {
    this.mu1 = mu1;
    this.mu2 = mu2;
    this.sigma1 = sigma1;
    this.sigma2 = sigma2;
    this.rho = rho;
    this.slack = Math.sqrt(1 - rho * rho);
    this.logPeak = -Math.log(2 * Math.PI * sigma1 * sigma2 * this.slack);
    const halfGap = (sigma1 ** 2 - sigma2 ** 2) / 2;
    this.widest = Math.sqrt(sigma2 ** 2 + halfGap + Math.hypot(halfGap, rho * sigma1 * sigma2));
  }

  /** Ghosts scatter about where their true point would be seen without error. */
  static ofOffspring({ mu1, mu2, tau }: Noise): Displacement {
    return new Displacement({ mu1, mu2, sigma1: tau, sigma2: tau, rho: 0 });
  }

  /** The squared Mahalanobis distance from the mean. */
  squaredDistance(dx: number, dy: number): number {
    const u = (dx - this.mu1) / this.sigma1;
    const v = ((dy - this.mu2) / this.sigma2 - this.rho * u) / this.slack;
    return u * u + v * v;
  }

  logDensity(dx: number, dy: number): number {
    return this.logDensityAt(this.squaredDistance(dx, dy));
  }

  logDensityAt(squaredDistance: number): number {
    return this.logPeak - squaredDistance / 2;
  }

  /** The displacement that corresponds to the standard normal pair (u, v). */
  fromStandard(u: number, v: number, out: Point): void {
    out.x = this.mu1 + this.sigma1 * u;
    out.y = this.mu2 + this.sigma2 * (this.rho * u + this.slack * v);
  }

  /** By Marsaglia's polar method, which gives both coordinates for one logarithm. */
  draw(rng: Rng, out: Point): void {
    for (;;) {
      const u = 2 * rng.uniform() - 1;
      const v = 2 * rng.uniform() - 1;
      const squared = u * u + v * v;
      if (squared >= 1) continue;
      const stretch = Math.sqrt((-2 * Math.log(squared)) / squared);
      return this.fromStandard(u * stretch, v * stretch, out);
    }
  }

  sdAcross({ normalX, normalY }: NearestEdge): number {
    const a = normalX * this.sigma1;
    const b = normalY * this.sigma2;
    return Math.sqrt(a * a + 2 * this.rho * a * b + b * b);
  }

  /** How many standard deviations the mean position lies inside the edge. */
  scoreOf(edge: NearestEdge): number {
    return (edge.distance - this.mu1 * edge.normalX - this.mu2 * edge.normalY) / this.sdAcross(edge);
  }

  /** The probability of ending up beyond the edge (Lund and Rudemo 2000, eq. 7). */
  crossing(edge: NearestEdge): number {
    return normalTail(this.scoreOf(edge));
  }

  /** How far a point can move, short of `sds` standard deviations. */
  reach(sds: number): number {
    return Math.hypot(this.mu1, this.mu2) + sds * this.widest;
  }
}
