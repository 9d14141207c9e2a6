import fc from 'fast-check';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import {
  contentsOf,
  damaged,
  doubles,
  EVERYWHERE,
  expectReadOrRefused,
  file,
  pairs,
  pairsOf,
  read,
  roi,
  square,
  workbook,
  workbookParts,
  zip,
} from '../fixtures/files.ts';
import { inspectFiles } from '../inspect.ts';
import { readAnyUpload, readFrameUpload } from '../upload.ts';
import { unpack } from './unpack.ts';

const CSV = 'x,y\n1,1\n2,3';
const SHEET = [
  ['x', 'y'],
  [1, 1],
  [2, 3],
];
const windowsOf = ({ replicates }) => replicates.map(({ window }) => window);

describe('a workbook', () => {
  it('gives back its numbers exactly, whatever is said of other files', () =>
    fc.assert(
      fc.asyncProperty(pairs(fc.oneof(doubles, fc.constantFrom(1.234, 987))), async (points) => {
        const book = workbook({
          Data: [['Plot 7'], [], [null, 'X (µm)', 'Y (µm)'], ...points.map((point) => [null, ...point])],
        });
        expect(pairsOf(await read(book, EVERYWHERE, { decimal: ',', encoding: 'shift_jis' }))).toEqual(
          points,
        );
      }),
      { seed: 1, numRuns: 20 },
    ));

  it.each([
    [
      'numbers typed as text',
      [
        ['x', 'y'],
        ['1,5', 2],
        [1.234, '4'],
      ],
    ],
    ['a CSV file in one column', [['x,y'], ['1.5,2'], ['1.234,4']]],
  ])('reads %s', async (_, rows) => {
    expect(pairsOf(await read(workbook({ A: rows })))).toEqual([
      [1.5, 2],
      [1.234, 4],
    ]);
  });

  it('has a pattern in each sheet of points, and may hold their window', async () => {
    const book = workbook({
      Notes: [['By whom']],
      A: SHEET,
      Empty: [],
      'B 1.5': SHEET,
      Outline: [['x', 'y'], ...square(0, 0, 5)],
    });
    const data = await read(book);
    expect(contentsOf(data)).toEqual(['A/null/2', 'B 1.5/null/2']);
    expect(windowsOf(data)[1]).toBe('POLYGON ((0 0, 5 0, 5 5, 0 5, 0 0))');
    expect(data.warnings).toEqual([expect.stringMatching(/skipped: "Notes"; .*--sheet/)]);
    expect(contentsOf(await read(book, undefined, { sheet: '4' }))).toEqual(['f/null/2']);
    await expect(read(book, undefined, { sheet: 'C' })).rejects.toThrow(/no sheet "C", but "Notes", "A"/);
  });

  it('may be a whole study, or hold frames', async () => {
    const study = workbook({
      A: SHEET,
      B: SHEET,
      Study: [
        ['points', 'group'],
        ['a', 'wt'],
        ['B', 'bm3'],
      ],
    });
    expect(contentsOf(await read(study))).toEqual(['A/wt/2', 'B/bm3/2']);
    const frames = workbook({
      A: [
        ['frame', 'x', 'y'],
        [1, 1, 1],
        [2, 2, 3],
      ],
    });
    expect(readFrameUpload(await unpack([file('f', frames)]), {}, {}).seen).toHaveLength(2);
  });

  it("names a fault by the sheet's own row", () =>
    expect(read(workbook({ A: [[], ['x', 'y'], [1, 2], [], [3, 'four']] }))).rejects.toThrow(
      'f/A: row 5, column "y": "four"',
    ));

  it('is read or refused when a part is damaged', () => {
    const parts = workbookParts({ A: SHEET });
    const bodies = fc
      .constantFrom(...Object.keys(parts))
      .chain((name) => damaged(parts[name]).map((part) => zip({ ...parts, [name]: part }, 0)));
    return expectReadOrRefused(bodies, 60);
  });
});

