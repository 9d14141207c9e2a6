import { beforeAll, describe, expect, it } from 'vitest';
import { InputError } from '../../core/errors.ts';
import { dots, masonry, seenBy } from '../../core/imaging/simulated.ts';
import { degreesBetween, slopeOf } from '../../core/orientation/slope.ts';
import { expectSameInPieces } from '../../testing/segments.ts';
import { parseOptions } from '../options.ts';
import { objectShapeOf } from '../shape.ts';
import { isRecorded, patternsOf, toRecord } from './records.ts';
import { BOTTOM, simulatedPair, splitAt, TOP, warpedElsewhere } from './simulated.ts';
import { texture } from './texture.ts';

const WALL = masonry({ length: 24, height: 10, joint: 2, bond: 0.5 });
const DOTS = dots(12, 3.5);
const square = (side) => ({ width: side, height: side });
const SHORT = { chains: 1, warmup: 12, draws: 8 };

function jobOf(data, given = {}) {
  const options = parseOptions(texture, { ...SHORT, ...given });
  texture.check(data, options);
  return { data, options, plan: texture.plan(data, options) };
}

function run(job) {
  const { sampler } = texture;
  const { chains, warmup, draws } = sampler.schedule(job.options, job.data);
  const segments = Array.from({ length: chains }, (_, k) =>
    sampler.advance(job, sampler.start(job, k + 1), warmup + draws, () => false),
  );
  const kept = {
    states: segments.map(({ state }) => state),
    records: segments.map(({ records }) => records),
  };
  return texture.result.parse(
    texture.summarize(
      job,
      segments.map(({ draws }) => draws),
      true,
      kept,
    ),
  );
}

describe('on the split image', () => {
  let job, result;
  beforeAll(() => {
    const data = simulatedPair(splitAt(70, WALL), { width: 80, height: 140 }, WALL, 70);
    job = jobOf({ ...data, warnings: ['from the file'] }, { tiles: 2 });
    result = run(job);
  });

  it.each([
    [0, 0.4, TOP],
    [0.6, 1, BOTTOM],
  ])('maps rows %d to %d of the way down', (from, to, truth) => {
    const { maps } = result;
    const cells = [...maps.coverage.keys()].slice(from * maps.coverage.length, to * maps.coverage.length);
    const mapped = cells.filter((k) => maps.rotation[k] !== null);
    expect(mapped.length).toBeGreaterThan(0.6 * cells.length);
    for (const k of mapped) {
      expect(Math.abs(maps.rotation[k] - truth.rotation)).toBeLessThan(3);
      expect(Math.abs(maps.scaleX[k] - truth.scaleX)).toBeLessThan(0.07);
      expect(Math.abs(maps.scaleY[k] - truth.scaleY)).toBeLessThan(0.07);
    }
  });

  it('gives no orientation, and claims neither exactness nor convergence', () => {
    expect(result).toMatchObject({ orientation: null, exact: false, converged: false, chains: 2 });
    expect(result.disagreement).toBeGreaterThan(0);
    expect(result.disagreement).toBeLessThan(0.05);
    expect(result.noOrientationReason).toMatch(/do not fit one plane/);
    expect(result.warnings).toEqual(['from the file', expect.stringMatching(/^Not converged: 2 of 2 tiles/)]);
  });

  it('paints a reconstruction that is like the image', () => {
    const [{ name, samples }] = texture.illustrate(job, result);
    const errors = [...samples].flatMap((value, i) =>
      value ? Math.abs(value - job.data.images[0].samples[i]) : [],
    );
    expect(name).toBe('reconstruction');
    expect(errors.length).toBeGreaterThan(0.7 * samples.length);
    // Bricks and mortar differ by 115.
    expect(errors.reduce((a, b) => a + b) / errors.length).toBeLessThan(20);
  });

  it('draws the same wherever its segments end', () => {
    expectSameInPieces({ ...texture, plan: () => job.plan }, job.data, { ...SHORT, tiles: 2, warmup: 3 }, 8);
  });
});

it('finds the normal of a dim, slanted surface, and keeps to the window', () => {
  const slope = slopeOf({ slant: 30, tilt: 120 });
  const camera = { focal: 150, principal: { x: 60, y: 60 }, distortion: [] };
  const seen = seenBy(camera, slope, warpedElsewhere(DOTS, { scaleX: 1.1, scaleY: 1.1, rotation: 20 }));
  const data = simulatedPair((x, y) => 0.5 + 0.3 * seen(x, y), square(120), DOTS, 56);
  const { orientation, maps, rotationPeriod } = run(jobOf(data, { focal: 150, window: 'disc:60,60,58' }));
  expect(degreesBetween(slopeOf(orientation), slope)).toBeLessThan(2);
  expect(rotationPeriod).toBe(90);
  expect([maps.coverage[0], maps.rotation[0]]).toEqual([0, null]);
});

it('warns of a training image of another texture', () => {
  const { warnings, orientation } = run(
    jobOf(simulatedPair(masonry({ length: 14, height: 14, joint: 2, bond: 0 }), square(64), WALL, 70)),
  );
  expect(warnings[0]).toMatch(/matches poorly/);
  expect(orientation).toBeNull();
});

it.each([
  [/training image .*no texture/, WALL, () => 0.5, {}],
  [/one direction only/, WALL, (_, y) => (y % 10 < 3 ? 0.8 : 0.2), {}],
  [/nothing in it matches/, () => 0.5, WALL, {}],
  [/too little of it is in view/, WALL, WALL, { window: 'rect:0,17,0,17' }],
  [/atomSize is 90/, WALL, WALL, { atomSize: 90 }],
  [/training "other" does not name one/, WALL, WALL, { training: 'other' }],
])('refuses with %s', (message, seen, training, given) => {
  const attempt = () => jobOf(simulatedPair(seen, square(48), training, 60), given);
  expect(attempt).toThrow(
    expect.objectContaining({ name: InputError.name, message: expect.stringMatching(message) }),
  );
});

it('asks for a training image', () => {
  const data = simulatedPair(WALL, square(20), WALL, 20);
  expect(() => jobOf({ ...data, images: data.images.slice(0, 1) })).toThrow(/training is needed/);
});

it('records few draws of a long run, and picks among them evenly', () => {
  const draws = Array.from({ length: 10_000 }, (_, k) => k + 1).filter(isRecorded);
  expect(draws.length).toBeLessThan(100);
  const mark = { y: 0, u: 0, v: 0, logScaleX: 0, logScaleY: 0, rotation: 0, shear: 0 };
  const records = draws.flatMap((draw) => [...toRecord(draw, [{ ...mark, x: draw }])]);
  expect(patternsOf(records, 4096, 4).map(([{ x }]) => x)).toEqual([1024, 2048, 3072, 4096]);
});

it('describes every option and every field of its result', () => {
  const undescribed = (shape) =>
    shape.kind === 'list'
      ? undescribed(shape.item.shape)
      : Object.entries(shape.fields ?? {}).flatMap(([name, slot]) =>
          slot.description ? undescribed(slot.shape) : [name],
        );
  expect([texture.options, texture.result].map(objectShapeOf).flatMap(undescribed)).toEqual([]);
});
