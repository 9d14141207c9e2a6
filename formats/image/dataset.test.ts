import { expect, it } from 'vitest';
import { datasetSha256, createDataset } from '../../analyses/index.ts';
import { dotsPng } from '../../testing/images.ts';
import { readAnyUpload } from '../upload.ts';

const text = (name, content) => ({ name, bytes: Buffer.from(content) });
const [a, b] = [
  { name: 'wt/stem.png', bytes: await dotsPng(1) },
  { name: 'bm3/stem.png', bytes: await dotsPng(2) },
];
const STUDY = text('study.csv', 'Image;Group;Window\nwt/stem.png;wt;\nbm3\\stem.png;bm3;disc:20,20,10\n');

it('reads a study of images, with its groups and windows', async () => {
  const { images, replicates, warnings } = await readAnyUpload([b, STUDY, a], 'rect:0,20,0,50');
  expect([replicates, warnings]).toEqual([[], []]);
  expect(images).toMatchObject([
    { name: 'stem', group: 'wt', width: 20, window: 'rect:0,20,0,50' },
    { name: 'stem-2', group: 'bm3', width: 40, window: 'disc:20,20,10' },
  ]);
});

it('names the row of a damaged image, and the points among images', async () => {
  await expect(readAnyUpload([STUDY, a, text(b.name, '')], undefined)).rejects.toThrow(
    'study.csv: row 3: bm3/stem.png: the file is empty',
  );
  await expect(readAnyUpload([a, text('p.csv', 'x,y\n1,2')], undefined)).rejects.toThrow('not images: p.csv');
});

it('fingerprints all that a result depends on, and patterns as before', async () => {
  const [image] = (await readAnyUpload([a], undefined)).images;
  const hashOf = (change) =>
    datasetSha256({ replicates: [], warnings: [], images: [{ ...image, ...change }] });
  const changes = [
    {},
    { group: 'wt' },
    { window: 'disc:9,9,9' },
    { focal: 50 },
    { width: image.height, height: image.width },
    { samples: image.samples.with(7, 0) },
  ];
  expect(new Set(changes.map(hashOf)).size).toBe(changes.length);
  expect(hashOf({ name: 'other' })).toBe(hashOf({}));
  expect(datasetSha256(createDataset([{ window: 'rect:0,3,0,3', x: [1], y: [2] }]))).toBe(
    '4b1cae3f567a121281aca023a31a86cb2b92b8bf5b2e34c49c9711d693be91fe',
  );
});
