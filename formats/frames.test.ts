import { expect, it } from 'vitest';
import { toFrameDataset } from './frames.ts';
import { readFrameUpload } from './upload.ts';

const file = (text, name = 'seen.csv') => ({ name, bytes: Buffer.from(text) });
const read = (files, options = {}, window = 'rect:0,9,0,9') => {
  const frames = readFrameUpload([files].flat(), { window, truth: options.truth }, options);
  return toFrameDataset(frames, frames.window);
};
const listed = ({ replicates }) => replicates.map(({ frame, x, y }) => [frame, [...x], [...y]]);
const FRAMES = [
  [2, [1, 5], [2, 6]],
  [3, [], []],
  [10, [3.5], [4]],
];

it.each([
  ['unsorted', 'frame,x,y\n10,3.5,4\n2,1,2\n3,,\n2,5,6', {}],
  ['saved in Europe', 'Survey data\nx;y;Frame No.\n1;2;2\n5;6;2\n;;3\n3,5;4;10,0', {}],
  ['from TrackMate', 'POSITION_X,POSITION_Y,POSITION_T,FRAME\n1,2,0.2,2\n5,6,0.2,2\n,,0.3,3\n3.5,4,1,10', {}],
  ['by year', 'year\tx\ty\n2\t1\t2\n2\t5\t6\n3\t\t\n10\t3.5\t4', {}],
  ['with the column named', 'visit,t,x,y\n2,0,1,2\n2,0,5,6\n3,0,,\n10,0,3.5,4', { frameColumn: 'Visit' }],
  ['with no header', '2,7,1,2\n2,8,5,6\n3,0,,\n10,9,3.5,4', { frameColumn: '1', columns: ['3', '4'] }],
])('reads a table that is %s, in order and with its empty frame', (_how, text, options) => {
  const dataset = read(file(text), options);
  expect([listed(dataset), dataset.warnings]).toEqual([FRAMES, []]);
});

it('joins files, boxes all their detections, and lets the truth lie outside', () => {
  const files = [
    file('frame,x,y\n10,3.5,4\n2,1,2', 'a.csv'),
    file('frame,x,y\n2,5,6\n3,,', 'b.csv'),
    file('frame,x,y\n2,-7,3', 't.csv'),
  ];
  const dataset = read(files, { truth: 't.csv' }, '');
  expect(listed(dataset)).toEqual([...FRAMES, [2, [-7], [3]]]);
  expect(dataset.replicates.map(({ group, window }) => `${group} ${window}`).slice(2)).toEqual([
    'null rect:1,5,2,6',
    'true rect:-7,5,2,6',
  ]);
  expect(dataset.warnings).toEqual([expect.stringContaining('bounding box')]);
});

it('tells of duplicates within a frame, and not of an object that stays put', () => {
  expect(read(file('frame,x,y\n1,1,1\n2,1,1')).warnings).toEqual([]);
  expect(read(file('frame,x,y\n1,1,1\n2,1,1\n2,1,1')).warnings).toEqual([
    'duplicate points were kept in frame 2',
  ]);
});

it.each([
  ['x,y\n1,2', 'seen.csv: the table has no column "frame"'],
  ['id,x,y\n1,1,2', 'it has column "id", so if one is the frame, choose it with --frame-column'],
  ['t,year,x,y\n1,1,1,2', 'the frame could be in column "t", column "year"'],
  ['frame,x,y\n1,1,2\n,3,4', 'row 3, column "frame": the cell is empty'],
  ['frame,x,y\n2024-05-01,1,2', 'row 2, column "frame": "2024-05-01" is not a number'],
  ['frame,x,y\n1,1,2\n2,30,4', 'outside the window: seen.csv row 3'],
  ['frame,x,y\n', 'no rows'],
  ['', 'the file is empty'],
])('refuses %j', (text, cause) => {
  expect(() => read(file(text))).toThrow(cause);
});
