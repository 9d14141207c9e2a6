import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { editDataset } from '../../../analyses/editing.ts';
import { createDataset, outlineOf } from '../../../analyses/index.ts';
import { parseWindow } from '../../../core/geometry/window-text.ts';
import { holds } from '../../../core/geometry/window.ts';
import { sketchPattern } from '../../../server/reading/sketch.ts';
import { plainly, settingsIn } from '../reading/remedies.ts';
import { Screen } from '../stage/view.ts';
import { describeChanges, draftOf, isOutdated, revised, toChanges, withPoint } from './draft.ts';
import { toEntry } from './entry.ts';
import { groupingsOf } from './groups.ts';
import { stepped, UNEDITED } from './history.ts';
import { obstacleTo, outcomeOf } from './outcome.ts';
import { fittedRings, insideTest } from './regions.ts';
import { pressed } from './tools.ts';

const SEEDED = { seed: 7, numRuns: 100 };
const NONE = UNEDITED.drafts;
const regionOf = (text) => ({ text, rings: outlineOf(text) });
const datasetOf = (x = [1, 5, 9, 3], y = [1, 5, 2, 8]) =>
  createDataset([{ name: 'a', window: 'rect:0,10,0,10', x, y }]);
function entryOf({ replicates: [pattern] } = datasetOf()) {
  return toEntry({ ...sketchPattern(pattern, 0), outline: outlineOf(pattern.window) });
}

describe('drafts', () => {
  it('save just what is shown, after any changes, undos and redos', () => {
    const place = fc.record({ x: fc.integer({ min: 0, max: 10 }), y: fc.integer({ min: 0, max: 10 }) });
    const steps = fc.array(
      fc.tuple(fc.constantFrom('add', 'move', 'remove', 'undo', 'redo'), fc.nat(), place),
      { maxLength: 25 },
    );
    const saved = fc.property(steps, (taken) => {
      const [data, entry] = [datasetOf(), entryOf()];
      const shown = ({ drafts }) => outcomeOf(entry, draftOf(drafts, entry));
      const present = (history) =>
        [...shown(history).x.keys()].filter((i) => !Number.isNaN(shown(history).x[i]));
      const history = taken.reduce((old, [kind, pick, to]) => {
        if (kind === 'undo' || kind === 'redo') return stepped(old, kind);
        const left = present(old);
        const index = kind === 'add' ? undefined : left[pick % left.length];
        return stepped(old, (drafts) =>
          withPoint(drafts, entry, index, kind === 'remove' && left.length > 1 ? null : to),
        );
      }, UNEDITED);
      const [{ x, y }] = editDataset(data, toChanges([entry], history.drafts)).data.replicates;
      expect([[...x], [...y]]).toEqual(
        ['x', 'y'].map((axis) => present(history).map((i) => shown(history)[axis][i])),
      );
      expect(shown(history).count).toBe(x.length);
    });
    fc.assert(saved, SEEDED);
  });

  it('come to nothing when changes cancel out', () => {
    const entry = entryOf();
    let drafts = withPoint(withPoint(NONE, entry, undefined, { x: 4, y: 4 }), entry, 1, { x: 6, y: 6 });
    expect(describeChanges(toChanges([entry], drafts), 'pattern')).toBe('1 point added and 1 point moved');
    drafts = withPoint(withPoint(drafts, entry, 4, null), entry, 1, { x: 5, y: 5 });
    expect(
      toChanges([entry], revised(drafts, [entry], { group: '', name: 'a', window: entry.window })),
    ).toEqual([]);
  });

  it('keep a group, but not changes to points, when a file gives other points', () => {
    const drafts = revised(withPoint(NONE, entryOf(), 0, null), [entryOf()], { group: 'wt' });
    const swapped = entryOf(datasetOf([1, 5, 2, 8], [1, 5, 9, 3]));
    expect([isOutdated(drafts, entryOf()), isOutdated(drafts, swapped)]).toEqual([false, true]);
    expect(toChanges([swapped], drafts)).toEqual([{ position: 0, group: 'wt' }]);
  });

  it('cannot be saved with points outside the window, unless those are given up', () => {
    const entry = entryOf();
    const drafts = revised(NONE, [entry], { window: regionOf('rect:0,5,0,5') });
    expect(outcomeOf(entry, draftOf(drafts, entry)).outside).toEqual([2, 3]);
    expect(obstacleTo([entry], drafts)).toBe('Points lie outside the window in a.');
    expect(obstacleTo([entry], revised(drafts, [entry], { clip: true }))).toBeUndefined();
    expect(obstacleTo([entry], withPoint(NONE, entry, undefined, { x: 11, y: 0 }))).toMatch('outside');
  });

  it('forget what was undone once something else is done', () => {
    const rename = (name) => (drafts) => revised(drafts, [entryOf()], { name });
    const { drafts } = [rename('b'), 'undo', 'undo', rename('c'), 'redo'].reduce(stepped, UNEDITED);
    expect(drafts.get('0').name).toBe('c');
  });
});

