import { medianOf } from '../diagnostics/quantile.ts';
import { boundsOf, norm, toPoints, type Point } from '../geometry/points.ts';
import { rayOf, type Camera } from '../imaging/camera.ts';
import { dot, sum } from '../numeric/arrays.ts';
import { cholesky, solveCholesky, type Matrix } from '../numeric/cholesky.ts';
import { onPlane, slopeOf } from '../orientation/slope.ts';
import type { SlopeEstimate } from '../orientation/uncertainty.ts';
import { least } from './symmetry.ts';
import { matrixOf, product, wrapped, type Linear, type Warp } from './warp.ts';

/**
 * On one plane, undoing the perspective leaves every mark the same multiple of one rotation. So each has four
 * residuals: its log size, its angle, and two of distortion. The parameters are the slope, that size and that angle.
 */

/** The least scale of the Cauchy weights. */
const LEAST_SCALE = 0.02;
const BLOCKS_PER_SIDE = 4;
/** Standard deviations of errors that no scatter among marks shows, as they share atoms and one filter. */
const [SHARED_DISTORTION, SHARED_SLOPE] = [0.005, 0.002];
const STARTS = [20, 45].flatMap((slant) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((k) => slopeOf({ slant, tilt: 45 * k })),
);
const NUDGE = 1e-5;

export type Sighting = Warp & Readonly<Point>;

export interface PlaneFit extends SlopeEstimate {
  /** For each block of the image that has marks, the length of their median residual. */
  readonly misfits: readonly number[];
}

/** The marks are in the image's pixels. Undefined if they do not determine a plane. */
export function fitPlane(marks: readonly Sighting[], camera: Camera, turns: number): PlaneFit | undefined {
  const period = (2 * Math.PI) / turns;
  const sights = marks.map((mark) => ({
    matrix: matrixOf(mark),
    rays: [
      rayOf(camera, mark.x, mark.y),
      rayOf(camera, mark.x + 0.01, mark.y),
      rayOf(camera, mark.x, mark.y + 0.01),
    ],
  }));
  const residualsAt = ([x, y, size, angle]: readonly number[]): number[][] =>
    sights.map(({ matrix, rays }) => {
      const [at, right, down] = rays.map((ray) => onPlane({ x, y }, ray.x, ray.y));
      const undo: Linear = [right.x - at.x, down.x - at.x, at.y - right.y, at.y - down.y];
      const [a, b, c, d] = product(undo, matrix);
      const area = a * d - b * c;
      // Beyond the horizon: so large that the mark has no weight.
      if (!(area > 0)) return [9, 9, 9, 9];
      const turn = wrapped(Math.atan2(b - c, a + d) - angle, period);
      const spread = a * a + b * b + c * c + d * d;
      return [
        Math.log(area) / 2 - size,
        turn,
        (a * a + b * b - c * c - d * d) / (2 * spread),
        (a * c + b * d) / spread,
      ];
    });
  const typical = (parameters: readonly number[]): number => medianOf(residualsAt(parameters).map(lengthOf));
  const starts = STARTS.map(({ x, y }) => {
    const raw = residualsAt([x, y, 0, 0]);
    const [cos, sin] = [Math.cos, Math.sin].map((f) => sum(raw.map((r) => f(turns * r[1]))));
    return [x, y, medianOf(raw.map((r) => r[0])), Math.atan2(sin, cos) / turns];
  });

  let parameters = least(starts, typical);
  for (let round = 0; ; round++) {
    const residuals = residualsAt(parameters);
    const scale = Math.max(LEAST_SCALE, 2 * medianOf(residuals.map(lengthOf)));
    const weights = residuals.map((r) => 1 / (1 + dot(r, r) / scale ** 2));
    const slopes = parameters.map((_, k) =>
      residualsAt(parameters.with(k, parameters[k] + NUDGE)).map((moved, i) =>
        moved.map((value, j) => wrapped(value - residuals[i][j], period) / NUDGE),
      ),
    );
    const pull = (on: readonly number[], of: (i: number) => readonly number[]): number[] =>
      slopes.map((slope) => sum(on.map((i) => weights[i] * dot(slope[i], of(i)))));
    const all = [...marks.keys()];
    const lower = cholesky(
      slopes.map((slope) => pull(all, (i) => slope[i])),
      1e-9,
    );
    if (!lower) return undefined;
    const step = solveCholesky(
      lower,
      pull(all, (i) => residuals[i]),
    );
    if (lengthOf(step) > 1e-4 && round < 40) {
      parameters = parameters.map((value, k) => value - step[k] / Math.max(1, 3 * lengthOf(step)));
      continue;
    }
    // A sandwich over blocks, as neighbouring marks, and successive draws of one, err together.
    const blocks = blocksOf(marks);
    const inflation = blocks.length / Math.max(1, blocks.length - 3);
    const shared = [2, 3].map((k) => pull(all, () => [0, 0, 0, 0].with(k, SHARED_DISTORTION)));
    const scatter = blocks.map((block) => pull(block, (i) => residuals[i]).map((value) => inflation * value));
    return {
      slope: { x: parameters[0], y: parameters[1] },
      covariance: covarianceOf(lower, [...scatter, ...shared]),
      misfits: blocks.map((block) =>
        lengthOf(parameters.map((_, k) => medianOf(block.map((i) => residuals[i][k])))),
      ),
    };
  }
}

function covarianceOf(lower: Matrix, pulls: readonly number[][]): SlopeEstimate['covariance'] {
  const errors = pulls.map((pull) => solveCholesky(lower, pull));
  const [x, y] = [0, 1].map((k) => errors.map((error) => error[k]));
  return { xx: dot(x, x) + SHARED_SLOPE ** 2, xy: dot(x, y), yy: dot(y, y) + SHARED_SLOPE ** 2 };
}

function blocksOf(marks: readonly Sighting[]): number[][] {
  const { x0, x1, y0, y1 } = boundsOf(
    toPoints(
      marks.map(({ x }) => x),
      marks.map(({ y }) => y),
    ),
  );
  const blocks = Array.from({ length: BLOCKS_PER_SIDE ** 2 }, (): number[] => []);
  marks.forEach(({ x, y }, i) => {
    const [column, row] = [(x - x0) / (x1 - x0 + 1), (y - y0) / (y1 - y0 + 1)].map((share) =>
      Math.floor(BLOCKS_PER_SIDE * share),
    );
    blocks[row * BLOCKS_PER_SIDE + column].push(i);
  });
  return blocks.filter((block) => block.length > 0);
}

function lengthOf([a, b, c, d]: readonly number[]): number {
  return norm(norm(a, b), norm(c, d));
}
