import { countAtMost, evenlySpaced, sum } from '../numeric/arrays.ts';
import { normalDensity } from '../numeric/tails.ts';
import { binLinearly, sheatherJones } from './bandwidth.ts';

/** The share of the draws at each end that may be left off the curve, if they lie far out. */
const OUTLIER_SHARE = 0.01;
/** On a lattice, kernels at least this many steps wide add up to a constant to within 0.2 %. */
const LATTICE_BANDWIDTH = 0.6;
/** How many bandwidths the curve runs past the last draw. */
const MARGIN = 3;

export interface Density {
  x: Float64Array;
  density: Float64Array;
}

/** A Gaussian kernel estimate at `count` even points, reflected at `bounds`. Empty for a constant. */
export function posteriorDensity(
  draws: Float64Array,
  bounds: readonly [number, number],
  count = 128,
): Density {
  const [lower, upper] = bounds;
  const valid = draws.filter((draw) => Number.isFinite(draw) && draw >= lower && draw <= upper);
  const sorted = valid.slice().sort();
  if (!(sorted[0] < sorted[sorted.length - 1]))
    return { x: new Float64Array(0), density: new Float64Array(0) };

  const [first, last] = rangeOfMass(sorted);
  // A rejected proposal repeats a draw, and repeats would pass for fine structure.
  const moves = valid.filter((draw, i) => draw >= first && draw <= last && draw !== valid[i - 1]).sort();
  // Neither the curve's own grid nor the gaps between whole-numbered draws may show through.
  const resolution = Math.max((last - first) / Math.max(1, count - 1 - 2 * MARGIN), smallestGap(moves));
  const bandwidth = Math.max(sheatherJones(moves), LATTICE_BANDWIDTH * resolution);

  const from = Math.max(lower, first - MARGIN * bandwidth);
  const to = Math.min(upper, last + MARGIN * bandwidth);
  const { counts, step } = binLinearly(sorted, from, to);
  const kernelSum = (at: number): number => {
    let total = 0;
    for (let node = 0; node < counts.length; node++) {
      const z = (at - from - node * step) / bandwidth;
      if (Math.abs(z) < 2 * MARGIN) total += counts[node] * normalDensity(z);
    }
    return total / (sorted.length * bandwidth);
  };
  const x = evenlySpaced(from, to, count).map((at) => Math.min(at, to));
  return { x, density: x.map((at) => sum(mirrorImages(at, lower, upper).map(kernelSum))) };
}

/** A place and its reflections. Between two bounds, a wide kernel reaches the reflections' reflections. */
function mirrorImages(at: number, lower: number, upper: number): number[] {
  const period = 2 * (upper - lower);
  return [at, 2 * lower - at, 2 * upper - at, at - period, at + period].filter(Number.isFinite);
}

/** The least and greatest of the draws that lie within half the central draws' span of them. */
function rangeOfMass(sorted: Float64Array): [number, number] {
  const end = sorted.length - 1;
  const trimmed = Math.min(Math.max(3, Math.ceil(OUTLIER_SHARE * sorted.length)), Math.floor(end / 10));
  const [low, high] = [sorted[trimmed], sorted[end - trimmed]];
  if (low === high) return [sorted[0], sorted[end]];
  const reach = (high - low) / 2;
  return [
    sorted[sorted.findIndex((draw) => draw >= low - reach)],
    sorted[countAtMost(sorted, high + reach) - 1],
  ];
}

function smallestGap(sorted: Float64Array): number {
  let smallest = Infinity;
  for (let i = 1; i < sorted.length; i++) {
    if (sorted[i] > sorted[i - 1]) smallest = Math.min(smallest, sorted[i] - sorted[i - 1]);
  }
  return smallest;
}
