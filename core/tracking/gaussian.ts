import type { Matrix } from '../numeric/cholesky.ts';

/**
 * A part of an intensity: the expected number of objects in it, and the moments of their states. A state is x and y,
 * then their velocities if the motion has them.
 */
export interface Gaussian {
  weight: number;
  readonly mean: readonly number[];
  readonly covariance: Matrix;
}

export function symmetric(size: number, entry: (row: number, column: number) => number): Matrix {
  // An array that grows by pushing keeps room for 17 entries.
  const matrix = new Array<number[]>(size);
  for (let row = 0; row < size; row++) {
    const entries = (matrix[row] = new Array<number>(size));
    for (let column = 0; column < size; column++)
      entries[column] = column < row ? matrix[column][row] : entry(row, column);
  }
  return matrix;
}

/** The greatest variance of the position in any direction. */
export function widestVariance(covariance: Matrix): number {
  const xx = covariance[0][0];
  const xy = covariance[0][1];
  const yy = covariance[1][1];
  return (xx + yy) / 2 + Math.sqrt(((xx - yy) / 2) ** 2 + xy * xy);
}

export function massOf(parts: readonly Gaussian[]): number {
  return parts.reduce((total, { weight }) => total + weight, 0);
}

/** The one Gaussian with the mass and moments of them all. Its weight may exceed 1. */
export function momentsOf(parts: readonly Gaussian[]): Gaussian {
  const [first] = parts;
  const weight = massOf(parts);
  const mean = first.mean.map((origin, k) => {
    let offset = 0;
    for (const part of parts) offset += part.weight * (part.mean[k] - origin);
    return origin + offset / weight;
  });
  const covariance = symmetric(mean.length, (row, column) => {
    let total = 0;
    for (const part of parts) {
      const between = (part.mean[row] - mean[row]) * (part.mean[column] - mean[column]);
      total += part.weight * (part.covariance[row][column] + between);
    }
    return total / weight;
  });
  return { weight, mean, covariance };
}
