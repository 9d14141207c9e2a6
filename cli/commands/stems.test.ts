import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readAnyUpload } from '../../formats/upload.ts';
import { scratchFolder, stipple, stippleJson } from '../../testing/processes.ts';
import { fileNames } from '../views/file-names.ts';

const folder = await scratchFolder();
const MAIZE = 'examples/maize-simulated/study.csv';
const SHORT = ['--chains', '1', '--warmup', '2', '--draws', '4', '--predictions', '0'];
const POINTS = 'x,y\n1,1\n2,3\n3,1.5\n4,4\n';

async function file(name, text) {
  await writeFile(join(folder, name), text);
  return join(folder, name);
}
await file('a.csv', POINTS);
await file('b.csv', POINTS);
await file('small.csv', 'x,y\n0,0\n2,0\n2,2\n0,2\n');
const table = (...rows) => `points,group,window\n${rows.join('\n')}\n`;
const study = await file('study.csv', table('a.csv,+/+,"rect:0,5,0,5"', 'b.csv,-/-,"disc:2,2,4"'));

describe('normalise', () => {
  it('writes a study that compare, fit and normalise take as it is', async () => {
    const out = join(folder, 'out');
    const written = join(out, 'study.csv');
    const once = await stippleJson(['normalize', study, '--out', out]);
    const twice = await stippleJson(['normalise', written]);
    const kept = ({ stems }) => stems.map(({ group, window, points }) => ({ group, window, points }));
    expect(kept(twice)).toEqual(kept(once));
    expect(await readFile(join(out, 'stem-2-after.svg'), 'utf8')).toContain('After: b');
    const { groups } = await stippleJson(['compare', written, '--model', 'pooled', ...SHORT]);
    expect(groups.map(({ name }) => name)).toEqual(['+/+', '-/-']);
    expect((await stipple(['fit', written, ...SHORT])).code).toBe(0);
  });

  it('does not write over the study that it reads', async () => {
    const { code, stderr } = await stipple(['normalise', study, '--out', folder]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('would replace')]);
  });

  it('names files safely and apart', () => {
    expect(fileNames(['A', 'a', 'a-2', '../#é 1', '?', 'study'], 'normalised')).toEqual(
      ['A', 'a-2', 'a-2-2', 'é-1', 'stem', 'study'].map((name) => `${name}-normalised`),
    );
  });
});

describe('inner-radius', () => {
  it('recovers the radii of the simulated maize, and prints the flags', async () => {
    const { groups, flags, warnings } = await stippleJson([
      'inner-radius',
      MAIZE,
      '--out',
      join(folder, 'inner'),
    ]);
    expect(groups.map(({ eta1 }) => eta1)).toEqual([expect.closeTo(0.94, 2), expect.closeTo(0.61, 2)]);
    expect(flags).toMatch(
      /^--fix 'Simulated I:eta1=0\.9\d*' --fix 'Simulated II:eta1=0\.6\d*' --scaling step$/,
    );
    expect(warnings).toEqual([]);
  });

  it('warns of windows that are not discs, of no clear jump, and of a choice at the end', async () => {
    const pines = ['inner-radius', 'examples/swedishpines.csv', '--window', 'rect:0,96,0,100'];
    expect((await stippleJson(pines)).warnings.join()).toMatch(
      /use --normalise.*no jump in density is clear/,
    );
    const { warnings, groups } = await stippleJson([...pines, '--normalise']);
    expect(warnings).toEqual([
      expect.stringContaining('far from round'),
      expect.stringContaining('no jump in density is clear'),
    ]);
    expect(groups[0].radius).toBe(1);
    expect((await stipple(['inner-radius', MAIZE, '--shares', '0.5:0.9:0.1'])).stderr).toMatch(
      'widen --shares',
    );
  });

  it('refuses a grid that runs downwards', async () => {
    expect((await stipple(['inner-radius', MAIZE, '--shares', '0.9:0.5:0.1'])).code).toBe(2);
  });
});

describe('a study table', () => {
  it.each([
    ['gone.csv,h,', /bad\.csv: row 3: the points file "gone\.csv" was not found/],
    ['b.csv,h,gone.csv', /bad\.csv: row 3: the outline file "gone\.csv" was not found/],
    ['b.csv,h,small.csv', /bad\.csv: row 3: b\.csv: 3 points lie outside the window: row 3/],
  ])('with the row %s is refused, as a file and as an upload', async (row, message) => {
    const path = await file('bad.csv', table('a.csv,g,', row));
    for (const command of ['compare', 'summarize']) {
      const { code, stderr } = await stipple([command, path]);
      expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
    }
    const names = ['bad.csv', 'a.csv', 'b.csv', 'small.csv'];
    const files = await Promise.all(
      names.map(async (name) => ({ name, bytes: await readFile(join(folder, name)) })),
    );
    await expect(readAnyUpload(files, undefined)).rejects.toThrow(message);
  });

  it('may have one group, except in a comparison', async () => {
    const path = await file('one.csv', table('a.csv,g,', 'b.csv,g,'));
    expect((await stippleJson(['summarize', path])).n).toBe(8);
    const { code, stderr } = await stipple(['compare', path]);
    expect([code, stderr]).toEqual([2, expect.stringMatching(/one\.csv: .*two groups.*"g": row 2, row 3/)]);
  });

  it('must come alone', async () => {
    const { code, stderr } = await stipple(['summarize', join(folder, 'a.csv'), study]);
    expect([code, stderr]).toEqual([2, expect.stringContaining('give it alone')]);
  });
});
