import { valueAt } from '../imaging/plane.ts';
import { cholesky, solveCholesky } from '../numeric/cholesky.ts';
import { clamp } from '../numeric/special.ts';
import type { Dictionary } from './dictionary.ts';
import type { Footprint } from './footprint.ts';
import { isAllowed } from './prior.ts';
import { markOf, wrapped, type Mark } from './warp.ts';

/** What a fit adjusts, in the order of every list of steps. The point itself stays. */
export const FITTED = ['u', 'v', 'logScaleX', 'logScaleY', 'rotation', 'shear'] as const;
const SIZE = FITTED.length;
/** A mark with less of its disc in view says too little. */
export const LEAST_SEEN = 0.5;
const MOST_ROUNDS = 12;
const LEAST_RISE = 0.003;
const DAMPING = 1.01;

export interface Fit {
  readonly mark: Mark;
  readonly correlation: number;
  /** What fits are compared by. It rises with the correlation and with the share in view. */
  readonly score: number;
  /** For each of `FITTED`, its standard error given the others, if the whole mark counted as one observation. */
  readonly spreads: readonly number[];
}

/** Gauss-Newton on the residuals after matching brightness and contrast (Lucas and Kanade 1981). */
export function refine(footprint: Footprint, dictionary: Dictionary, start: Mark): Fit | undefined {
  let best: Fit | undefined;
  for (let round = 0, mark = start; round < MOST_ROUNDS && isAllowed(mark); round++) {
    const { correlation, seen, gain, count } = footprint.lay(mark);
    if (!(correlation > (best?.correlation ?? 0)) || seen < LEAST_SEEN) break;
    const { curvature, slope, squares } = normalEquations(footprint, mark);
    const unexplained = 1.001 - correlation ** 2;
    const settled = best && unexplained > (1 - 3 * LEAST_RISE) * (1.001 - best.correlation ** 2);
    best = {
      mark,
      correlation,
      score: -Math.log(unexplained) * Math.sqrt(Math.min(1, seen)),
      spreads: curvature.map((row, k) => Math.sqrt((squares + 1e-6 * count) / row[k]) / gain),
    };
    const lower = settled ? undefined : cholesky(curvature);
    if (!lower) break;
    const moved = stepped(
      mark,
      solveCholesky(lower, slope).map((step) => step / gain),
    );
    const { x0, x1, y0, y1 } = dictionary.centres;
    mark = markOf(mark.x, mark.y, clamp(moved.u, x0, x1), clamp(moved.v, y0, y1), moved);
  }
  return best;
}

export function stepped(mark: Mark, steps: readonly number[]): Mark {
  return markOf(mark.x, mark.y, mark.u + steps[0], mark.v + steps[1], {
    logScaleX: mark.logScaleX + steps[2],
    logScaleY: mark.logScaleY + steps[3],
    rotation: wrapped(mark.rotation + steps[4]),
    shear: mark.shear + steps[5],
  });
}

function normalEquations(
  { image, dictionary: { plane }, count, pixels, atom, offset, gain }: Footprint,
  mark: Mark,
): { curvature: number[][]; slope: number[]; squares: number } {
  const [cos, sin] = [Math.cos(mark.rotation), Math.sin(mark.rotation)];
  const [shrinkX, shrinkY] = [Math.exp(-mark.logScaleX), Math.exp(-mark.logScaleY)];
  const [sums, slope, row] = [new Float64Array(SIZE * SIZE), new Float64Array(SIZE), new Float64Array(SIZE)];
  let squares = 0;
  // Neighbouring pixels say much the same, so every other one serves.
  for (let i = 0; i < count; i += 2) {
    const dx = (pixels[i] % image.width) + 0.5 - mark.x;
    const dy = Math.floor(pixels[i] / image.width) + 0.5 - mark.y;
    const across = cos * dx - sin * dy;
    const down = sin * dx + cos * dy;
    const du = (across + mark.shear * down) * shrinkX;
    const dv = down * shrinkY;
    const u = mark.u + du;
    const v = mark.v + dv;
    row[0] = valueAt(plane, u + 0.5, v) - valueAt(plane, u - 0.5, v);
    row[1] = valueAt(plane, u, v + 0.5) - valueAt(plane, u, v - 0.5);
    row[2] = -row[0] * du;
    row[3] = -row[1] * dv;
    row[4] = row[0] * (mark.shear * across - down) * shrinkX + row[1] * across * shrinkY;
    row[5] = row[0] * down * shrinkX;
    const residual = image.values[pixels[i]] - offset - gain * atom[i];
    squares += residual * residual;
    for (let j = 0; j < SIZE; j++) {
      slope[j] += row[j] * residual;
      for (let k = 0; k <= j; k++) sums[j * SIZE + k] += row[j] * row[k];
    }
  }
  const curvature = FITTED.map((_, j) => FITTED.map((_, k) => sums[j * SIZE + k] * (j === k ? DAMPING : 1)));
  return { curvature, slope: Array.from(slope), squares };
}
