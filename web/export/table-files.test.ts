import { expect, it } from 'vitest';
import { csvOf, dataOf, jsonOf } from './table-files.ts';

const TABLE = {
  header: ['Group', 'Points', 'β', 'P(a > b)'],
  rows: [
    ['007', '1,432', '0.5\n-0.25 to 1.5e-9', '>0.999'],
    ['=1+1', '12', '2\nconstant', ''],
  ],
};

it('gives numbers as numbers and intervals as two columns, and leaves names as they are', () => {
  expect(JSON.parse(jsonOf(dataOf(TABLE, 1)))).toEqual([
    { Group: '007', Points: 1432, β: 0.5, 'β, lower': -0.25, 'β, upper': 1.5e-9, 'P(a > b)': '>0.999' },
    { Group: '=1+1', Points: 12, β: 2, 'β, lower': 'constant', 'β, upper': 'constant', 'P(a > b)': null },
  ]);
});

it('writes CSV that a spreadsheet neither runs nor garbles', () => {
  const lines = csvOf(dataOf(TABLE, 1)).split('\n');
  expect(lines[0]).toBe('\ufeffGroup,Points,β,"β, lower","β, upper",P(a > b)');
  expect(lines[2]).toBe("'=1+1,12,2,constant,constant,NA");
  expect(csvOf({ header: ['x'], rows: [[-1]] })).toBe('x\n-1\n');
});

it('loses no column whose title repeats', () => {
  expect(JSON.parse(jsonOf({ header: ['a', 'a', 'a (2)'], rows: [[1, 2, 3]] }))).toEqual([
    { a: 1, 'a (2)': 2, 'a (2) (2)': 3 },
  ]);
});
