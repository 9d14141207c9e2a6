import type { Pattern } from '../geometry/pattern.ts';
import type { Corrections } from './corrections.ts';
import { addSteps, type DistanceBins } from './distance-bins.ts';
import { distanceToBoundary } from './edge-tree.ts';
import { Circles, edgeWeight } from './isotropic.ts';
import { Neighbours } from './neighbours.ts';
import { overlapShare } from './translation.ts';

/** The kernel's half-width in mean spacings (Stoyan and Stoyan 1994). */
const KERNEL_HALF_WIDTH = 0.15;

/** Shared by all sums, which saves allocating a grid for each of thousands of simulated patterns. */
const neighbours = new Neighbours();
const circles = new Circles();

/** The pair sums for any correction, and for the pair correlation function. */
export class GeneralSums {
  private readonly bins: DistanceBins;
  private readonly correction: Corrections['pairs'];
  private readonly pairs: Float64Array;
  /** How many ordered pairs could have been counted at each r. */
  private readonly totals: Float64Array;
  private readonly kernelSums: Float64Array | undefined;

  constructor(bins: DistanceBins, correction: Corrections['pairs'], withPairCorrelation: boolean) {
    const count = bins.limits.length;
    this.bins = bins;
    this.correction = correction;
    this.pairs = new Float64Array(count);
    this.totals = new Float64Array(count);
    this.kernelSums = withPairCorrelation ? new Float64Array(count) : undefined;
  }

  add(pattern: Pattern): void {
    if (pattern.x.length < 2) return;
    neighbours.index(pattern);
    if (this.correction === 'border') this.addInteriorPairs(pattern);
    else this.addWeightedPairs(pattern);
  }

  kFunction(): Float64Array {
    return this.pairs.map((pairs, k) => pairs / this.totals[k]);
  }

  pairCorrelation(): Float64Array {
    const { kernelSums, totals } = this;
    return this.bins.limits.map((r, k) =>
      kernelSums && r > 0 ? kernelSums[k] / (2 * Math.PI * r * totals[k]) : NaN,
    );
  }

  private addWeightedPairs({ x, y, window }: Pattern): void {
    const { bins, kernelSums } = this;
    const { found, foundSquared } = neighbours;
    const isotropic = this.correction === 'isotropic';
    const translation = this.correction === 'translation';
    const halfWidth = kernelSums ? KERNEL_HALF_WIDTH * Math.sqrt(window.area / x.length) : 0;
    const pairSteps = bins.emptySteps();

    for (let i = 0; i < x.length; i++) {
      const count = neighbours.within(x[i], y[i], bins.last + halfWidth, i);
      const clearance = isotropic ? distanceToBoundary(window, x[i], y[i]) : Infinity;
      if (isotropic) circles.centre(window, x[i], y[i], bins.last + halfWidth);
      for (let k = 0; k < count; k++) {
        const distance = Math.sqrt(foundSquared[k]);
        let weight = window.area;
        if (translation) {
          // The weight is the same both ways round, and costly on a polygon.
          const j = found[k];
          if (j < i) continue;
          weight *= 2 * edgeWeight(overlapShare(window, x[j] - x[i], y[j] - y[i]));
        } else if (distance > clearance) {
          weight *= circles.weight(distance);
        }
        pairSteps[bins.firstAtLeast(distance)] += weight;
        if (kernelSums) addKernel(kernelSums, bins, distance, halfWidth, weight);
      }
    }
    addSteps(this.pairs, pairSteps, 1);
    for (let k = 0; k < this.totals.length; k++) this.totals[k] += x.length * (x.length - 1);
  }

  /** At each r, only the points at least r from the boundary serve as centres. */
  private addInteriorPairs({ x, y, window }: Pattern): void {
    const { bins } = this;
    const { foundSquared } = neighbours;
    const pairSteps = bins.emptySteps();
    const centreSteps = bins.emptySteps();
    for (let i = 0; i < x.length; i++) {
      const clearance = distanceToBoundary(window, x[i], y[i]);
      const end = bins.firstAbove(clearance);
      centreSteps[0]++;
      centreSteps[end]--;
      const count = neighbours.within(x[i], y[i], Math.min(bins.last, clearance), i);
      for (let k = 0; k < count; k++) {
        pairSteps[Math.min(end, bins.firstAtLeast(Math.sqrt(foundSquared[k])))]++;
        pairSteps[end]--;
      }
    }
    const others = x.length - 1;
    addSteps(this.pairs, pairSteps, (window.area * others) / x.length);
    addSteps(this.totals, centreSteps, others);
  }
}

/** Spreads `weight` about `distance` with the Epanechnikov kernel. */
function addKernel(
  sums: Float64Array,
  bins: DistanceBins,
  distance: number,
  halfWidth: number,
  weight: number,
): void {
  const { limits } = bins;
  const peak = (0.75 * weight) / halfWidth;
  const end = bins.firstAtLeast(distance + halfWidth);
  for (let k = bins.firstAbove(Math.max(0, distance - halfWidth)); k < end; k++) {
    const offset = (limits[k] - distance) / halfWidth;
    sums[k] += peak * (1 - offset * offset);
  }
}
