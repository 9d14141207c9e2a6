import { expect, it } from 'vitest';
import type { Dataset } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { parseWindow } from '../../core/geometry/window-text.ts';
import { Rng } from '../../core/random/rng.ts';
import { uniformPattern } from '../../core/summaries/fixtures/patterns.ts';
import { createDataset } from '../data.ts';
import { parseOptions } from '../options.ts';
import { objectShapeOf } from '../shape.ts';
import { count, type CountResult } from './count.ts';

const window = 'rect:0,400,0,400';
const { x, y } = uniformPattern(parseWindow(window), 200, Rng.fromSeed('count'));
const STAND = createDataset([{ name: 'stand', window, x, y }]);

function run(data: Dataset, given: object = {}): CountResult {
  const options = parseOptions(count, given);
  count.check(data, options);
  const result = count.summarize({ data, options, plan: count.plan(data, options) }, [], true);
  return count.result.parse(JSON.parse(JSON.stringify(result)));
}

it('removes the count at the first row to reach the threshold', () => {
  // Pairs far from each other, with gaps of 0.5 (three times), 2.5, 3.5, 4.5 and so on.
  const gaps = [0.5, 0.5, 0.5, 2.5, 3.5, 4.5, 5.5, 6.5, 7.5, 8.5];
  const data = createDataset([
    { window, x: gaps.flatMap((gap) => [0, gap]), y: gaps.flatMap((_, i) => [40 * i, 40 * i]) },
  ]);
  const options = { r: { from: 1, to: 6, step: 1 }, span: 4 };
  const result = run(data, options);
  expect(result).toMatchObject({ observed: 20, removed: 3, estimate: 17, radius: 2, warnings: [] });
  expect(result.table.map((row) => row.count)).toEqual([3, 3, 4, 5, 6, 7]);
  expect(result.table.map((row) => row.rSquared)).toEqual([
    expect.closeTo(49 / 55, 12),
    1,
    1,
    null,
    null,
    null,
  ]);
  expect(run(data, { ...options, counting: 'ordered-pairs' }).estimate).toBe(14);
});

it('gives the same estimate in any unit and at any offset', () => {
  const moved = (values: Float64Array): Float64Array => values.map((value) => 1e6 + 0.15 * value);
  const metres = run(createDataset([{ window: 'rect:1e6,1000060,1e6,1000060', x: moved(x), y: moved(y) }]));
  const pixels = run(STAND);
  expect(pixels).toMatchObject({
    threshold: 0.985,
    regression: 'linear',
    span: 10,
    counting: 'unordered-pairs',
  });
  expect(pixels.removed).toBeGreaterThan(0);
  expect(metres.estimate).toBe(pixels.estimate);
  expect(metres.radius).toBeCloseTo(0.15 * pixels.radius, 9);
});

it.each([
  [{ threshold: 1 }, 'no regression reaches the threshold of 1'],
  [{ r: { from: 0, to: 0.001, step: 0.0001 } }, 'the same at every radius'],
  [{ r: { from: 40, to: 60, step: 1 } }, 'would leave none of the 200 points'],
])('removes nothing, and says why, with %j', (options, warning) => {
  expect(run(STAND, options)).toMatchObject({
    estimate: 200,
    removed: 0,
    warnings: [expect.stringContaining(warning)],
  });
});

it('warns of an answer that the radii decide, or that takes most points', () => {
  expect(run(STAND, { r: { from: 19, to: 30, step: 1 }, threshold: 0.9 }).warnings).toEqual([
    expect.stringContaining('at the first radius'),
    expect.stringContaining('over half'),
  ]);
});

it("takes one pattern of several, and repeats the data's warnings", () => {
  const few = { name: 'few', window, x: [1, 2], y: [1, 2] };
  const data = createDataset([few, { name: 'stand', window, x, y }], ['the window is a guess']);
  expect(run(data, { pattern: 'stand' })).toMatchObject({ pattern: 'stand', observed: 200 });
  expect(run(data, { pattern: 'stand' }).warnings[0]).toBe('the window is a guess');
  expect(() => run(data)).toThrow('pattern is needed');
  expect(() => run(data, { pattern: 'few' })).toThrow('at least 10 points, not 2');
});

it.each([
  [{ threshold: 98.5 }, 'threshold must be at most 1'],
  [{ regression: 'quadratic', span: 3 }, 'at least 4'],
  [{ r: { from: 9, to: 4, step: 1 } }, 'must run upwards'],
  [{ r: { from: 4, to: 9, step: 1 } }, 'r has only 6'],
  [{ r: { from: 0, to: 20, step: 1e-6 } }, 'the limit is'],
  [{ r: { from: 400, to: 2000, step: 100 } }, 'check its unit'],
])('refuses %j', (options, message) => {
  expect(() => run(STAND, options)).toThrow(InputError);
  expect(() => run(STAND, options)).toThrow(message);
});

it('describes every option and field', () => {
  for (const schema of [count.options, count.result]) {
    expect(Object.values(objectShapeOf(schema).fields).filter((field) => !field.description)).toEqual([]);
  }
});
