export type Matrix = readonly (readonly number[])[];

/** The lower triangle L with L L' = `matrix`; undefined unless every pivot exceeds `leastPivot`. */
export function cholesky(matrix: Matrix, leastPivot = 0): Matrix | undefined {
  const lower = matrix.map((_, row) => new Array<number>(row + 1).fill(0));
  for (let row = 0; row < matrix.length; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = matrix[row][column];
      for (let k = 0; k < column; k++) rest -= lower[row][k] * lower[column][k];
      if (column === row && !(rest > leastPivot)) return undefined;
      lower[row][column] = column === row ? Math.sqrt(rest) : rest / lower[column][column];
    }
  }
  return lower;
}

/** The x with L L' x = `right`. */
export function solveCholesky(lower: Matrix, right: readonly number[]): number[] {
  const x = [...right];
  for (let row = 0; row < x.length; row++) {
    for (let k = 0; k < row; k++) x[row] -= lower[row][k] * x[k];
    x[row] /= lower[row][row];
  }
  for (let row = x.length - 1; row >= 0; row--) {
    for (let k = row + 1; k < x.length; k++) x[row] -= lower[k][row] * x[k];
    x[row] /= lower[row][row];
  }
  return x;
}

export function submatrix(matrix: Matrix, kept: readonly number[]): Matrix {
  return kept.map((row) => kept.map((column) => matrix[row][column]));
}
