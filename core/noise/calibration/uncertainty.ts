import { cholesky, solveCholesky, submatrix, type Matrix } from '../../numeric/cholesky.ts';
import { clamp } from '../../numeric/special.ts';
import { LAMBDA, NU, P, toVector } from '../model.ts';
import { scalesOf, type Axis } from './axes.ts';
import { refitHolding, Surface, type Fit } from './fit.ts';

export const Z_95 = 1.959964;
/** In standard errors. A sum that still creeps needs the long step, for the change to stand out. */
const STEP = 1e-3;
const LONG_STEP = 0.5;
/** A parameter with less information than this share of what the matching itself would give is not determined. */
const LEAST_INFORMATION = 1e-6;

export interface Uncertainty {
  /** Over a vector of parameters; 0 for one that is fixed, on a limit or not determined. */
  readonly covariance: Matrix;
  /** The places of the estimates that lie on a limit. */
  readonly onLimit: readonly number[];
}

/** From the observed information, by differencing the gradient. */
export function uncertaintyOf(fit: Fit): Uncertainty {
  const vector = toVector(fit.noise);
  const room = ({ places, lower, upper }: Axis): number =>
    Math.min(vector[places[0]] - lower, upper - vector[places[0]]);
  const axes = fit.axes.filter((axis) => room(axis) > 0);
  const surface = new Surface({ ...fit, axes });
  const { origin, scales } = surface;
  const { error = 0 } = surface.slopeAt(origin);
  const longest = error > STEP ** 2 ? LONG_STEP : STEP;
  const rows = axes.map((axis, k) => {
    const step = Math.min(longest, room(axis) / scales[k] / 2);
    const [below, above] = [-step, step].map(
      (by) => surface.slopeAt(origin.with(k, origin[k] + by)).gradient,
    );
    return below.map((value, other) => (value - above[other]) / (2 * step));
  });
  const information = rows.map((row, k) => row.map((value, other) => (value + rows[other][k]) / 2));

  let [known, lower]: [number[], Matrix] = [[], []];
  for (const k of axes.keys()) {
    const factored = cholesky(submatrix(information, [...known, k]), LEAST_INFORMATION);
    if (factored) [known, lower] = [[...known, k], factored];
  }
  const covariance = vector.map(() => vector.map(() => 0));
  for (const k of known) {
    const unit = known.map((other) => Number(other === k));
    solveCholesky(lower, unit).forEach((value, position) => {
      const other = known[position];
      covariance[axes[k].places[0]][axes[other].places[0]] = value * scales[k] * scales[other];
    });
  }
  return { covariance, onLimit: fit.axes.filter((axis) => room(axis) <= 0).flatMap(({ places }) => places) };
}

/**
 * For a rate or probability that is estimated on its limit, the other end of its 95 % profile-likelihood interval;
 * NaN for any other parameter.
 */
export function profileLimit(fit: Fit, place: number): number {
  if (![P, LAMBDA, NU].includes(place)) return NaN;
  const from = toVector(fit.noise)[place];
  const valueAt = (distance: number): number => (from === 0 ? distance : from - distance);
  const farthest = place === P ? 0.999 : Infinity;
  let distance = Math.min(2 * scalesOf(fit.training, fit.noise)[place], farthest / 2);
  // The drop is between linear and quadratic in the distance, so this converges from either side.
  for (let round = 0; round < 12; round++) {
    const drop = fit.height - refitHolding(fit, new Map([[place, valueAt(distance)]])).height;
    const shortfall = Z_95 ** 2 / 2 / Math.max(drop, 1e-9);
    if (Math.abs(shortfall - 1) < 0.005) break;
    distance = Math.min(farthest, distance * clamp(shortfall ** 0.75, 0.25, 4));
  }
  return valueAt(distance);
}
