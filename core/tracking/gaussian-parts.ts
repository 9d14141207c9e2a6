import type { Matrix } from '../numeric/cholesky.ts';
import type { Background } from './background.ts';
import { momentsOf, symmetric, type Gaussian } from './gaussian.ts';
import { dimensionOf, type Motion, type Transition } from './model.ts';
import type { Representation } from './representation.ts';
import type { Sensor } from './sensor.ts';

/** Each part is a Gaussian, which a Kalman filter carries exactly. The detection probability must be constant. */
export class GaussianParts implements Representation<Gaussian> {
  readonly maxPairs = 5e6;
  private readonly size: number;
  private readonly newborn: Matrix;
  /** Most parts were born of clutter and missed since. Those of one frame come in a row, and share a covariance. */
  private lastMove?: { from: Matrix; transition: Transition; to: Matrix };

  constructor(
    private readonly sensor: Sensor,
    motion: Motion,
  ) {
    this.size = dimensionOf(motion);
    this.newborn = symmetric(this.size, (row, column) =>
      column < 2 ? sensor.covariance[row][column] : Number(row === column) * motion.speedSd ** 2,
    );
  }

  moved({ weight, mean, covariance }: Gaussian, transition: Transition, growth: number): Gaussian {
    if (this.lastMove?.from !== covariance || this.lastMove.transition !== transition)
      this.lastMove = { from: covariance, transition, to: this.spread(covariance, transition) };
    const moved = mean.slice();
    for (let k = 2; k < this.size; k++) moved[k - 2] += transition.elapsed * mean[k];
    return { weight: growth * weight, mean: moved, covariance: this.lastMove.to };
  }

  missed({ weight, mean, covariance }: Gaussian): Gaussian {
    return { weight: weight * (1 - this.sensor.meanDetection), mean, covariance };
  }

  detected({ weight, mean, covariance: prior }: Gaussian): (x: number, y: number) => Gaussian {
    const { covariance: noise, displacement, meanDetection } = this.sensor;
    const xx = prior[0][0] + noise[0][0];
    const xy = prior[0][1] + noise[0][1];
    const yy = prior[1][1] + noise[1][1];
    const determinant = xx * yy - xy * xy;
    const gainX = prior.map((row) => (row[0] * yy - row[1] * xy) / determinant);
    const gainY = prior.map((row) => (row[1] * xx - row[0] * xy) / determinant);
    // Where the prior is far wider than the noise, subtracting from it would leave the position's variance no digits.
    const covariance = symmetric(this.size, (row, column) =>
      row < 2
        ? gainX[column] * noise[0][row] + gainY[column] * noise[1][row]
        : prior[row][column] - gainX[row] * prior[0][column] - gainY[row] * prior[1][column],
    );
    const peak = (weight * meanDetection) / (2 * Math.PI * Math.sqrt(determinant));
    return (x, y) => {
      const dx = x - displacement.mu1 - mean[0];
      const dy = y - displacement.mu2 - mean[1];
      return {
        weight: peak * Math.exp((2 * xy * dx * dy - yy * dx * dx - xx * dy * dy) / (2 * determinant)),
        mean: mean.map((value, k) => value + gainX[k] * dx + gainY[k] * dy),
        covariance,
      };
    };
  }

  born(background: Background, x: number, y: number): Gaussian {
    const { mu1, mu2 } = this.sensor.displacement;
    const mean = this.size === 2 ? [x - mu1, y - mu2] : [x - mu1, y - mu2, 0, 0];
    return { weight: background.detectedAt(x, y), mean, covariance: this.newborn };
  }

  joined(parts: readonly Gaussian[]): Gaussian {
    return parts.length === 1 ? parts[0] : momentsOf(parts);
  }

  toNumbers({ weight, mean, covariance }: Gaussian): Float64Array {
    const numbers = [weight, ...mean];
    for (let row = 0; row < this.size; row++)
      for (let column = row; column < this.size; column++) numbers.push(covariance[row][column]);
    return new Float64Array(numbers);
  }

  fromNumbers(next: () => number): Gaussian {
    return {
      weight: next(),
      mean: Array.from({ length: this.size }, next),
      covariance: symmetric(this.size, next),
    };
  }

  private spread(covariance: Matrix, { elapsed, position, cross, velocity }: Transition): Matrix {
    const drifts = (k: number): boolean => k + 2 < this.size;
    const across = (row: number, column: number): number =>
      covariance[row][column] + (drifts(column) ? elapsed * covariance[row][column + 2] : 0);
    return symmetric(this.size, (row, column) => {
      const noise = row === column ? (row < 2 ? position : velocity) : column === row + 2 ? cross : 0;
      return across(row, column) + (drifts(row) ? elapsed * across(row + 2, column) : 0) + noise;
    });
  }
}
