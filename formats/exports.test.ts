import fc from 'fast-check';
import { text } from 'node:stream/consumers';
import { expect, it } from 'vitest';
import { formatCsvRow, withoutFormulaGuard } from './csv.ts';
import { chainCsv, chainFileName, drawsCsv } from './draws.ts';
import { FileNames } from './file-names.ts';
import { tableAsJson } from './tables.ts';

const NAMES = ['eta1.2[a,b]', 'eta1.2[a.b]', 'accepted__[+/+]', 'sd_beta'];
const segment = (...values: number[]) =>
  NAMES.map((_, column) => Float64Array.from(values, (value) => value * (column + 1)));
const CHAIN = [segment(0.5), segment(-Infinity, NaN, 9)];

it('keeps the layout of draws.csv that release 0.3.0 wrote', async () => {
  expect(await text(drawsCsv(NAMES, [[segment(0.5)], [segment(NaN), segment(1)]]))).toBe(
    '.chain,.iteration,.draw,"eta1.2[a,b]",eta1.2[a.b],accepted__[+/+],sd_beta\n' +
      '1,1,1,0.5,1,1.5,2\n2,1,2,NA,NA,NA,NA\n2,2,3,1,2,3,4\n',
  );
});

it("writes a chain in CmdStan's layout, under names that stay distinct", async () => {
  expect(await text(chainCsv(NAMES, CHAIN, 3))).toBe(
    'eta1_2[a_b],eta1_2[a_b]_2,accepted[+_+]__,sd_beta\n0.5,1,1.5,2\n-inf,-inf,-inf,-inf\nNaN,NaN,NaN,NaN\n',
  );
  expect([chainFileName(4, 4), chainFileName(4, 12)]).toEqual(['draws-chain-4.csv', 'draws-chain-04.csv']);
});

it('writes a table as JSON with every column, and text as it was given', () => {
  const json = (header, rows) => JSON.parse([...tableAsJson({ header, rows })].join(''));
  expect(json(['a', 'a', 'b'], [['=1', NaN, true]])).toEqual([{ a: '=1', a_2: null, b: true }]);
  expect(json(['a'], [])).toEqual([]);
  expect(json(['a'], Array(10_001).fill([1]))).toHaveLength(10_001);
});

it('starts no cell as a formula, and can drop its guard again', () => {
  const cell = fc.string({ unit: fc.constantFrom("'", '=', '+', '-', '@', 'a'), minLength: 1 });
  const guarded = fc.property(cell, (given) => {
    const written = formatCsvRow([given]).trimEnd();
    expect(written).toMatch(/^['a]/);
    expect(withoutFormulaGuard(written)).toBe(given);
  });
  fc.assert(guarded, { seed: 4 });
});

it('keeps file names inside their folder, and apart', () => {
  const names = new FileNames();
  expect(['../a.svg', '..\\A.svg', 'a\n:.png'].map((name) => names.claim(name))).toEqual([
    '..-a.svg',
    '..-A-2.svg',
    'a--.png',
  ]);
  expect(names.claim('scan.png', (name) => name === 'scan.png')).toBe('scan-2.png');
});
