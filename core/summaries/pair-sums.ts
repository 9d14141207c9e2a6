import type { Pattern } from '../geometry/pattern.ts';
import type { Corrections } from './corrections.ts';
import { DistanceBins } from './distance-bins.ts';
import { GeneralSums } from './general-sums.ts';
import type { Address, SummaryKernel } from './kernel.ts';

/** Numerators and denominators of K and the pair correlation function, summed over patterns. */
export interface PairSums {
  /** The kernel must hold the same pattern. */
  add(pattern: Pattern): void;
  /** Weights each pattern by its number of pairs (after Diggle, Lange and Benes 1991). */
  kFunction(): Float64Array;
  pairCorrelation?(): Float64Array;
}

export function pairSumsOf(
  kernel: SummaryKernel,
  correction: Corrections['pairs'],
  withPairCorrelation: boolean,
): PairSums {
  if (withPairCorrelation || correction === 'translation' || correction === 'border') {
    return new GeneralSums(new DistanceBins(kernel.r), correction, withPairCorrelation);
  }
  return new SimdSums(kernel, correction === 'isotropic');
}

/** K alone, with the isotropic correction or none. */
class SimdSums implements PairSums {
  private readonly steps: Address;
  private total = 0;

  constructor(
    private readonly kernel: SummaryKernel,
    private readonly weighted: boolean,
  ) {
    this.steps = kernel.exports.doubles(kernel.r.length + 1);
  }

  add({ x }: Pattern): void {
    this.kernel.addPairs(this.steps, this.weighted);
    this.total += x.length * (x.length - 1);
  }

  kFunction(): Float64Array {
    const { kernel, total } = this;
    const curve = kernel.view(this.steps, kernel.r.length).slice();
    for (let k = 0, level = 0; k < curve.length; k++) curve[k] = (level += curve[k]) / total;
    return curve;
  }
}
