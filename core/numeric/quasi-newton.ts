import { dot } from './arrays.ts';
import { cholesky, solveCholesky, submatrix, type Matrix } from './cholesky.ts';
import { clamp } from './special.ts';

const MAX_STEPS = 300;
const MAX_HALVINGS = 30;
/** Of the height: a step that promises less is not taken. */
const TOLERANCE = 1e-9;
/** A height that is a long sum is only this exact, relative to its size. */
const ROUNDING = 1e-12;
/** In tolerances: a slope that promises more than this is no summit, whatever the curvature seems to be. */
const STILL_STEEP = 1e3;
/** The longest first try of a step that no curvature informs. */
const BLIND_STEP = 4;

export interface Slope {
  readonly height: number;
  readonly gradient: readonly number[];
  /** Of the height, if it is worse than rounding. */
  readonly error?: number;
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
    const { height, gradient, error = 0 } = here;
    const tolerance = Math.max(TOLERANCE, ROUNDING * Math.abs(height));
    const direction = newtonStep(curvature, at, gradient, limits);
    const promise = dot(direction, gradient);
    let share = curvature === unit ? Math.min(1, BLIND_STEP / Math.sqrt(promise)) : 1;
    let moved = false;
    for (
      let halvings = 0;
      !moved && halvings < MAX_HALVINGS && share * promise > tolerance + error;
      halvings++
    ) {
      const next = confined(at.map((value, i) => value + share * direction[i]));
      const [there, move] = [slopeAt(next), difference(next, at)];
      const [rise, expected] = [there.height - height, dot(move, gradient)];
      share /= 2;
      if (!(rise > clamp(1e-4 * expected, 0, 1))) continue;
      // Beside a limit a logarithm is a cliff, whose slope says nothing of the curvature further in.
      const leftCliff = rise < 1e-4 * expected;
      curvature = leftCliff ? unit : updated(curvature, move, difference(gradient, there.gradient));
      [at, here, moved] = [next, there, true];
    }
    if (moved) continue;
    if (curvature === unit || dot(newtonStep(unit, at, gradient, limits), gradient) < STILL_STEEP * tolerance)
      break;
    curvature = unit;
  }
  return at;
}

/** Coordinates that press on a limit stay where they are, as all do if the curvature is not positive. */
function newtonStep(
  curvature: Matrix,
  at: readonly number[],
  gradient: readonly number[],
  limits: readonly Limits[],
): number[] {
  const free = [...at.keys()].filter((i) => at[i] !== (gradient[i] < 0 ? limits[i].lower : limits[i].upper));
  const lower = cholesky(submatrix(curvature, free));
  if (!lower) return at.map(() => 0);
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
