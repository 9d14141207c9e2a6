import { clamp } from '../numeric/special.ts';

/** The disturbance model of Lund and Rudemo (2000): thinning, displacement, censoring and ghosts. */

export const NOISE_PARAMETERS = [
  'p',
  'lambda',
  'mu1',
  'mu2',
  'sigma1',
  'sigma2',
  'rho',
  'nu',
  'tau',
] as const;
export type NoiseParameter = (typeof NOISE_PARAMETERS)[number];
/** Places in a vector of parameters. The trends' coefficients follow, from FIRST_TREND. */
export const [P, LAMBDA, MU1, MU2, SIGMA1, SIGMA2, RHO, NU, TAU, FIRST_TREND] = Array(10).keys();

/** Adds `coefficient` times (`term` - `centre`) to the log odds of detection, or to the log of the ghost rate. */
export interface Trend {
  readonly rate: 'detection' | 'ghosts';
  /** A formula in x and y. */
  readonly term: string;
  readonly centre: number;
  /** The term's standard deviation where it was fitted. */
  readonly spread: number;
  readonly coefficient: number;
}

/**
 * A true point is detected with probability p, and moved by a normal vector with mean (mu1, mu2), standard deviations
 * sigma1 and sigma2, and correlation rho. Ghosts arise at the rate lambda, and each true point has on average nu more
 * scattered about it with standard deviation tau.
 */
export interface Noise extends Readonly<Record<NoiseParameter, number>> {
  readonly trends: readonly Trend[];
}

export const NO_NOISE: Noise = withVector({ trends: [] }, [1, 0, 0, 0, 0, 0, 0, 0, 0]);

/** Whether points are lost over the boundary: never (their eq. 4), or as over the nearest straight edge (eq. 7). */
export const BOUNDARY_RULES = ['none', 'line'] as const;
export type BoundaryRule = (typeof BOUNDARY_RULES)[number];

/** A rate of 0 or a probability of 0 or 1 is computed this far inside, so that every term stays positive. */
export const HAIR = 1e-9;
/** In mean spacings. */
export const LEAST_SD = 1e-6;

/** `noise` moved a hair inside its limits, for points that lie `spacing` apart. */
export function insideLimits(noise: Noise, spacing: number): Noise {
  const sd = (value: number): number => Math.max(value, LEAST_SD * spacing);
  return {
    ...noise,
    p: clamp(noise.p, HAIR, 1 - HAIR),
    lambda: Math.max(noise.lambda, HAIR / spacing ** 2),
    sigma1: sd(noise.sigma1),
    sigma2: sd(noise.sigma2),
    tau: sd(noise.tau),
  };
}

/** The displacement's standard deviation along one axis, were it round with the same total variance. */
export function meanSd({ sigma1, sigma2 }: Noise): number {
  return Math.hypot(sigma1, sigma2) / Math.SQRT2;
}

export function toVector(noise: Noise): number[] {
  return [...NOISE_PARAMETERS.map((name) => noise[name]), ...noise.trends.map((trend) => trend.coefficient)];
}

export function withVector({ trends }: Pick<Noise, 'trends'>, vector: readonly number[]): Noise {
  const [p, lambda, mu1, mu2, sigma1, sigma2, rho, nu, tau] = vector;
  const fitted = trends.map((trend, t) => ({ ...trend, coefficient: vector[FIRST_TREND + t] }));
  return { p, lambda, mu1, mu2, sigma1, sigma2, rho, nu, tau, trends: fitted };
}
