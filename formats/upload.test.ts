import { describe, expect, it } from 'vitest';
import { readUpload } from './upload.ts';

const file = (name: string, text = 'x,y\n1,1') => ({ name, bytes: Buffer.from(text) });
const study = (name: string, ...paths: string[]) =>
  file(name, `points,group\n${paths.map((path) => `${path},g`).join('\n')}`);
const RECT = 'rect:0,5,0,5';

describe('readUpload', () => {
  it('reads point files, leaving out the one that is the window', () => {
    const { replicates } = readUpload([file('a.csv'), file('o.txt', RECT), file('b.csv')], 'o.txt');
    expect(replicates.map(({ name, window }) => `${name} ${window}`)).toEqual([`a ${RECT}`, `b ${RECT}`]);
  });

  it('matches by relative path, then by name, and lists what is left over', () => {
    const table = study('top/s.csv', 'b/p.csv', 'a/p.csv', 'C:\\data\\Q.csv');
    const files = [
      file('top/a/p.csv'),
      file('top/b/p.csv', 'x,y\n2,2'),
      file('q.csv'),
      file('notes.txt'),
      table,
    ];
    const { replicates, warnings } = readUpload(files, RECT);
    expect(replicates.map(({ x }) => x[0])).toEqual([2, 1, 1]);
    expect(warnings).toEqual([expect.stringMatching(/not used: notes\.txt$/)]);
  });

  it.each([
    [[study('s.csv', 'p.csv'), file('a/p.csv'), file('b/p.csv')], RECT, /row 2.*ambiguous/],
    [[study('s.csv', 'a/p.csv', 'b/p.csv'), file('p.csv')], RECT, /row 3.*both match/],
    [[study('s.csv', 'p.csv'), study('t.csv', 'p.csv')], RECT, /one study table.*s\.csv, t\.csv/],
    [[file('p.csv')], 'o.wkt', /"o\.wkt" is not/],
    [[], undefined, /no points/],
  ])('refuses upload %#', (files, window, message) => {
    expect(() => readUpload(files, window)).toThrow(message);
  });
});
