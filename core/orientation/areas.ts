import { ascendingOrder } from '../diagnostics/order.ts';
import { sum } from '../numeric/arrays.ts';
import { bestMixture } from './size-search.ts';
import { regress, type Patch } from './size-mixture.ts';
import { degreesBetween, type Slope } from './slope.ts';
import { combined, disagree, inverseOf, scaled, type Covariance, type SlopeEstimate } from './uncertainty.ts';

/** The orientation from how elements of like size shrink with distance. */

export const MIN_ELEMENTS = 12;
/** The jackknife's blocks along each axis, and the square of Student's t over the normal for as many in all. */
const BLOCKS = 4;
const STUDENT_INFLATION = (2.131 / 1.96) ** 2;

export interface AreaEstimate extends SlopeEstimate {
  readonly patches: readonly Patch[];
  /** Of the log area on the plane, within a size. */
  readonly sd: number;
  readonly sizes: number;
  /** The probability that each patch is of one of those sizes, and not a stray. */
  readonly belongs: Float64Array;
  /** The greatest angle between the normals of two opposite halves, where chance cannot explain it; otherwise 0. */
  readonly bend: number;
}

export interface Measured extends AreaEstimate {
  /** The index of the element or point that each patch is of. */
  readonly members: readonly number[];
}

/** `trust` weighs the patches at the start. Undefined if too few of them agree. */
export function areaEstimate(patches: readonly Patch[], trust?: Float64Array): AreaEstimate | undefined {
  if (patches.length < MIN_ELEMENTS) return undefined;
  const { slope, sd, weights, levels } = bestMixture(
    patches,
    trust ?? new Float64Array(patches.length).fill(1),
  );
  const belongs = weights.reduce((total, own) => total.map((weight, i) => weight + own[i]));
  if (!(sum(belongs) > MIN_ELEMENTS - 0.5)) return undefined;

  const among = (isKept: (patch: number) => boolean): SlopeEstimate => {
    const kept = weights.map((own) => own.map((weight, i) => (isKept(i) ? weight : 0)));
    const { step, information } = regress(patches, kept, slope);
    return {
      slope: { x: slope.x + step.x, y: slope.y + step.y },
      covariance: scaled(inverseOf(information), sd * sd),
    };
  };
  const [columns, rows] = (['x', 'y'] as const).map((axis) => bandsOf(patches, belongs, axis));
  const halves = [columns, rows].map((bands) =>
    [0, 1].map((half) => among((i) => Math.floor((2 * bands[i]) / BLOCKS) === half)),
  );
  const leftOut = Array.from(
    { length: BLOCKS * BLOCKS },
    (_, block) => among((i) => BLOCKS * rows[i] + columns[i] !== block).slope,
  );

  // Neighbours may err together, which only the jackknife allows for; by chance it may also come out too small.
  const covariance = wider(among(() => true).covariance, jackknife(leftOut));
  if (!(covariance.xx > 0 && covariance.xx * covariance.yy > covariance.xy ** 2)) return undefined;
  const bend = Math.max(...halves.map(([a, b]) => (disagree(a, b) ? degreesBetween(a.slope, b.slope) : 0)));
  return {
    slope,
    covariance: scaled(covariance, STUDENT_INFLATION),
    patches,
    sd,
    sizes: levels.length,
    belongs,
    bend,
  };
}

/** Which of the bands of equal weight along the axis each patch is in. */
function bandsOf(patches: readonly Patch[], weights: Float64Array, axis: 'x' | 'y'): Uint8Array {
  const bands = new Uint8Array(patches.length);
  const total = sum(weights);
  let before = 0;
  for (const i of ascendingOrder(Float64Array.from(patches, (patch) => patch[axis]))) {
    bands[i] = Math.min(BLOCKS - 1, Math.floor((BLOCKS * before) / total));
    before += weights[i];
  }
  return bands;
}

function jackknife(slopes: readonly Slope[]): Covariance {
  const { length } = slopes;
  const [mx, my] = [sum(slopes.map(({ x }) => x)) / length, sum(slopes.map(({ y }) => y)) / length];
  const spreads = slopes.map(({ x, y }) => ({
    xx: (x - mx) ** 2,
    xy: (x - mx) * (y - my),
    yy: (y - my) ** 2,
  }));
  return scaled(spreads.reduce(combined), (length - 1) / length);
}

/** The least covariance that is at least as wide as both in every direction. */
function wider(a: Covariance, b: Covariance): Covariance {
  // It is a plus the positive part of b - a.
  const excess = combined(b, scaled(a, -1));
  const radius = Math.hypot((excess.xx - excess.yy) / 2, excess.xy);
  const [low, high] = [(excess.xx + excess.yy) / 2 - radius, (excess.xx + excess.yy) / 2 + radius];
  if (low >= 0) return b;
  if (high <= 0) return a;
  return combined(a, scaled({ ...excess, xx: excess.xx - low, yy: excess.yy - low }, high / (high - low)));
}
