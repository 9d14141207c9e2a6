import { cholesky, dot, solveCholesky, submatrix, type Matrix } from './cholesky.ts';
import { clamp } from './special.ts';

const MAX_STEPS = 300;
const MAX_HALVINGS = 30;
/** Of the height: a step that promises less is not taken. */
const TOLERANCE = 1e-9;

export interface Slope {
  readonly height: number;
  readonly gradient: readonly number[];
}

export interface Limits {
  readonly lower: number;
  readonly upper: number;
}

/**
 * Climbs to a local maximum within `limits` by projected BFGS (Bertsekas 1982), with Powell's damping. It starts
 * from a unit curvature, so the coordinates should be in units of about their standard errors.
 */
export function quasiNewton(
  slopeAt: (at: readonly number[]) => Slope,
  start: readonly number[],
  limits: readonly Limits[],
): number[] {
  const confined = (values: readonly number[]): number[] =>
    values.map((value, i) => clamp(value, limits[i].lower, limits[i].upper));
  const unit: Matrix = start.map((_, row) => start.map((_, column) => Number(row === column)));
  let at = confined(start);
  let here = slopeAt(at);
  let curvature = unit;

  for (let step = 0; step < MAX_STEPS; step++) {
    const direction = newtonStep(curvature, at, here.gradient, limits);
    if (direction && dot(direction, here.gradient) < TOLERANCE) break;
    let moved = false;
    for (let halvings = 0; direction && !moved && halvings < MAX_HALVINGS; halvings++) {
      const next = confined(at.map((value, i) => value + direction[i] / 2 ** halvings));
      const [there, move] = [slopeAt(next), difference(next, at)];
      if (!(there.height - here.height > Math.max(0, 1e-4 * dot(move, here.gradient)))) continue;
      curvature = updated(curvature, move, difference(here.gradient, there.gradient));
      [at, here, moved] = [next, there, true];
    }
    if (!moved && curvature === unit) break;
    if (!moved) curvature = unit;
  }
  return at;
}

/** Coordinates that press on a limit stay where they are. */
function newtonStep(
  curvature: Matrix,
  at: readonly number[],
  gradient: readonly number[],
  limits: readonly Limits[],
): number[] | undefined {
  const free = [...at.keys()].filter((i) => at[i] !== (gradient[i] < 0 ? limits[i].lower : limits[i].upper));
  const lower = cholesky(submatrix(curvature, free));
  if (!lower) return undefined;
  const slopes = free.map((i) => gradient[i]);
  const step = solveCholesky(lower, slopes);
  return at.map((_, i) => step[free.indexOf(i)] ?? 0);
}

function updated(curvature: Matrix, move: readonly number[], fall: readonly number[]): Matrix {
  const expected = curvature.map((row) => dot(row, move));
  const [predicted, found] = [dot(move, expected), dot(move, fall)];
  const trust = found >= 0.2 * predicted ? 1 : (0.8 * predicted) / (predicted - found);
  const damped = fall.map((value, i) => trust * value + (1 - trust) * expected[i]);
  const along = dot(move, damped);
  return curvature.map((row, i) =>
    row.map((value, j) => value - (expected[i] * expected[j]) / predicted + (damped[i] * damped[j]) / along),
  );
}

function difference(a: readonly number[], b: readonly number[]): number[] {
  return a.map((value, i) => value - b[i]);
}
