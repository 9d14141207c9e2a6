import { describe, expect, it } from 'vitest';
import { parseWindow } from '../core/geometry/window-text.ts';
import { readPointFile } from './points.ts';
import type { ReadOptions } from './source.ts';

function read(text: string, options: ReadOptions = {}) {
  const file = { name: 'p.csv', bytes: Buffer.from(text) };
  const { x, y, warnings } = readPointFile(file, parseWindow('disc:0,0,1e9'), options);
  return { points: Array.from(x, (value, i) => `${value} ${y[i]}`).join(', '), warnings };
}

const POINTS = '1.5 2, -3 4, 5 6';

describe('the layout of a table', () => {
  it.each([
    ['a sep= line', 'sep=;\nx;y\n1,5;2\n-3;4\n5;6'],
    ['a title and settings', 'Plot of x and y\nScale,0.5\n\nx,y\n1.5,2\n-3,4\n5,6'],
    ['a title that starts with a quote', '"North" plot\nx,y\n1.5,2\n-3,4\n5,6'],
    ['comments', '# x, y in mm\nx,y\n1.5,2\n# the rest\n-3,4\n5,6'],
    ["NumPy's header", '# y x\n2 1.5\n4 -3\n6 5'],
    ['a comment and no header', '# x and y in mm\n1.5 2\n-3 4\n5 6'],
    ['blank rows and cells', 'x,y,,\n1.5,2,,\n,,,\n  \n-3,4\n5,6,,,,'],
    ['a units row', 'id,x,y\n,µm,[µm]\n1,1.5,2\n2,-3,4\n3,5,6'],
    ['units between spaces', 'x (mm)  y (mm)\n1.5  2\n-3 \t4\n5 6'],
    ['a header over two lines', '"x\n(mm)","y\n(mm)"\n1.5,2\n-3,4\n5,6'],
    ['qualified names', 'Centroid Y µm\tCentroid X µm\tXM\tYM\n2\t1.5\t0\t0\n4\t-3\t0\t0\n6\t5\t0\t0'],
    ['eastings', 'Northing,Easting_m\n2,1.5\n4,-3\n6,5'],
    ['TrackMate', 'POSITION_X,POSITION_Y\nX,Y\nX,Y\n(micron),(micron)\n1.5,2\n-3,4\n5,6'],
    ['napari', 'index,axis-0,axis-1\n0,2,1.5\n1,4,-3\n2,6,5'],
    ["R's write.csv", '"","X","x","y"\n"1",1,1.5,2\n"2",2,-3,4\n"3",3,5,6'],
    ["R's write.table", '"x" "y"\n"7" 1.5 2\n"2" -3 4\n"9" 5 6'],
    ['unquoted row names', 'x\ty\n1\t1.5\t2\n2\t-3\t4\n3\t5\t6'],
    ['row names saved again by a spreadsheet', 'x,y,\n1,1.5,2\n2,-3,4\n3,5,6'],
    ['no header', '1.5,2\n-3,4\n5,6'],
    ['no header and decimal commas', '1,5;2\n-3;4\n5;6'],
    ['no header, but row numbers', '1 1.5 2\n2 -3 4\n3 5 6'],
    ['no header, but labels', 'a,1.5,2\nb,-3,4\nc,5,6'],
    ['made-up names', 'V1,V2\n1.5,2\n-3,4\n5,6'],
    ['pandas without names', ',0,1\n0,1.5,2\n1,-3,4\n2,5,6'],
    ['labels with a hash', 'id,x,y\n#1,1.5,2\n#2,-3,4\n#3,5,6'],
    ['Markdown', '| x | y |\n|---|---|\n| 1.5 | 2 |\n| -3 | 4 |\n| 5 | 6 |'],
    ['typographic characters', 'x,y\n\u00a01.5\u00a0,２\n\u22123,4e0\n+5,6.'],
  ])('reads %s', (_, text) => {
    expect(read(text)).toEqual({ points: POINTS, warnings: [] });
  });

  it.each([
    ['x,y,id\n1.5,2,a\n,,b\n-3,4,c\n5,6,d', /neither x nor y.*row 3/],
    ['x,y\nNA,NA\n1.5,2\n-3,4\n#N/A,#N/A\n5,6', /neither x nor y.*row 2, row 5/],
    ['x\ty\tz\n1.5\t2\t3\n\t4\t5\n-3\t4\n7\tNaN\t5\n5\t6', /lack a coordinate.*row 3, row 5/],
    [`x,y,z\n${',,1\n'.repeat(6)}1.5,2\n,,1\n-3,4\n5,6`, /rows 2 to 7, 9 \(7 in all\)/],
    ['id,x,y\na,1.5,2\nb,-3,4\nc,5,6\nMean,1,2\nSD,0,1', /totals or notes.*row 5, row 6/],
    ['x,y\n1.5,2\n-3,4\n5,6\n\nSource: field book, page 2', /totals or notes.*row 6/],
    ['xmin,ymin,xmax,ymax\n1,1,2,3\n-4,4,-2,4\n0,0,10,12', /centre of a box, given by two corners/],
    ['bbox-0,bbox-1,bbox-2,bbox-3\n1,1,3,2\n4,-4,4,-2\n0,0,12,10', /bbox-1, bbox-0, bbox-3, bbox-2/],
    ['x,y,w,h\n1.5,2,1,1\n-3,4,1,1\n5,6,1,1', /corners of boxes, give --columns x,y,w,h/],
    ['x,y\n1.5,2\n#7,8\n-3,4\n5,6', /commented-out.*row 3/],
    ['7,8\nx,y\n1.5,2\n-3,4\n5,6', /not read: row 1/],
    ['x,y\n-,-\n1.5,2\n-3,4\n5,6', /row 2 has dashes/],
    ['tree_x,tree_y\n1.5,2\n-3,4\n5,6', /x was read from column "tree_x"/],
  ])('warns about %j', (text, warning) => {
    expect(read(text)).toEqual({ points: POINTS, warnings: [expect.stringMatching(warning)] });
  });

  it('warns that boxes with a top are centred, and taken to have y down', () => {
    expect(read('bb_left,bb_top,bb_width,bb_height\n1,1,1,2\n-4,4,2,0\n0,0,10,12')).toEqual({
      points: POINTS,
      warnings: [
        expect.stringMatching(/a corner and a size: bb_left/),
        expect.stringMatching(/"bb_top" .* run down/),
      ],
    });
  });

  it.each([
    ['x,y\n1,2\n3,abc', 'p.csv: row 3, column "y": "abc" is not a number'],
    ['x,y\n1,2\n#DIV/0!,4', 'row 3, column "x"'],
    ['x,y\n1,10²', 'is not a number'],
    ['x,y\n1,1e999', 'is not a number'],
    ['x,y\n1,2\n3', 'row 3, column "y": the cell is empty'],
    ['x,y,note\n1,2,"two\nlines"\n3,?,', 'row 4, column "y"'],
    ['x,y\n7,5,2,5', 'row 2 has 4 cells'],
    ['x,y\n7,5,2\n3,5,4', 'row 2 has 3 cells'],
    ['id x y z\n1 2 3 4\n2 3 4', 'row 3 has 3 cells'],
    ['x,y,note\n1,2,"open\n3,4,b', 'row 2: a quotation mark'],
    ['x,y,note\n1,2,"\n3,4,"\n5,6,c', 'row 2: a quotation mark'],
    ['x,y\n1,2\nx,y\n3,4', 'row 3, column "x"'],
    ['7,2,3\n4,5,6\n1,1,1', /row 1 has 3 numbers.*--columns/],
    ['1.5,oops\n3,4', /row 1 has "1.5", "oops"/],
    ['id,x\n1,2', /expected columns "x" and "y".*--columns/],
    ['x_px,y_px,x_mm,y_mm\n1,2,3,4', /more than once.*--columns/],
    ['POLYGON ((0 0, 1 0, 1 1, 0 0))', 'not a table of points'],
  ])('refuses %j', (text, message) => {
    expect(() => read(text)).toThrow(message);
  });

  it('takes columns by name or position', () => {
    const text = 'Title\nx,y,A (mm),B\n9,9,1,2';
    expect(read(text, { columns: ['a', 'b'] }).points).toBe('1 2');
    expect(read(text, { columns: ['4', '3'] }).points).toBe('2 1');
    expect(read('7,2,3\n4,5,6', { columns: ['1', '3'] }).points).toBe('7 3, 4 6');
    expect(() => read(text, { columns: ['a', 'c'] })).toThrow('"a" and "c", but row 2');
    expect(() => read(text, { columns: ['1', '5'] })).toThrow('between 1 and 4');
    expect(() => read(text, { columns: ['x', 'x'] })).toThrow('same column');
  });

  it('reads on past the rows that it samples', () => {
    const rows = Array.from({ length: 2000 }, (_, i) => `"${i}",${i},1`);
    expect(() => read(['id,x,y', ...rows, 'last,1,?'].join('\n'))).toThrow('row 2002, column "y"');
  });
});

