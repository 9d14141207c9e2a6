import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  contentsOf,
  damaged,
  EVERYWHERE,
  expectReadOrRefused,
  pairs,
  pairsOf,
  quarters,
  read,
} from '../fixtures/files.ts';

/** Two points for each row of labels. */
const table = (header: string, ...rows: string[]) =>
  [`${header},x,y`, ...rows.flatMap((row, i) => [`${row},${i},1`, `${row},${i + 1},2`])].join('\n');

const ONLY_PARTED = /^f: column "sample" parts the points into 2 patterns.*$/;

it('gives back each sample of a long table, in any order of rows', () =>
  fc.assert(
    fc.asyncProperty(fc.array(pairs(quarters), { minLength: 2, maxLength: 5 }), async (drawn) => {
      const samples = drawn.map((points) => [[0, 0], ...points]);
      const rows = samples.flatMap((points, s) =>
        points.map((point, i) => ({ i, text: `s${s};${point.join(';')};g${s % 2}` })),
      );
      const data = await read(
        ['Sample ID;x;y;Genotype', ...rows.sort((a, b) => a.i - b.i).map(({ text }) => text)].join('\n'),
        EVERYWHERE,
      );
      expect(data.replicates.map(({ name, group }, s) => [name, group, pairsOf(data, s)])).toEqual(
        samples.map((points, s) => [`s${s}`, `g${s % 2}`, points]),
      );
    }),
    { seed: 1, numRuns: 40 },
  ));

it.each([
  [
    'numbered afresh in each group',
    table('stem,genotype', '1,wt', '2,wt', '1,bm3'),
    {},
    'wt-1/wt/2 wt-2/wt/2 bm3-1/bm3/2',
    /several groups.*"1"/,
  ],
  [
    'with no groups',
    table('Image', 'a.tif', 'b.tif'),
    {},
    'a.tif/null/2 b.tif/null/2',
    /2 patterns.*--sample-column none/,
  ],
  ['pooled on request', table('sample', 'a', 'b'), { sampleColumn: 'none' }, 'f/null/4', /^$/],
  ['of subplots', table('plot', 'a', 'b'), {}, 'f/null/4', /read as one pattern.*--sample-column plot/],
  ['of one sample', table('sample,genotype', 'a,wt'), {}, 'f/null/2', /^$/],
  ['whose samples are points', 'sample,x,y\na,1,1\nb,2,2', {}, 'f/null/2', /^$/],
  [
    'with an empty sample',
    `${table('sample,group', 'a,g', 'b,g')}\nc,h,,`,
    {},
    'a/g/2 b/g/2 c/h/0',
    /skipped: row 6/,
  ],
  ['with merged cells', table('sample,group', 'a,g', 'a,', "b,'-/-"), {}, 'a/g/4 b/-/-/2', ONLY_PARTED],
  [
    'with odd spaces',
    table('sample,group', 'a 1,w t', 'a\u00a01,w  t', 'b,g'),
    {},
    'a 1/w t/4 b/g/2',
    ONLY_PARTED,
  ],
  [
    'with two factors',
    table('sample,treatment,genotype', 'a,dry,g', 'b,wet,G'),
    {},
    'a/g/2 b/G/2',
    /only by case.*not column "treatment"/s,
  ],
  [
    'named by two columns',
    table('m,s,k', '1,1,g', '1,2,g'),
    { sampleColumn: 'm,s', groupColumn: '3' },
    '1-1/g/2 1-2/g/2',
    /^$/,
  ],
  [
    'filtered',
    table('sample,z', 'a,1.0', 'b,1', 'b,2'),
    { sampleColumn: 'sample', where: [{ column: 'z', value: '1' }] },
    'a/null/2 b/null/2',
    /4 of 6 were kept/,
  ],
])('reads a table %s', async (_, text, options, contents, warning) => {
  const data = await read(text, EVERYWHERE, options);
  expect(contentsOf(data).join(' ')).toBe(contents);
  expect(data.warnings.join('\n')).toMatch(warning);
});

it("takes each sample's window from its column", async () => {
  const { replicates } = await read(
    table('sample,group,window', 'a,g,"disc:0,0,9"', 'b,h,box', 'c,h,'),
    EVERYWHERE,
  );
  expect(replicates.map(({ window }) => window)).toEqual([
    'disc:0,0,9',
    'rect:1,2,1,2',
    'disc:0,0,100000000',
  ]);
});

it.each([
  [
    table('animal,section,group', '1,1,g', '1,2,g', '2,1,h'),
    {},
    /"animal", column "section".*animal,section, with --sample-column/,
  ],
  [table('sample,group', 'a,g', 'b,h', ',h'), {}, /row 6, column "sample": the cell is empty/],
  [
    `${table('sample,group', 'a,g', 'b,h')}\na,gg,7,7`,
    {},
    /row 6 has the group "gg", but the rest of sample "a" has "g"/,
  ],
  [table('sample', 'a', 'b'), { groupColumn: 'line' }, /no column "line", but "sample".*--group-column/],
  [
    table('sample,group', 'a,g', 'b,h'),
    { columns: ['x', 'y'], boxColumns: ['w', 'h'] },
    /expected columns "w" and "h"/,
  ],
])('refuses table %#', (text, options, message) =>
  expect(read(text, EVERYWHERE, options)).rejects.toThrow(message),
);

it('leaves out points beyond the window only on request', async () => {
  const text = table('sample,group', 'a,g', 'b,h');
  await expect(read(text, 'rect:0,1,0,9')).rejects.toThrow(
    /sample "b": a point lies outside the window: row 5.*--clip/,
  );
  const data = await read(text, 'rect:0,1,0,9', { clip: true });
  expect([contentsOf(data), data.warnings]).toEqual([
    ['a/g/2', 'b/h/1'],
    [expect.stringMatching(ONLY_PARTED), expect.stringMatching(/left out: row 5/)],
  ]);
});

it('reads four unnamed columns as a box, and says which kind it took them for', async () => {
  const options = { columns: ['3', '4'], boxColumns: ['5', '6'] } as const;
  const data = await read('1,1,100,200,10,20\n1,2,300,400,30,40', undefined, options);
  expect([pairsOf(data), data.warnings[0]]).toEqual([
    [
      [105, 210],
      [315, 420],
    ],
    expect.stringContaining('a corner and a size'),
  ]);
});

it.each([
  table('sample,group,window', 'a,g,hull', 'b,h,"disc:0,0,9"'),
  'image,xmin,ymin,xmax,ymax\na,1,2,3,4\na,5,1,7,9\nb,1,1,2,2\nb,3,3,4,5',
  `lat;lon\n46°16'12"N;6°33'E\n46,271;6,551\nMean;1`,
])('reads or refuses table %# when damaged', (text) => expectReadOrRefused(damaged(text), 80));