describe('windows', () => {
  it.each([
    'rect:1,7,2,9',
    'disc:5,5,5',
    'POLYGON ((0 0, 10 0, 10 10, 5 5, 0 10, 0 0), (2 1, 8 1, 5 4, 2 1))',
  ])('hold in %s what the server says that they do, boundary and all', (text) => {
    const [isInside, window] = [insideTest(regionOf(text)), parseWindow(text)];
    const grid = Array.from({ length: 25 * 25 }, (_, k) => [(k % 25) / 2 - 1, Math.floor(k / 25) / 2 - 1]);
    expect(grid.map(([x, y]) => isInside(x, y))).toEqual(grid.map(([x, y]) => holds(window, x, y)));
  });

  it.each([1, 1e-6])('trace a hull past inner and removed points, in a unit of %d', (unit) => {
    const [x, y] = [
      [0, 4, 2, 2, NaN],
      [0, 0, 1, 4, NaN],
    ].map((values) => Float64Array.from(values, (v) => v * unit));
    const [ring] = fittedRings('hull', { x, y });
    expect(ring.x.slice(1).sort((a, b) => a - b)).toEqual([0, 2 * unit, 4 * unit]);
    expect(Math.max(...ring.y)).toBe(4 * unit);
  });

  it.each([
    [
      'rectangle',
      [
        [8, 1],
        [2, 6],
      ],
      'rect:2,8,1,6',
    ],
    [
      'disc',
      [
        [5, 5],
        [5, 5],
        [8, 9],
      ],
      'disc:5,5,5',
    ],
    [
      'polygon',
      [
        [0, 0],
        [9, 0],
        [0, 0],
        [4, 7],
        [0.1, 0],
      ],
      'POLYGON ((0 0, 9 0, 4 7, 0 0))',
    ],
  ])('come from the presses of the %s tool', (tool, places, text) => {
    const press = ({ gesture }, [x, y]) => pressed(gesture, { x, y, reach: 0.5 }, entryOf());
    expect(places.reduce(press, { gesture: { tool, corners: [] } }).window).toBe(text);
  });
});

it('puts the top of the screen at the least y only where y runs down, and zooms about a place', () => {
  const box = { x0: 974000, x1: 974100, y0: 6581000, y1: 6581100 };
  const [up, down] = [false, true].map((yDown) => new Screen(400, 400, box, yDown));
  expect([up.placeAt(200, 30).y > 6581090, down.placeAt(200, 30).y < 6581010]).toEqual([true, true]);
  const place = up.placeAt(50, 70);
  const zoomed = new Screen(400, 400, box, false, up.zoomed(8, place));
  expect([zoomed.left(place.x), zoomed.top(place.y)]).toEqual(
    [up.left(place.x), up.top(place.y)].map((at) => expect.closeTo(at, 5)),
  );
});

it('reads groups off names', () => {
  expect(groupingsOf(['wt_1', 'wt_2', 'bm3_1', 'bm3_3'])).toEqual([
    ['wt', 'wt', 'bm3', 'bm3'],
    ['1', '2', '1', '3'],
  ]);
  expect(groupingsOf(['ko1', 'ko2', 'wt3'])).toEqual([['ko', 'ko', 'wt']]);
  expect(groupingsOf(['stem-1', 'stem-2'])).toEqual([]);
});

it('turns advice for the command line into controls', () => {
  const message = 'a.csv: 1,234 could be either; give the decimal mark with --decimal . or --decimal ,';
  expect([plainly(message), settingsIn(message)]).toEqual(['a.csv: 1,234 could be either', ['decimal']]);
  expect(plainly('--columns names the same column for x and y')).toBe(
    '“Columns” names the same column for x and y',
  );
  expect(settingsIn('plot--window.csv is empty')).toEqual([]);
});
