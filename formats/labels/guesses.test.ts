import { expect, it } from 'vitest';
import { contentsOf, EVERYWHERE, file, read } from '../fixtures/files.ts';
import { readFrameFiles } from '../frames.ts';
import { isStudyTable } from '../study.ts';

/** Two points for each row of labels. */
const table = (header: string, ...rows: string[]) =>
  [`x,y,${header}`, ...rows.flatMap((row, i) => [`${i},10,${row}`, `${i + 20},30,${row}`])].join('\n');
const where = (...conditions: string[][]) => ({
  where: conditions.map(([column, value]) => ({ column, value })),
});

const CELLS = table(
  'sample,genotype,treatment,sex,class',
  ...['a,wt,dry,F,CD8', 'a,wt,dry,F,CD4', 'b,wt,wet,F,CD4', 'c,ko,dry,M,CD8', 'd,ko,wet,M,CD4'],
);
const FEATURES = JSON.stringify({
  type: 'FeatureCollection',
  features: ['a CD8', 'a CD4', 'b CD4', 'b CD4'].map((labels, i) => ({
    type: 'Feature',
    geometry: { type: 'Point', coordinates: [500 + i, 500] },
    properties: { sample: labels.split(' ')[0], class: labels.split(' ')[1] },
  })),
});
const STEMS = 'sample,x,y\nstem-1,1,1\nstem-1,2,2\nstem-2,3,3\nstem-2,4,4\n';
const TWO_STEMS = 'stem-1/null/2 stem-2/null/2';

it.each([
  [
    'images numbered in each animal',
    table('animal,image,genotype', 'A,1,wt', 'A,2,wt', 'B,1,wt', 'C,1,ko'),
    {},
    'A-1/wt/2 A-2/wt/2 B-1/wt/2 C-1/ko/2',
    /"animal" and column "image" part the points into 4 patterns/,
  ],
  [
    'numbered images and no groups',
    table('image,animal', '1,A', '2,A', '1,B'),
    {},
    'A-1/null/2 A-2/null/2 B-1/null/2',
    /3 patterns/,
  ],
  [
    'fields of a sample',
    table('sample,image', 'a,1', 'a,2', 'b,1'),
    {},
    'a-1/null/2 a-2/null/2 b-1/null/2',
    /3 patterns/,
  ],
  [
    'plots of a sample',
    table('sample,plot', 'a,1', 'a,2', 'b,1'),
    {},
    'a/null/4 b/null/2',
    /--sample-column sample,plot/,
  ],
  [
    'a sample with no match',
    CELLS,
    where(['class', 'CD8']),
    'a/wt/2 c/ko/2 b/wt/0 d/ko/0',
    /empty patterns: "b", "d"/,
  ],
  ['a choice of group', CELLS, where(['genotype', 'wt']), 'a/dry/4 b/wet/2', /6 of 10/],
  [
    'a choice of samples and points',
    CELLS,
    where(['sex', 'F'], ['class', 'CD8']),
    'a/dry/2 b/wet/0',
    /"sex" .* whole samples/,
  ],
  ['shapes with no match', FEATURES, where(['class', 'CD8']), 'a/null/1 b/null/0', /empty patterns: "b"/],
  ['an empty sample last', `${STEMS}stem-3,,`, {}, `${TWO_STEMS} stem-3/null/0`, /neither x nor y/],
  [
    'an empty sample and its group last',
    'sample,group,x,y\nstem 1,wt,1,1\nstem 1,wt,2,2\nstem 1,wt,3,2\nstem 3,bm3,,\nSource: field book,,,',
    {},
    'stem 1/wt/3 stem 3/bm3/0',
    /notes .*: row 6/,
  ],
  ['a note last', `${STEMS}Measured in May,,`, {}, TWO_STEMS, /notes .*: row 6/],
  ['a word under its totals', `${STEMS}Mean,2,2\nchecked,,`, {}, TWO_STEMS, /notes .*: row 6, row 7/],
  [
    'XM and YM',
    'Image,Genotype,XM,YM\na.tif,wt,1,1\na.tif,wt,2,2\nb.tif,ko,1,1\nb.tif,ko,2,2',
    {},
    'a.tif/wt/2 b.tif/ko/2',
    /"XM"/,
  ],
  ['cell_x and cell_y', 'image,group,cell_x,cell_y\n1,g,1,1\n2,g,2,2', {}, 'f/null/2', /"cell_x"/],
  [
    'a few sampled trees',
    table('sample', 'a', 'b', ''),
    {},
    'f/null/6',
    /one pattern.*row 6.*--sample-column none/,
  ],
  [
    'one treatment',
    table('stem,treatment', '1,t', '2,t'),
    {},
    '1/t/2 2/t/2',
    /2 patterns.*--sample-column none/,
  ],
])('reads a table with %s', async (_, text, options, contents, warning) => {
  const data = await read(text, EVERYWHERE, options);
  expect(contentsOf(data).join(' ')).toBe(contents);
  expect(data.warnings.join('\n')).toMatch(warning);
});

it.each(['stem-3,5,5', 'stem-3,,'])('pools guessed samples if %s can have no window', async (row) => {
  const data = await read(STEMS + row);
  expect(data.replicates).toHaveLength(1);
  expect(data.warnings.join('\n')).toMatch(/one pattern.*"stem-3".*give the window/);
  expect(data.warnings.join('\n')).not.toMatch(/3 patterns/);
  await expect(read(STEMS + row, undefined, { sampleColumn: 'sample' })).rejects.toThrow('give the window');
});

it('never pools a study', async () => {
  const study = table('sample,group', 'a,g', 'b,h');
  await expect(read(`${study}\n5,5,c,h`)).rejects.toThrow(/"c".*give the window/);
  await expect(read(`${study}\n5,5,,h`)).rejects.toThrow(/row 6.*--sample-column none/);
});

it.each([
  'file,group,shift_x,shift_y\na,g,1,1\nb,h,2,2',
  'image,group,size_x,size_y\na.png,g,9,9\nb.png,h,8,8',
])('still knows study table %# by its files', (text) => expect(isStudyTable(file('f', text))).toBe(true));

it.each([
  ['position_x,position_y', true],
  ['x_px,y_px', true],
  ['POSITION_X,POSITION_Y', false],
  ['Centroid X px,Centroid Y px', false],
])('takes y to run down for %s, and warns if that is a guess', async (header, isGuess) => {
  const text = `${header},frame\n1,2,1\n3,4,1`;
  for (const { yDown, warnings } of [await read(text), readFrameFiles([file('f', text)], undefined, {})])
    expect([yDown, /run down/.test(warnings.join())]).toEqual([true, isGuess]);
});