describe('a zip', () => {
  it('gives back what was packed, at any depth and under any name', () =>
    fc.assert(
      fc.asyncProperty(
        pairs(doubles),
        fc.constantFrom('a.csv', 'Größe/試料.txt', 'in\\a.csv', '../a.csv'),
        async (points, name) => {
          const packed = zip({ 'inner.zip': zip({ [name]: gzipSync(`x,y\n${points.join('\n')}`) }) });
          expect(pairsOf(await read(packed, EVERYWHERE))).toEqual(points);
        },
      ),
      { seed: 2, numRuns: 20 },
    ));

  it('holds a study table and its files, among clutter', async () => {
    const data = await read(
      zip({
        'trial/study.csv': 'points,group,window\nwt/1.xlsx,wt,o.roi\nbm3/RoiSet.zip,bm3,box',
        'trial/wt/1.xlsx': workbook({ A: SHEET }),
        'trial/wt/~$1.xlsx': 'lock',
        'trial/bm3/RoiSet.zip': zip({ 'a.roi': roi('points', square(1, 1, 2)) }),
        'trial/o.roi': roi('rectangle', square(0, 0, 4)),
        'trial/old.zip': 'PK\x03\x04 cut short',
        'trial/.DS_Store': '\0\0',
        '__MACOSX/trial/._study.csv': '\0\x05',
      }),
    );
    expect(contentsOf(data)).toEqual(['1/wt/2', 'RoiSet/bm3/4']);
    expect(windowsOf(data)).toEqual(['POLYGON ((4 4, 0 4, 0 0, 4 0, 4 4))', 'rect:1,3,1,3']);
    expect(data.warnings[0]).toMatch(/not used: f\/trial\/old\.zip$/);
  });

  it('has its groups in folders and its windows by name, without a study table', async () => {
    const files = {
      'wt/s10.csv': CSV,
      'wt/s2.csv': CSV,
      'wt/s2_outline.txt': 'disc:0,0,9',
      'bm3/s1.csv': CSV,
      'window.wkt': 'rect:0,5,0,5',
      'README.txt': '1 2',
      'macro.ijm': 'run("Measure");',
    };
    const data = await read(zip(files));
    expect(contentsOf(data)).toEqual(['s1/bm3/2', 's2/wt/2', 's10/wt/2']);
    expect(windowsOf(data)).toEqual(['rect:0,5,0,5', 'disc:0,0,9', 'rect:0,5,0,5']);
    expect(data.warnings.join('\n')).toMatch(
      /folders "bm3", "wt".*not read as points: f\/macro\.ijm, f\/README\.txt/s,
    );
    await expect(read(zip({ ...files, 'wt/s3.csv': 'a,b\n1,2' }))).rejects.toThrow(
      'f/wt/s3.csv: expected columns',
    );
  });

  it('never gives other points when damaged', async () => {
    const packed = zip({ 'a.csv': CSV }, 0);
    await expectReadOrRefused(damaged(packed), 100);
    packed[Buffer.from(packed).indexOf('2,3')]++;
    await expect(read(packed)).rejects.toThrow('f: the file is damaged');
  });
});

describe('the limits', () => {
  const stating = (offset: number, change: (bytes: Buffer, at: number) => void, signature = 'PK\x01\x02') => {
    const bytes = Buffer.from(zip({ 'a.csv': CSV.repeat(99) }));
    change(bytes, bytes.indexOf(signature) + offset);
    return bytes;
  };
  const tall = workbookParts({ A: SHEET });
  tall['xl/worksheets/sheet1.xml'] = tall['xl/worksheets/sheet1.xml'].replace('r="3"', 'r="9000000"');

  it.each(
    [
      [
        stating(24, (bytes, at) => bytes.writeUInt32LE(2e9, at)),
        'unpacks to 2,000 MB or more, and the limit is 1,000',
      ],
      [stating(24, (bytes, at) => bytes.writeUInt32LE(9, at)), 'damaged'],
      [stating(8, (bytes, at) => bytes.writeUInt16LE(1, at)), 'a.csv is locked with a password'],
      [
        stating(10, (bytes, at) => bytes.writeUInt16LE(60000, at), 'PK\x05\x06'),
        'files, and the limit is 10,000',
      ],
      [zip(tall), 'a sheet has 9,000,000 rows or more'],
      [`x,y\n1,2${'\n'.repeat(5e6)}3,4`, 'has 5,000,001 rows, and the limit is 5,000,000'],
    ].map(([body, message]) => [message, body]),
  )('refuse with "%s"', (message, body) => expect(read(body)).rejects.toThrow(message as string));
});

it('says what each file is, and hands over files that can be read', async () => {
  const packed = zip({
    'a.xlsx': workbook({ A: SHEET, B: SHEET }),
    'bad.csv': 'u,v\n1,2',
    'long.csv': 'sample,genotype,x,y\na,g,1,1\na,g,2,2\nb,h,1,2\nb,h,2,1',
    'o.roi': roi('oval', square(0, 0, 9)),
  });
  const found = await inspectFiles([file('s.zip', packed), file('cut.zip', packed.subarray(0, 99))]);
  expect(found).toMatchObject([
    { name: 's.zip/a.xlsx', kind: 'points', sheets: ['A', 'B'], table: { x: 0, y: 1 } },
    {
      kind: 'unreadable',
      problem: expect.stringContaining('--columns'),
      table: { columns: ['u', 'v'], rows: [['1', '2']] },
    },
    { kind: 'long table', table: { sample: 0, group: 1, x: 2, y: 3 } },
    { kind: 'outline', regions: ['o'] },
    { name: 'cut.zip', kind: 'unreadable' },
  ]);
  expect(contentsOf(await readAnyUpload([found[0].file], undefined))).toEqual(['A/null/2', 'B/null/2']);
});
