import { expect, it } from 'vitest';
import { createDataset } from './data.ts';
import { editDataset } from './editing.ts';

const SQUARE = 'rect:0,10,0,10';
const study = (warnings = []) =>
  createDataset(
    [
      { name: 'a', group: 'wt', window: 'rect:1,9,1,8', x: [1, 9, 5, 5], y: [1, 1, 8, 3] },
      { name: 'b', group: 'wt', window: SQUARE, x: [2, 4], y: [2, 4] },
    ],
    warnings,
  );
const pointsOf = ({ x, y }) => [...x].map((value, i) => [value, y[i]]);

it('counts indices in the old pattern, keeps the order, and leaves the original alone', () => {
  const data = { ...study(), yDown: true };
  const change = { position: 0, remove: [0, 2], move: [{ index: 3, x: 6, y: 4 }], add: [{ x: 2, y: 7 }] };
  const edited = editDataset(data, [change]).data;
  expect(pointsOf(edited.replicates[0])).toEqual([
    [9, 1],
    [6, 4],
    [2, 7],
  ]);
  expect([edited.replicates[1], edited.yDown]).toEqual([data.replicates[1], true]);
  expect(data.replicates).toEqual(study().replicates);
});

it('drops, renames and regroups', () => {
  const { data, kept } = editDataset(study(), [
    { position: 0, drop: true },
    { position: 1, name: ' a ', group: '' },
  ]);
  expect([kept, data.replicates]).toMatchObject([[1], [{ name: 'a', group: null }]]);
});

it('loses points to a smaller window only when told to, and then says so', () => {
  const change = { position: 1, window: 'disc:2,2,1' };
  expect(() => editDataset(study(), [change])).toThrow('b: a point lies outside the window: point 2 (4, 4)');
  const { data } = editDataset(study(), [{ ...change, clip: true }]);
  expect(pointsOf(data.replicates[1])).toEqual([[2, 2]]);
  expect(data.warnings).toEqual(['points outside the window were left out: 1 of 2 in b']);
});

it('draws a hull around the new points, and warns of it until there is a real window', () => {
  const boxed = study(['a.csv: no window was given, so the bounding box was used']);
  expect(editDataset(boxed, [{ position: 1, window: 'rect:0,5,0,5' }]).data.warnings).toEqual([
    'a: no window was given, so the bounding box was used',
  ]);
  const { data } = editDataset(boxed, [{ position: 0, window: 'hull', add: [{ x: 5, y: 20 }] }]);
  expect(data.replicates[0].window).toBe('POLYGON ((1 1, 9 1, 5 20, 1 1))');
  expect(data.warnings).toEqual([expect.stringMatching(/^a: the window is the convex hull/)]);
  expect(editDataset(data, [{ position: 0, window: 'rect:0,20,0,20' }]).data.warnings).toEqual([]);
});

it('looks for duplicates again when points change', () => {
  const { data } = editDataset(study(), [{ position: 1, add: [{ x: 2, y: 2 }] }]);
  expect(data.warnings).toEqual(['b: duplicate points were kept: point 3 repeats point 1']);
  expect(editDataset(data, [{ position: 1, remove: [2] }]).data.warnings).toEqual([]);
});

it.each([
  [[{ position: 2 }], 'position must be from 0 to 1'],
  [[{ position: 0 }, { position: 0 }], 'position 0 is changed twice'],
  [[{ position: 1, remove: [2] }], 'b: there is no point at index 2'],
  [[{ position: 1, name: 'a' }], 'the name "a" is used twice'],
  [[{ position: 1, window: 'POLYGON ((0 0, 9 9, 9 0, 0 9, 0 0))' }], /^b: window: /],
  [
    [
      { position: 0, drop: true },
      { position: 1, remove: [0, 1] },
    ],
    'has no points',
  ],
  [[0, 1].map((position) => ({ position, drop: true })), 'drop everything'],
])('refuses %j', (changes, message) => {
  expect(() => editDataset(study(), changes)).toThrow(message);
});
