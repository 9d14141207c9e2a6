import { countAtMost } from '../numeric/arrays.ts';
import type { Corrections } from './corrections.ts';
import { addSteps, DistanceBins } from './distance-bins.ts';
import type { Address, Sample, SummaryKernel } from './kernel.ts';

/** Pools distances to the nearest point, each censored by the distance to the boundary, over patterns. */
export interface Survival {
  add(sample: Sample): void;
  /** The chance that the distance exceeds each r, which is 1 - G or 1 - F. NaN with nothing to go on. Ask once. */
  curve(): Float64Array;
}

/** `censorings` gives, in ascending order, every clearance below the last r that is to come. */
export function survivalOf(
  kernel: SummaryKernel,
  correction: Corrections['distances'],
  censorings: () => Float64Array,
): Survival {
  if (correction === 'kaplan-meier') return new KaplanMeier(kernel, censorings());
  return new SurvivingShare(kernel, correction === 'border');
}

class KaplanMeier implements Survival {
  private readonly breaks: Address;
  private readonly exits: Address;

  constructor(
    private readonly kernel: SummaryKernel,
    censorings: Float64Array,
  ) {
    const { exports, r, rAt } = kernel;
    const count = countAtMost(censorings, r[r.length - 1]);
    this.breaks = exports.mergeLimits(rAt, r.length, kernel.put(censorings.subarray(0, count)), count);
    this.exits = exports.doubles(2 * (r.length + count + 1));
  }

  add({ distances, clearance, count, weight }: Sample): void {
    this.kernel.exports.tallyExits(this.breaks, distances, clearance, count, weight, this.exits);
  }

  curve(): Float64Array {
    const { exports, r, rAt } = this.kernel;
    const curve = exports.doubles(r.length);
    exports.productLimit(this.breaks, this.exits, rAt, r.length, curve);
    return this.kernel.view(curve, r.length).slice();
  }
}

/** With `interiorOnly`, the reduced-sample estimator: only origins at least r from the boundary count. */
class SurvivingShare implements Survival {
  private readonly bins: DistanceBins;
  private readonly survivors: Float64Array;
  private readonly totals: Float64Array;

  constructor(
    private readonly kernel: SummaryKernel,
    private readonly interiorOnly: boolean,
  ) {
    this.bins = new DistanceBins(kernel.r);
    this.survivors = new Float64Array(kernel.r.length);
    this.totals = new Float64Array(kernel.r.length);
  }

  add({ count, weight, ...sample }: Sample): void {
    const { bins, kernel } = this;
    const distance = kernel.view(sample.distances, count);
    const clearance = kernel.view(sample.clearance, count);
    const survivorSteps = bins.emptySteps();
    const totalSteps = bins.emptySteps();
    survivorSteps[0] = totalSteps[0] = count;
    for (let i = 0; i < count; i++) {
      const end = this.interiorOnly ? bins.firstAbove(clearance[i]) : bins.limits.length;
      survivorSteps[Math.min(end, bins.firstAtLeast(distance[i]))]--;
      totalSteps[end]--;
    }
    addSteps(this.survivors, survivorSteps, weight);
    addSteps(this.totals, totalSteps, weight);
  }

  curve(): Float64Array {
    return this.survivors.map((value, k) => value / this.totals[k]);
  }
}
