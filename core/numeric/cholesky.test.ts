import { expect, it } from 'vitest';
import { dot } from './arrays.ts';
import { cholesky, solveCholesky } from './cholesky.ts';

const MATRIX = [
  [4, 12, -16],
  [12, 37, -43],
  [-16, -43, 98],
];

it('factors and solves', () => {
  const lower = cholesky(MATRIX);
  expect(lower).toEqual([[2], [6, 1], [-8, 5, 3]]);
  expect(
    solveCholesky(
      lower,
      MATRIX.map((row) => dot(row, [1, -2, 3])),
    ),
  ).toEqual([1, -2, 3]);
});

it('declines a pivot that is too small, negative or not a number', () => {
  expect(cholesky(MATRIX, 1)).toBeUndefined();
  expect(
    cholesky([
      [1, 2],
      [2, 1],
    ]),
  ).toBeUndefined();
  expect(cholesky([[NaN]])).toBeUndefined();
});
