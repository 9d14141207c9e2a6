import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Rng } from '../random/rng.ts';
import { planeOf } from './channels.ts';
import { distanceTo } from './distance.ts';
import { blurred, gradientMagnitude, medianFiltered } from './filters.ts';
import { reduced, valueAt } from './plane.ts';
import { connectedRegions, fullnessOf, measureRegions } from './regions.ts';
import { render } from './simulated.ts';
import { maskOf, otsuThreshold } from './threshold.ts';

const masks = fc
  .record({ width: fc.integer({ min: 1, max: 14 }), height: fc.integer({ min: 1, max: 14 }), seed: fc.nat() })
  .map(({ width, height, seed }) => {
    const rng = Rng.fromSeed(String(seed));
    const share = rng.uniform() ** 2;
    return {
      width,
      height,
      pixels: Uint8Array.from({ length: width * height }, () => +(rng.uniform() < share)),
    };
  });
const apart = ({ width }, a, b) =>
  Math.hypot((a % width) - (b % width), Math.floor(a / width) - Math.floor(b / width));
const forAllMasks = (check) => fc.assert(fc.property(masks, check), { seed: 1, numRuns: 150 });

it('measures the distance to a mask as brute force does', () => {
  forAllMasks((mask) => {
    const inside = [...mask.pixels.keys()].filter((at) => mask.pixels[at]);
    const expected = Float32Array.from(mask.pixels, (_, at) =>
      Math.min(...inside.map((to) => apart(mask, at, to))),
    );
    expect(distanceTo(mask).values).toEqual(expected);
  });
});

it('labels regions as a flood fill does', () => {
  forAllMasks((mask) => {
    const expected = new Int32Array(mask.pixels.length).fill(-1);
    const flood = (at, label) => {
      if (!mask.pixels[at] || expected[at] >= 0) return false;
      expected[at] = label;
      for (const to of [at - 1, at + 1, at - mask.width, at + mask.width])
        if (apart(mask, at, to) === 1) flood(to, label);
      return true;
    };
    let count = 0;
    for (const at of expected.keys()) if (flood(at, count)) count++;
    expect(connectedRegions(mask)).toMatchObject({ labels: expected, count });
  });
});

it('gives a rectangle its closed-form moments', () => {
  const plane = render({ width: 20, height: 12 }, (x, y) => +(x > 3 && x < 15 && y > 2 && y < 8));
  const [region] = measureRegions(connectedRegions(maskOf(plane, 'above', 0.5)));
  expect(region).toMatchObject({ area: 72, x: 9, y: 5, xy: 0, isCut: false });
  expect([region.xx, region.yy]).toEqual([expect.closeTo(12, 9), expect.closeTo(3, 9)]);
  expect(fullnessOf(region)).toBeCloseTo(3 / Math.PI, 9);
});

describe('filters', () => {
  const size = { width: 40, height: 30 };
  const ramp = render(size, (x, y) => 0.03 * x - 0.04 * y);

  it('damps a wave as the Fourier transform of a Gaussian does', () => {
    const wave = (x, y) => Math.cos(0.5 * x + 0.3 * y);
    const smooth = blurred(render(size, wave, { samples: 1 }), 2);
    expect(valueAt(smooth, 20.5, 15.5) / wave(20.5, 15.5)).toBeCloseTo(Math.exp(-2 * 0.34), 2);
  });

  it("finds a ramp's slope, and keeps its values through reducing and interpolating", () => {
    expect(valueAt(gradientMagnitude(ramp, 1.5), 20, 15)).toBeCloseTo(0.05, 6);
    expect(valueAt(reduced(ramp, 3), 17.2 / 3, 11.9 / 3)).toBeCloseTo(0.03 * 17.2 - 0.04 * 11.9, 6);
  });

  it('removes specks and keeps an edge with the median', () => {
    const step = render(size, (x) => +(x > 20));
    const specked = {
      ...size,
      values: step.values.map((value, at) => (at % 37 === 5 && at % 40 < 15 ? 9 : value)),
    };
    expect(medianFiltered(specked, 2).values).toEqual(step.values);
  });
});

it('puts the threshold midway between two like classes', () => {
  const rng = Rng.fromSeed('classes');
  expect(otsuThreshold(Array.from({ length: 20_000 }, (_, i) => 6 * (i % 2) + rng.normal()))).toBeCloseTo(
    3,
    0.5,
  );
});

it('tells apart two colours of one brightness', () => {
  const picture = { width: 2, height: 1, channels: 3, samples: Uint8Array.of(255, 0, 0, 0, 76, 0) };
  const gap = (channel) => Math.abs(planeOf(picture, channel).values.reduce((a, b) => a - b));
  expect(gap('grey')).toBeLessThan(0.002);
  expect(gap('contrast')).toBeGreaterThan(0.8);
});
