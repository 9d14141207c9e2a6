import { normalDensity } from '../numeric/tails.ts';
import { varianceOf } from './moments.ts';
import { quantileOfSorted } from './quantile.ts';

const BINS = 1024;
/** In bandwidths; the kernel's derivatives are negligible beyond it. */
const KERNEL_REACH = 8;

/** Shares each value between its two nearest of `BINS` even nodes, which run from `from` to `to`. */
export function binLinearly(
  values: Float64Array,
  from: number,
  to: number,
): { counts: Float64Array; step: number } {
  const counts = new Float64Array(BINS);
  const step = (to - from) / (BINS - 1);
  for (let i = 0; i < values.length; i++) {
    if (values[i] < from || values[i] > to) continue;
    const position = (values[i] - from) / step;
    const node = Math.min(Math.floor(position), BINS - 2);
    counts[node] += node + 1 - position;
    counts[node + 1] += position - node;
  }
  return { counts, step };
}

/**
 * The solve-the-equation bandwidth for a Gaussian kernel (Sheather and Jones 1991). It estimates how rough
 * the density is, where a rule of thumb would assume one smooth peak. The values must not all be equal.
 */
export function sheatherJones(sorted: Float64Array): number {
  const n = sorted.length;
  const { counts, step } = binLinearly(sorted, sorted[0], sorted[n - 1]);
  const pairs = pairsByLag(counts);
  /** The integral of a squared derivative of the density, by way of a Hermite polynomial of this degree. */
  const roughness = (hermite: (squared: number) => number, degree: number, width: number): number => {
    let total = 0;
    for (let lag = 0; lag < BINS && lag * step < KERNEL_REACH * width; lag++) {
      const z = (lag * step) / width;
      total += pairs[lag] * hermite(z * z) * normalDensity(z);
    }
    return Math.abs(total) / (n * (n - 1) * width ** (degree + 1));
  };
  const second = (width: number): number => roughness((s) => (s - 6) * s + 3, 4, width);
  const third = (width: number): number => roughness((s) => ((s - 15) * s + 45) * s - 15, 6, width);

  const sd = Math.sqrt(varianceOf(sorted));
  const quartileSd = (quantileOfSorted(sorted, 0.75) - quantileOfSorted(sorted, 0.25)) / 1.349;
  const scale = quartileSd > 0 ? Math.min(sd, quartileSd) : sd;
  const pilot =
    1.357 * (second(1.24 * scale * n ** (-1 / 7)) / third(1.23 * scale * n ** (-1 / 9))) ** (1 / 7);

  // No density with this variance calls for more than the upper end (Terrell 1990).
  let [low, high] = [step / 2, 1.144 * sd * n ** -0.2];
  for (let round = 0; round < 20; round++) {
    const width = Math.sqrt(low * high);
    const implied = (2 * Math.sqrt(Math.PI) * n * second(pilot * width ** (5 / 7))) ** -0.2;
    if (implied > width) low = width;
    else high = width;
  }
  return high;
}

/** How many ordered pairs lie each number of nodes apart. */
function pairsByLag(counts: Float64Array): Float64Array {
  return counts.map((_, lag) => {
    let total = 0;
    for (let node = lag; node < counts.length; node++) total += counts[node] * counts[node - lag];
    return lag === 0 ? total : 2 * total;
  });
}
