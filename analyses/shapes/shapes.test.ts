import { describe, expect, it } from 'vitest';
import { InputError } from '../../core/errors.ts';

import { pictureOf } from '../../core/imaging/plane.ts';
import { Rng } from '../../core/random/rng.ts';
import { degreesOf, shapeOf } from '../../core/shapes/shape.ts';
import { renderShapes, scatter } from '../../core/shapes/simulated.ts';
import { expectSameInPieces } from '../../testing/segments.ts';
import { parseOptions } from '../options.ts';
import { objectShapeOf } from '../shape.ts';
import { agreementWarnings } from './agreement.ts';
import { shapes } from './shapes.ts';

const SIZE = { width: 180, height: 140 };
const dataOf = (plane) => ({
  replicates: [],
  images: [{ ...pictureOf('simulated', plane), group: null }],
  warnings: ['From the file.'],
});
const drawn = (truth, lighting = {}) =>
  dataOf(renderShapes(SIZE, truth, { noise: 0.03, ...lighting }, Rng.fromSeed('a')));

function run(data, given = {}, extra = 0) {
  const options = parseOptions(shapes, { chains: 2, warmup: 20, ...given });
  shapes.check(data, options);
  const job = { data, options, plan: shapes.plan(data, options) };
  const ends = Array.from({ length: options.chains }, (_, chain) =>
    shapes.sampler.advance(
      job,
      shapes.sampler.start(job, chain),
      options.warmup + options.draws + extra,
      () => false,
    ),
  );
  const kept = { states: ends.map(({ state }) => state), records: [] };
  return shapes.result.parse(
    shapes.summarize(
      job,
      ends.map(({ draws }) => draws),
      true,
      kept,
    ),
  );
}

const MIXED = scatter(
  SIZE,
  { circles: 6, rectangles: 6, radius: [4, 11], aspect: [1.3, 3] },
  Rng.fromSeed('mixed'),
);

describe('recovery', () => {
  it.each([
    ['light', {}],
    ['dark', { ground: 0.9, contrast: [-0.7, -0.4], shading: 0.4, blur: 0.8 }],
  ])('finds simulated %s discs and rectangles, with their marks', (polarity, lighting) => {
    const result = run(drawn(MIXED, lighting));
    expect(result).toMatchObject({ count: 12, counts: { circle: 6, rectangle: 6 }, settings: { polarity } });
    expect(result).toMatchObject({ exact: false, converged: true, warnings: ['From the file.'] });
    expect(result.energy).toBe(Math.min(...result.annealings.map(({ energy }) => energy)));
    for (const shape of MIXED) {
      const near = (value) => expect.closeTo(value, 0);
      const marks =
        shape.form === 'circle'
          ? { radius: near(shape.along), angle: null }
          : {
              length: expect.closeTo(2 * shape.along, -0.3),
              width: near(2 * shape.across),
              angle: expect.closeTo(degreesOf(shape), -0.6),
            };
      const found = result.shapes.find(({ x, y }) => Math.hypot(x - shape.x, y - shape.y) < 0.5);
      expect(found).toMatchObject({ kind: shape.form, cut: false, ...marks });
    }
  });

  it('takes the blotches of a textured background for no shapes', () => {
    const { counts } = run(drawn(MIXED, { noise: 0.005, texture: { sd: 0.03, scale: 3 } }));
    expect(counts).toEqual({ circle: 6, rectangle: 6, band: 0, line: 0 });
  });

  it('parts discs that touch, and completes one that the border cuts', () => {
    const block = [40, 64, 88].flatMap((x) => [40, 64, 88].map((y) => shapeOf('circle', x, y, 12)));
    const result = run(drawn([...block, shapeOf('circle', 176, 70, 15)]));
    expect(result.counts).toEqual({ circle: 10, rectangle: 0, band: 0, line: 0 });
    expect(result.shapes.filter(({ cut }) => cut)).toMatchObject([
      { x: expect.closeTo(176, 0), radius: expect.closeTo(15, 0) },
    ]);
  });

  it('follows a band and a line across the image, and maps their direction', () => {
    const angle = -Math.PI / 12;
    const result = run(
      drawn([shapeOf('strip', 90, 40, 200, 4, angle), shapeOf('strip', 90, 100, 200, 0.8, angle)]),
    );
    expect(result.networkLength / (360 / Math.cos(angle))).toBeCloseTo(1, 0.7);
    for (const { kind, x, y } of result.shapes) expect(kind).toBe(y + 0.27 * (x - 90) < 70 ? 'band' : 'line');
    const angles = result.maps.angle.filter((value) => value !== null);
    expect(angles.length).toBeGreaterThan(0);
    for (const value of angles) expect(value).toBeCloseTo(15, -0.5);
  });

  it('keeps to the window, the kinds and the sizes that are given', () => {
    const discs = [
      shapeOf('circle', 30, 90, 10),
      shapeOf('circle', 120, 90, 10),
      shapeOf('circle', 150, 110, 4),
    ];
    const given = { window: 'rect:100,180,70,140', kinds: ['circle'], minRadius: 7, polarity: 'light' };
    const result = run(drawn(discs), given, 3);
    expect(result.shapes).toMatchObject([{ x: expect.closeTo(120, 0), y: expect.closeTo(90, 0) }]);
    expect(result.maps).toMatchObject({
      x: [140],
      y: [105],
      count: [1],
      size: [expect.closeTo(20, 0)],
      angle: [null],
    });
    expect(result).toMatchObject({ drawsPerChain: 19, settings: { kinds: ['circle'], minRadius: 7 } });
  });
});

it.each([
  ['a blank image', () => drawn([], { noise: 0 })],
  ['noise', () => drawn([], { ground: 0.5, noise: 0.2 })],
  ['smooth noise', () => drawn([], { ground: 0.5, noise: 0, texture: { sd: 0.1, scale: 5 } })],
])('finds nothing in %s, and says so', (_name, data) => {
  const { count, warnings } = run(data());
  expect(count).toBe(0);
  expect(warnings[1]).toMatch(/^No shapes were found/);
});

it('draws the same wherever segments end', () => {
  const truth = [...MIXED.slice(6), shapeOf('strip', 90, 70, 200, 2, 0.4)];
  expectSameInPieces(shapes, drawn(truth), { warmup: 8, draws: 4, polarity: 'light' }, 14);
});

it('warns when annealings disagree, or have not settled', () => {
  const chain = (last) => [[], Float64Array.of(-100, -100, -100, last)];
  const ends = [100, 100].map((networkLength) => ({ networkLength }));
  expect(agreementWarnings(ends, [99, 100], [chain(-100), chain(-100)])).toEqual([]);
  expect(agreementWarnings(ends, [90, 100], [chain(-100), chain(-110)])).toEqual([
    expect.stringContaining('from 90 to 100'),
    expect.stringContaining('still falling'),
  ]);
});

it.each([
  [{ minRadius: 9, maxRadius: 5 }, /minRadius must be below maxRadius/],
  [{ kinds: ['line'], minRadius: 4 }, /for the kind line/],
  [{ image: 'other' }, /does not name one/],
  [{ window: 'rect:0,1,0,1' }, /give it in pixels/],
])('refuses %j', (given, message) => {
  const check = () => shapes.check(drawn([]), parseOptions(shapes, given));
  expect(check).toThrow(InputError);
  expect(check).toThrow(message);
});

it('describes every option and field', () => {
  for (const schema of [shapes.options, shapes.result])
    for (const [name, { description }] of Object.entries(objectShapeOf(schema).fields))
      expect(description, name).toBeTruthy();
});
