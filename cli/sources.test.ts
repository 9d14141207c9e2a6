import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { findAnalysis } from '../analyses/index.ts';
import { contentsOf, roi, square, workbook, zip } from '../formats/fixtures/files.ts';
import { scratchFolder, stippleJson } from '../testing/processes.ts';
import { readInputs } from './analysis-inputs.ts';

const folder = await scratchFolder();

function saved(name: string, body: string | Uint8Array): string {
  writeFileSync(join(folder, name), body);
  return join(folder, name);
}

const CSV = 'x,y\n1,1\n2,3\n3,1';
const compared = async (path: string, flags = {}) =>
  (await readInputs(findAnalysis('compare'), [path], flags)).data;

it('compares a long table, a zip, or a study table that lists workbooks and sets of ROIs', async () => {
  const long = saved('long.csv', 'sample,genotype,x,y\na,wt,1,1\na,wt,2,2\nb,bm3,1,2\nb,bm3,2,1');
  expect(contentsOf(await compared(long))).toEqual(['a/wt/2', 'b/bm3/2']);

  const packed = saved(
    's.zip',
    zip({ 'wt/a.csv': CSV, 'wt/b.csv': CSV, 'bm3/c.csv': CSV, 'edge.csv': 'x,y\n0,0\n9,0\n0,9' }),
  );
  const data = await compared(packed, { window: 'edge.csv' });
  expect(contentsOf(data)).toEqual(['c/bm3/3', 'a/wt/3', 'b/wt/3']);
  expect(data.replicates[0].window).toBe('POLYGON ((0 0, 9 0, 0 9, 0 0))');

  saved('a.xlsx', workbook({ A: [['x', 'y'], ...square(1, 1, 2)] }));
  saved('b.zip', zip({ 'b.roi': roi('points', square(1, 1, 1)) }));
  const study = saved(
    'study.xlsx',
    workbook({
      A: [
        ['file', 'genotype'],
        ['a.xlsx', 'wt'],
        ['b.zip', 'bm3'],
      ],
    }),
  );
  expect(contentsOf(await compared(study, { window: 'hull' }))).toEqual(['a/wt/4', 'b/bm3/4']);
  await expect(compared(saved('plain.csv', CSV))).rejects.toThrow(/--sample-column and --group-column/);
});

it('takes the reading flags', async () => {
  const rows = [
    ['kind', 'e', 'n'],
    ['a', 6.5, 46],
    ['b', 6.501, 46],
    ['a', 6.501, 46.001],
    ['a', 6.6, 46],
    ['c', 6.5, 46.001],
  ];
  const flags =
    '--sheet B --columns e,n --where kind=a --where kind=b --coordinates lonlat --clip --window disc:6.5,46,200';
  const result = await stippleJson([
    'summarize',
    saved('book.xlsx', workbook({ A: [['x', 'y']], B: rows })),
    ...flags.split(' '),
  ]);
  expect(result).toMatchObject({ n: 3, area: expect.closeTo(4e4 * Math.PI) });
  expect(result.warnings.join()).toMatch('projected to metres');
});
