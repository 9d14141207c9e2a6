import { sum } from '../numeric/arrays.ts';
import { nearness, type Slope } from './slope.ts';
import { inverseOf, quadraticForm, type Covariance } from './uncertainty.ts';

const MAX_ROUNDS = 200;
/** In log area: the range over which strays are spread, and the least spread of the rest. */
const STRAY_RANGE = 5;
export const LEAST_SD = 1e-6;
const MAX_STRAY_SHARE = 0.6;

/** An element as the camera sees it: its centre, area and covariance among the rays. */
export interface Patch extends Covariance {
  readonly x: number;
  readonly y: number;
  readonly area: number;
}

/** On the plane, an element's log area is normal about one of a few levels, or else it is a stray. */
export interface SizeMixture {
  readonly slope: Slope;
  readonly levels: readonly number[];
  readonly sd: number;
  /** For each level, the probability that each patch belongs to it. */
  readonly weights: readonly Float64Array[];
  readonly logLikelihood: number;
}

export type Start = Pick<SizeMixture, 'slope' | 'levels' | 'sd'>;

/** Didden's thesis, eq. 6.5, integrated over the patch to second order, as its far half counts for more. */
export function logPlaneArea(patch: Patch, slope: Slope): number {
  const near = nearness(slope, patch.x, patch.y);
  const bend = (6 * quadraticForm(patch, slope.x, slope.y)) / (near * near);
  return Math.log((patch.area * (1 + bend)) / (near * near * near));
}

/** By expectation-maximisation. */
export function fitMixture(patches: readonly Patch[], start: Start): SizeMixture {
  let { slope, levels, sd } = start;
  const levelCount = levels.length;
  let areas = Float64Array.from(patches, (patch) => logPlaneArea(patch, slope));
  let shares = levels.map(() => 0.9 / levelCount);
  const weights = levels.map(() => new Float64Array(patches.length));

  for (let round = 0, previous = -Infinity; ; round++) {
    const stray = Math.max(1e-3, 1 - sum(shares)) / STRAY_RANGE;
    let logLikelihood = 0;
    for (let i = 0; i < areas.length; i++) {
      let density = stray;
      for (let k = 0; k < levelCount; k++) {
        const z = (areas[i] - levels[k]) / sd;
        density += weights[k][i] = (shares[k] * Math.exp(-0.5 * z * z)) / (Math.sqrt(2 * Math.PI) * sd);
      }
      for (let k = 0; k < levelCount; k++) weights[k][i] /= density;
      logLikelihood += Math.log(density);
    }
    const isSettled = !(Math.abs(logLikelihood - previous) > 1e-6 * patches.length);
    if (isSettled || round === MAX_ROUNDS) return { slope, levels, sd, weights, logLikelihood };
    previous = logLikelihood;

    slope = improved(patches, weights, slope);
    areas = areas.map((_, i) => logPlaneArea(patches[i], slope));
    const counts = weights.map(sum);
    levels = weights.map((own, k) => sum(own.map((weight, i) => weight * areas[i])) / counts[k]);
    shares = counts.map((count) => count / Math.min(patches.length, sum(counts) / (1 - MAX_STRAY_SHARE)));
    const squares = sum(
      weights.map((own, k) => sum(own.map((weight, i) => weight * (areas[i] - levels[k]) ** 2))),
    );
    sd = Math.max(LEAST_SD, Math.sqrt(squares / Math.max(1, sum(counts) - levelCount - 2)));
  }
}

/** One Gauss-Newton step in the slope, with each level at its best. `information` is for residuals of variance 1. */
export function regress(
  patches: readonly Patch[],
  weights: readonly Float64Array[],
  slope: Slope,
): { step: Slope; information: Covariance } {
  let [xx, xy, yy, xr, yr] = [0, 0, 0, 0, 0];
  for (const own of weights) {
    let [total, sx, sy, sr] = [0, 0, 0, 0];
    for (let i = 0; i < patches.length; i++) {
      const weight = own[i];
      if (weight < 1e-12) continue;
      const patch = patches[i];
      const lever = 3 / nearness(slope, patch.x, patch.y);
      const [x, y, r] = [lever * patch.x, lever * patch.y, logPlaneArea(patch, slope)];
      total += weight;
      sx += weight * x;
      sy += weight * y;
      sr += weight * r;
      xx += weight * x * x;
      xy += weight * x * y;
      yy += weight * y * y;
      xr += weight * x * r;
      yr += weight * y * r;
    }
    if (total === 0) continue;
    xx -= (sx * sx) / total;
    xy -= (sx * sy) / total;
    yy -= (sy * sy) / total;
    xr -= (sx * sr) / total;
    yr -= (sy * sr) / total;
  }
  const information = { xx, xy, yy };
  const inverse = inverseOf(information);
  return {
    step: { x: -inverse.xx * xr - inverse.xy * yr, y: -inverse.xy * xr - inverse.yy * yr },
    information,
  };
}

/** The step, shortened until it takes no patch more than half way to the horizon. */
export function improved(patches: readonly Patch[], weights: readonly Float64Array[], slope: Slope): Slope {
  const { step } = regress(patches, weights, slope);
  const loss = patches.reduce(
    (most, { x, y }) => Math.max(most, (step.x * x + step.y * y) / nearness(slope, x, y)),
    0,
  );
  const share = Math.min(1, 0.5 / loss);
  return { x: slope.x + share * step.x, y: slope.y + share * step.y };
}
