import type { Plane } from '../imaging/plane.ts';
import { PRIOR_LEVELS, type Levels, type Totals } from './conjugate.ts';
import type { Footprint } from './footprint.ts';

/** Residuals are whole multiples of 1 / GRAIN, so their sums are exact in any order, and a resumed chain is the same. */
export const GRAIN = 2 ** 20;

/** One mark's residual, in grains, at each pixel that it covers. */
export interface Stamp {
  readonly count: number;
  readonly pixels: Int32Array;
  readonly residuals: Float64Array;
}

/** The likelihood of Didden's thesis, eq. 7.10, in which overlapping marks are averaged (eq. 7.8). */
export class Canvas {
  /** For each pixel, the number of marks over it, and the sum of their residuals. */
  private readonly depths: Int32Array;
  private readonly sums: Float64Array;
  private scratch = new Float64Array(0);
  private levels = PRIOR_LEVELS;
  /** By depth, the log density's constant and the factor of the squared sum. */
  private constants = new Float64Array(0);
  private factors = new Float64Array(0);

  constructor(private readonly image: Plane) {
    this.depths = new Int32Array(image.values.length);
    this.sums = new Float64Array(image.values.length);
    this.use(PRIOR_LEVELS, 16);
  }

  use(levels: Levels, deepest = this.constants.length): void {
    const { backgroundVariance, atomVariance } = (this.levels = levels);
    const variances = Float64Array.from({ length: deepest }, (_, J) =>
      J ? atomVariance / J : backgroundVariance,
    );
    this.constants = variances.map((variance) => -Math.log(variance) / 2);
    this.factors = variances.map((variance, J) => 1 / (2 * variance * (J ? J * GRAIN : 1) ** 2));
  }

  /** Valid until the next is made. */
  stampOf({ count, pixels, atom, offset, gain }: Footprint): Stamp {
    if (this.scratch.length < count) this.scratch = new Float64Array(2 * count);
    const [residuals, { values }] = [this.scratch, this.image];
    for (let i = 0; i < count; i++) {
      residuals[i] = Math.floor((values[pixels[i]] - offset - gain * atom[i]) * GRAIN + 0.5);
    }
    return { count, pixels, residuals };
  }

  /** In the log likelihood, if the stamp were added (`sign` 1) or taken away (-1). */
  rise({ count, pixels, residuals }: Stamp, sign: number): number {
    const { depths, sums, constants, factors } = this;
    const [{ values }, { backgroundMean }] = [this.image, this.levels];
    let rise = 0;
    for (let i = 0; i < count; i++) {
      const at = pixels[i];
      const before = depths[at];
      const after = before + sign;
      const old = before === 0 ? values[at] - backgroundMean : sums[at];
      const fresh = after === 0 ? values[at] - backgroundMean : sums[at] + sign * residuals[i];
      rise +=
        constants[after] - constants[before] + factors[before] * old * old - factors[after] * fresh * fresh;
    }
    return rise;
  }

  apply({ count, pixels, residuals }: Stamp, sign: number): void {
    const { depths, sums } = this;
    let deepest = 0;
    for (let i = 0; i < count; i++) {
      sums[pixels[i]] += sign * residuals[i];
      deepest = Math.max(deepest, (depths[pixels[i]] += sign));
    }
    if (deepest + 1 >= this.constants.length) this.use(this.levels, 2 * deepest + 2);
  }

  totals(): Totals {
    const [{ depths, sums }, { values }] = [this, this.image];
    const totals = { bare: 0, bareSum: 0, bareSquares: 0, covered: 0, coveredSquares: 0 };
    for (let at = 0; at < values.length; at++) {
      if (depths[at] > 0) {
        totals.covered++;
        totals.coveredSquares += (sums[at] * sums[at]) / (GRAIN * GRAIN * depths[at]);
      } else if (!Number.isNaN(values[at])) {
        totals.bare++;
        totals.bareSum += values[at];
        totals.bareSquares += values[at] * values[at];
      }
    }
    return totals;
  }
}