describe('the decimal mark', () => {
  it.each([
    ['x,y\n1.234,5', '1.234 5'],
    ['x;y\n1,234;5,678', '1.234 5.678'],
    ['x\ty\n1,234\t0,5', '1.234 0.5'],
    ['x;y;area\n1.234;5.678;0.5', '1.234 5.678'],
    ['x,y\n"1,234.5","2,000"', '1234.5 2000'],
    ['x;y\n1.234,5;2.000', '1234.5 2000'],
    ['x;y\n974.353;6.581.642', '974353 6581642'],
    ['x;y\n1\u202f234,5;2 000', '1234.5 2000'],
    ["x;y\n1'234.5;2", '1234.5 2'],
  ])('is evident in %j', (text, points) => {
    expect(read(text)).toEqual({ points, warnings: [] });
  });

  it.each(['x\ty\n1,234\t5,678', 'x,y\n"1,234",987', 'x;y\n1.234;987', 'x;y\n1,234;987', 'x;y\n1.234;0,5'])(
    'is ambiguous in %j',
    (text) => {
      expect(() => read(text)).toThrow(/row 2, column "x".*--decimal/);
    },
  );

  it('is taken as a point, with a warning, where that is only likely', () => {
    expect(read('x;y\n1.234;5.678')).toEqual({
      points: '1.234 5.678',
      warnings: [expect.stringMatching('--decimal')],
    });
  });

  it('follows the option', () => {
    expect(read('x;y\n1.234;987', { decimal: ',' }).points).toBe('1234 987');
    expect(read('x;y\n1.234;987', { decimal: '.' }).points).toBe('1.234 987');
    expect(() => read('x;y\n1.5;2', { decimal: ',' })).toThrow('"1.5" is not a number with --decimal ,');
  });

  it('cannot change within a file', () => {
    expect(() => read('x;y\n1.5;2\n3;4,5')).toThrow(/mixed: row 2.*row 3/);
  });
});
