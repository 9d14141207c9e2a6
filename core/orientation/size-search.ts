import { quantileOfSorted } from '../diagnostics/quantile.ts';
import { norm } from '../geometry/points.ts';
import { pairsOf, sum } from '../numeric/arrays.ts';
import {
  fitMixture,
  improved,
  LEAST_SD,
  logPlaneArea,
  type Patch,
  type SizeMixture,
  type Start,
} from './size-mixture.ts';
import type { Slope } from './slope.ts';

/** What makes a further size real: its members, its share, and its gap from the others in log area and in sds. */
const MIN_MEMBERS = 8;
const MIN_SHARE = 0.1;
const MIN_GAP = 0.3;
const MIN_GAP_SDS = 4;
const STARTING_STEPS = 12;
/** In log area. A looser fit may have been drawn off by clutter, so fits are also grown from small groups. */
const TIGHT_SD = 0.06;
const GROUPS = 8;
const GROUP_SIZE = 12;
/** Clutter cannot outvote this many. */
const MANY_PATCHES = 3000;

/** The best of several fits of one size, or one of two or three sizes if that is better by Schwarz's criterion. */
export function bestMixture(patches: readonly Patch[], trust: Float64Array): SizeMixture {
  const merit = ({ logLikelihood, levels }: SizeMixture): number =>
    logLikelihood - levels.length * Math.log(patches.length);
  const best = (first: SizeMixture, starts: readonly Start[]): SizeMixture =>
    starts
      .map((start) => fitMixture(patches, start))
      .reduce((kept, next) => (hasRealSizes(next) && merit(next) > merit(kept) ? next : kept), first);

  const overall = fitMixture(patches, evenStart(patches, leastSquares(patches, trust), 1));
  const isDoubtful = overall.sd > TIGHT_SD && patches.length < MANY_PATCHES;
  const single = best(
    overall,
    isDoubtful ? seedsOf(patches, trust).map((seed) => groupStart(patches, seed)) : [],
  );
  const hasRoom = single.sd > TIGHT_SD || sum(single.weights[0]) < (1 - MIN_SHARE) * patches.length;
  if (!hasRoom) return single;
  return best(
    single,
    [2, 3].map((levels) => evenStart(patches, single.slope, levels)),
  );
}

function hasRealSizes({ levels, weights, sd }: SizeMixture): boolean {
  return (
    weights.every((own) => sum(own) >= Math.max(MIN_MEMBERS, MIN_SHARE * own.length)) &&
    pairsOf(levels).every(([a, b]) => Math.abs(a - b) >= Math.max(MIN_GAP, MIN_GAP_SDS * sd))
  );
}

function leastSquares(patches: readonly Patch[], weights: Float64Array): Slope {
  let slope = { x: 0, y: 0 };
  for (let step = 0; step < STARTING_STEPS; step++) slope = improved(patches, [weights], slope);
  return slope;
}

/** With levels at even quantiles of the areas that the slope implies. */
function evenStart(patches: readonly Patch[], slope: Slope, count: number): Start {
  const sorted = Float64Array.from(patches, (patch) => logPlaneArea(patch, slope)).sort();
  const spread = (quantileOfSorted(sorted, 0.84) - quantileOfSorted(sorted, 0.16)) / 2;
  const levels = Array.from({ length: count }, (_, k) => quantileOfSorted(sorted, (k + 0.5) / count));
  return { slope, levels, sd: Math.max(LEAST_SD, spread / count) };
}

/** Spread evenly through the trusted area. */
function seedsOf(patches: readonly Patch[], trust: Float64Array): Patch[] {
  const weights = patches.map(({ area }, i) => area * trust[i]);
  const step = sum(weights) / GROUPS;
  let reached = step / 2;
  return patches.filter((_, i) => Math.floor(reached / step) < Math.floor((reached += weights[i]) / step));
}

/** From the patches that are most like the seed in place and size. */
function groupStart(patches: readonly Patch[], seed: Patch): Start {
  const unlikeness = patches.map(
    ({ x, y, area }) =>
      norm(x - seed.x, y - seed.y) / Math.sqrt(seed.area) + 4 * Math.abs(Math.log(area / seed.area)),
  );
  const limit = Float64Array.from(unlikeness).sort()[GROUP_SIZE - 1];
  const slope = leastSquares(
    patches,
    Float64Array.from(unlikeness, (value) => Number(value <= limit)),
  );
  return {
    ...evenStart(
      patches.filter((_, i) => unlikeness[i] <= limit),
      slope,
      1,
    ),
    sd: TIGHT_SD,
  };
}
