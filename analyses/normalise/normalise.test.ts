import { describe, expect, it } from 'vitest';
import { createDataset } from '../data.ts';
import { normaliseDataset } from './normalise-dataset.ts';
import { normalise } from './normalise.ts';

const HOLED = 'POLYGON ((0 0, 10 0, 10 10, 0 10, 0 0), (7 4, 9 4, 9 7, 7 7, 7 4))';
const study = createDataset(
  [
    { name: 'a', group: 'small', window: 'disc:5,5,1', x: [5.5], y: [5] },
    { name: 'b', group: 'large', window: 'rect:0,10,0,10', x: [10, 5], y: [10, 2.5] },
    { name: 'c', group: 'small', window: 'disc:0,0,3', x: [], y: [] },
    { name: 'd', group: 'large', window: HOLED, x: [9.5], y: [5] },
    { name: 'e', group: 'small', window: 'disc:0,0,2', x: [0], y: [0] },
  ],
  ['known'],
);
const large = (Math.sqrt(100 / Math.PI) + Math.sqrt(94 / Math.PI)) / 2;
const run = (sameRadius) =>
  normalise.summarize({ data: study, options: { sameRadius }, plan: null }, [], true);

describe('normaliseDataset', () => {
  it('keeps order and names, and appends its warnings', () => {
    const { replicates, warnings } = normaliseDataset(study);
    expect(replicates.map(({ name }) => name).join('')).toBe('abcde');
    expect(replicates[0].x[0]).toBeCloseTo(1 / large, 12);
    expect(replicates[1]).toMatchObject({ group: 'large', window: 'disc:0,0,1' });
    expect([...replicates[1].y]).toEqual([expect.closeTo(Math.SQRT1_2, 12), -0.5]);
    expect(warnings).toEqual([
      'known',
      expect.stringMatching(/^d: the outline is not star-shaped/),
      expect.stringMatching(/far from round.* in b \(1\.41\), d \(1\.\d+\)\./),
    ]);
  });

  it('warns once the longest radius is over 1.3 times the shortest', () => {
    const warningsFor = (ratio) => {
      const angles = Array.from({ length: 201 }, (_, i) => (2 * Math.PI * (i % 200)) / 200);
      const ellipse = angles.map((angle) => `${50 + ratio * Math.cos(angle)} ${Math.sin(angle)}`);
      const stem = { name: 'oval', window: `POLYGON ((${ellipse.join(', ')}))`, x: [50], y: [0] };
      return normaliseDataset(createDataset([stem])).warnings;
    };
    expect(warningsFor(1.29)).toEqual([]);
    expect(warningsFor(1.31)).toEqual([expect.stringMatching(/far from round.* in oval \(1\.31\)/)]);
  });

  it('changes nothing the second time', () => {
    const once = normaliseDataset(study);
    expect(normaliseDataset(once)).toEqual(once);
  });

  it('takes a dataset without groups as one group', () => {
    const replicates = study.replicates.map((replicate) => ({ ...replicate, group: null }));
    for (const { window } of normaliseDataset({ ...study, replicates }).replicates)
      expect(window).toBe('disc:0,0,1');
  });

  it('refuses a window that would leave part of the disc empty', () => {
    const window = 'POLYGON ((0 0, 10 0, 10 2, 2 2, 2 8, 10 8, 10 10, 0 10, 0 0))';
    const data = createDataset([{ name: 'torn', window, x: [1], y: [1] }]);
    expect(() => normaliseDataset(data)).toThrow('torn: the window does not surround its centroid');
  });
});

describe('normalise', () => {
  it("gives radii in the ratio of the groups' mean sizes", () => {
    expect(normalise.result.parse(run(false)).groups).toEqual([
      { name: 'small', radius: expect.closeTo(2 / large, 12), meanSize: 2 },
      { name: 'large', radius: 1, meanSize: expect.closeTo(large, 12) },
    ]);
  });

  it('can give every group the unit disc', () => {
    const { groups, stems } = run(true);
    expect(groups.map(({ radius }) => radius)).toEqual([1, 1]);
    expect(stems[0]).toMatchObject({ group: 'small', size: 1, window: 'disc:0,0,1', points: { x: [0.5] } });
  });
});
