import type { Limits } from '../../numeric/quasi-newton.ts';
import { clamp } from '../../numeric/special.ts';
import { LEAST_SD, type Noise } from '../model.ts';
import type { Training } from '../training.ts';
import { roundingOf } from './rounding.ts';

export const MAX_CORRELATION = 0.999;
/** The most that a trend may change the log odds or log rate by, over one standard deviation of its term. */
const STEEPEST = 10;

/** One free parameter, or several that are held equal. */
export interface Axis extends Limits {
  /** In a vector of parameters. */
  readonly places: readonly number[];
}

/** The limits of each parameter. Beyond a spacing, a displacement would leave nothing to match by. */
export function limitsOf(training: Training): Limits[] {
  const { spacing, trends } = training;
  const leastSd = resolutionOf(training);
  const between = (lower: number, upper: number): Limits => ({ lower, upper });
  const [bias, sd] = [between(-10 * spacing, 10 * spacing), between(leastSd, spacing)];
  const correlation = between(-MAX_CORRELATION, MAX_CORRELATION);
  return [
    ...[between(0, 1), between(0, Infinity), bias, bias, sd, sd, correlation],
    ...[between(0, Infinity), between(leastSd, 2 * spacing)],
    ...trends.map(({ spread }) => between(-STEEPEST / spread, STEEPEST / spread)),
  ];
}

export function axesFor(places: readonly number[], limits: readonly Limits[]): Axis[] {
  return places.map((place) => ({ places: [place], ...limits[place] }));
}

/** About each parameter's standard error, were the matching known. */
export function scalesOf(
  { truth, area }: Training,
  { p, lambda, sigma1, sigma2, rho, nu, tau, trends }: Noise,
): number[] {
  const count = truth.count;
  const [pairs, offspring, ghosts] = [1 + p * count, 1 + nu * count, 1 + lambda * area];
  const detections = 1 + p * (1 - p) * count;
  const biasOf = (sigma: number): number =>
    p === 0 && tau > 0 ? tau / Math.sqrt(offspring) : sigma / Math.sqrt(pairs);
  return [
    ...[Math.sqrt(detections) / count, Math.sqrt(ghosts) / area, biasOf(sigma1), biasOf(sigma2)],
    ...[sigma1 / Math.sqrt(2 * pairs), sigma2 / Math.sqrt(2 * pairs), (1 - rho * rho) / Math.sqrt(pairs)],
    ...[Math.sqrt(offspring) / count, tau / Math.sqrt(2 * offspring)],
    ...trends.map(({ rate, spread }) => 1 / (spread * Math.sqrt(rate === 'ghosts' ? ghosts : detections))),
  ];
}

/**
 * The standard deviation of the coordinates' rounding. Among whole pixels some pairs coincide exactly, and without
 * this floor they alone would give an infinite likelihood.
 */
export function resolutionOf(training: Training): number {
  const { spacing } = training;
  return clamp(roundingOf(training) / Math.sqrt(12), LEAST_SD * spacing, spacing / 50);
}
