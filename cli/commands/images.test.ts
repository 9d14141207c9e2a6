import { copyFile, mkdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeImageStudy } from '../../testing/images.ts';
import { scratchFolder, stipple, stippleJson } from '../../testing/processes.ts';
import { readInputs } from '../analysis-inputs.ts';
import { imageInputs } from '../image-inputs.ts';
import { listInputs, loadWindow } from '../inputs.ts';
import { requireUploadable } from '../remote/upload.ts';
import { plainSources } from '../sources.ts';
import { findAnalysis } from '../../analyses/index.ts';

const folder = await scratchFolder();
const { table, first, second } = await writeImageStudy(folder);
const found = join(folder, 'found');
const detected = await stippleJson(['detect', table, '--pixel-size', '0.5', '--size', '8', '--out', found]);
const dataOf = async (name, paths, flags = {}) => (await readInputs(findAnalysis(name), paths, flags)).data;
const plain = ({ replicates }) => replicates.map(({ group, window, x, y }) => ({ group, window, x, y }));

it('finds the same points in a study of images as in what detect wrote of it', async () => {
  const expected = plain(await dataOf('compare', [found]));
  expect(expected.map(({ group, window, x }) => [group, window, x.length])).toEqual([
    ['wt', 'rect:0,50,0,50', 25],
    ['bm3', 'rect:0,40,0,50', 20],
  ]);
  expect([...expected[0].x]).toEqual(detected.x.map((x) => x / 2));
  expect(plain(await dataOf('compare', [join(found, 'study.csv')]))).toEqual(expected);
  expect(plain(await dataOf('fit', [join(found, 'result.json')]))).toEqual(expected);
  expect(plain(await dataOf('compare', [table], { pixelSize: 0.5, detect: { size: 8 } }))).toEqual(expected);
});

it('mixes images with point files, and says what it found', async () => {
  const points = join(folder, 'points.csv');
  await writeFile(points, 'x,y\n1,2\n30,40\n');
  const flags = ['--window', 'rect:0,60,0,100', '--detect', 'polarity=Light', '--detect', 'size=8', '--json'];
  const { stdout, stderr } = await stipple(['summarize', first, points, ...flags]);
  expect(JSON.parse(stdout)).toMatchObject({ n: 17, area: 12000, warnings: [] });
  expect(stderr).toMatch(/^Found 15 points in 1 image\./m);
});

it("gives orient a result of detect in its image's pixels, with y down", async () => {
  const { data, options } = await readInputs(findAnalysis('orient'), [found], { pattern: 'b' });
  expect(options).toMatchObject({ yDown: true, window: 'rect:0,80,0,100' });
  expect(data.replicates).toMatchObject([
    { window: 'rect:0,120,0,100', x: Float64Array.from(detected.images[1].x) },
  ]);
});

it('gives --window to the rows that have none, and names the training image', () => {
  const { window } = loadWindow('disc:50,50,40', {});
  const study = imageInputs(listInputs(plainSources([table]), undefined, {}), window, first);
  expect(study.listing.entries.map((entry) => [entry.group, entry.window?.kind])).toEqual([
    ['wt', 'disc'],
    ['bm3', 'rectangle'],
    ['training', undefined],
  ]);
  expect([study.window, study.training]).toEqual([undefined, 'a-2']);
  expect(imageInputs(listInputs(plainSources([first]), undefined, {}), window, second)).toMatchObject({
    window: 'disc:50,50,40',
    training: 'b',
  });
});

it('finds a listed file whichever way its accent is stored', async () => {
  await copyFile(first, join(folder, 'b\u00e9.png'));
  await writeFile(join(folder, 'accents.csv'), 'image,group\nbe\u0301.png,wt\n');
  expect((await dataOf('detect', [join(folder, 'accents.csv')])).images).toMatchObject([
    { name: 'b\u00e9', width: 100 },
  ]);
});

it('refuses what it cannot use, with the cause', async () => {
  const cut = join(folder, 'cut.png');
  await writeFile(cut, (await readFile(first)).subarray(0, 200));
  for (const [name, paths, flags, cause] of [
    ['fit', [first, cut], {}, 'cut.png: this PNG image is truncated'],
    ['fit', [first], { window: 'rect:0,1,0,1' }, 'a.png: the window covers less'],
    ['fit', [first], { pixelSize: -1 }, 'detect: pixelSize'],
    ['fit', ['examples/cells.csv'], { pixelSize: 2 }, 'are for images'],
    ['fit', [found], { window: 'rect:0,9,0,9' }, 'outside the window'],
    ['compare', [first], {}, 'takes a study table'],
    ['detect', ['examples/cells.csv'], {}, 'cells.csv: this is not a PNG'],
  ] as const) {
    await expect(dataOf(name, paths, flags)).rejects.toThrow(cause);
  }
  const { code, stderr } = await stipple(['fit', first, '--detect', 'sise=8']);
  expect([code, stderr]).toEqual([2, expect.stringContaining('"sise" is not one of method')]);
  const large = { file: { name: 'large.tif', bytes: new Uint8Array(2 ** 20) } };
  expect(() => requireUploadable({ entries: Array(96).fill(large) })).toThrow('96 MB, and a server takes 95');
});

it('never writes a picture over an input', async () => {
  const input = join(folder, 'clash', 'probability.png');
  await mkdir(join(folder, 'clash'));
  await copyFile(first, input);
  const { code, stderr } = await stipple([
    'detect',
    input,
    '--method',
    'neighbourhood',
    '--out',
    join(folder, 'clash'),
  ]);
  expect([code, stderr]).toEqual([2, expect.stringContaining('would replace')]);
  expect(await readFile(input)).toEqual(await readFile(first));
});
