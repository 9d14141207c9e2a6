import { dot } from '../numeric/arrays.ts';

/** Exchanges of all the offenders at once that may fail to lessen their number, before one goes at a time. */
const PATIENCE = 3;
/** Per unknown. Rounding could otherwise keep an unknown that belongs at 0 changing sides for ever. */
const MAX_ROUNDS = 5;
const TOLERANCE = 1e-10;

export type Matrix = readonly Float64Array[];

/**
 * The x >= 0 that minimises x' A x / 2 - b' x, for a positive definite A and unknowns of about unit size. By block
 * principal pivoting: guess which unknowns are 0, solve for the rest, and exchange those that were guessed wrongly.
 */
export function nonNegativeMinimum(a: Matrix, b: Float64Array): Float64Array {
  const all = [...b.keys()];
  const free = all.map(() => true);
  let [fewest, patience] = [Infinity, PATIENCE];
  for (let round = 0; ; round++) {
    const x = solveFor(
      all.filter((i) => free[i]),
      a,
      b,
    );
    const offenders = all.filter((i) => (free[i] ? x[i] : (dot(a[i], x) - b[i]) / a[i][i]) < -TOLERANCE);
    if (offenders.length === 0 || round === MAX_ROUNDS * b.length)
      return x.map((value) => Math.max(0, value));
    patience = offenders.length < fewest ? PATIENCE : patience - 1;
    fewest = Math.min(fewest, offenders.length);
    for (const i of patience >= 0 ? offenders : offenders.slice(-1)) free[i] = !free[i];
  }
}

/** Solves A x = b for the unknowns `free` by Cholesky's method, with the others at 0. */
function solveFor(free: readonly number[], a: Matrix, b: Float64Array): Float64Array {
  const count = free.length;
  const cells = new Float64Array(count * count);
  const lower = free.map((_, i) => cells.subarray(i * count, (i + 1) * count));
  const y = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    const row = lower[i];
    for (let j = 0; j <= i; j++) {
      const rest = a[free[i]][free[j]] - dot(row, lower[j], j);
      row[j] = j < i ? rest / lower[j][j] : Math.sqrt(rest);
    }
    y[i] = (b[free[i]] - dot(row, y, i)) / row[i];
  }
  const x = new Float64Array(b.length);
  for (let i = count - 1; i >= 0; i--) {
    x[free[i]] = y[i] / lower[i][i];
    for (let j = 0; j < i; j++) y[j] -= lower[i][j] * x[free[i]];
  }
  return x;
}
