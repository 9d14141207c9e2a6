import { describe, expect, it } from 'vitest';
import { Rectangle } from '../geometry/rectangle.ts';
import { blurred } from '../imaging/filters.ts';
import { connectedRegions } from '../imaging/regions.ts';
import { masonry, render } from '../imaging/simulated.ts';
import { maskOf } from '../imaging/threshold.ts';
import { Rng } from '../random/rng.ts';
import { findBlobs } from './blobs.ts';
import { findPeaks, neighbourhoodDetection } from './neighbourhood.ts';
import { findSpecimen } from './outline.ts';
import { lowestBetween } from './probability-map.ts';
import { octaveBlobs } from './scale-space.ts';
import { TextureMap } from './texture-map.ts';
import { voronoiDetection } from './voronoi.ts';

const grain = (size, sd, seed = 'grain') =>
  render(size, () => 0.5, { samples: 1, noise: { sd, rng: Rng.fromSeed(seed) } });
const disc = (cx, cy, radius) => (x, y) => +(Math.hypot(x - cx, y - cy) < radius);

describe('on a random map', () => {
  const map = blurred(grain({ width: 30, height: 24 }, 0.5), 1);
  const { width, values } = map;
  const pixels = [...values.keys()];
  const offsets = (a, b) => [(a % width) - (b % width), Math.floor(a / width) - Math.floor(b / width)];

  it.each([1, 2, 5])('finds the maxima over squares of half side %d, as eq. 6.13 says', (k1) => {
    const isNear = (a, b) => Math.max(...offsets(a, b).map(Math.abs)) <= k1;
    const expected = pixels.filter((a) => pixels.every((b) => values[b] <= values[a] || !isNear(a, b)));
    expect(findPeaks(map, 5).flatMap(({ at, reach }) => (reach >= k1 ? [at] : []))).toEqual(expected);
  });

  it('places points as a literal Algorithm 6.3 does', () => {
    const distance = (u, w) => Math.hypot(...offsets(u, w)) * values[w] * (1 - lowestBetween(map, u, w));
    const highest = (score) => pixels.reduce((best, at) => (score(at) > score(best) ? at : best));
    const expected = [highest((at) => values[at])];
    while (expected.length < 8)
      expected.push(highest((w) => Math.min(...expected.map((u) => distance(u, w)))));
    expect(voronoiDetection(map, pixels, 8)).toEqual(expected);
  });
});

it('links maxima through a chain of high saddles, and not across a low one', () => {
  const map = { width: 9, height: 1, values: Float32Array.of(0.5, 0.18, 1, 0.3, 0.9, 0.3, 0.8, 0.1, 0.7) };
  const regions = connectedRegions(maskOf(map, 'above', 0));
  const found = (k2) =>
    neighbourhoodDetection(map, findPeaks(map, 1), regions, { k1: 1, k2, isConvex: () => false });
  expect(found(0.25)).toEqual([0, 2, 8]);
  expect(found(0.15)).toEqual([2, 8]);
});

it("measures a wall's cells at its period, however wide the edges come out", () => {
  // In one shade, as an edge's two sides otherwise widen unequally.
  const wall = masonry({ length: 40, height: 20, joint: 4, bond: 0.5 });
  const plane = render({ width: 200, height: 140 }, (x, y) => Math.max(0.45, wall(x, y)));
  for (const threshold of [0.02, 0.06]) {
    const { elements } = new TextureMap(plane, new Rectangle(30, 170, 25, 115), {
      median: 1,
      sigma: 1,
      threshold,
    });
    expect(elements.length).toBeGreaterThan(12);
    for (const { cell } of elements) expect(Math.abs(cell.area / (40 * 20) - 1)).toBeLessThan(0.01);
  }
});

describe('blobs', () => {
  it.each([4, 9, 21])('give a disc of radius %d its place, size and contrast', (radius) => {
    const plane = render({ width: 130, height: 120 }, (x, y) => 0.8 - 0.5 * disc(61.3, 58.7, radius)(x, y), {
      samples: 3,
    });
    const blobs = findBlobs(plane, new Rectangle(0, 130, 0, 120), {
      polarity: 'dark',
      radius: 10,
      threshold: 0.2,
    });
    expect(blobs).toHaveLength(1);
    expect(Math.hypot(blobs[0].x - 61.3, blobs[0].y - 58.7)).toBeLessThan(0.05 * radius);
    expect(Math.abs(blobs[0].radius / radius - 1)).toBeLessThan(0.08);
    expect(Math.abs(blobs[0].contrast + 0.5)).toBeLessThan(0.05);
  });

  it('are found once where tiles meet', () => {
    const plane = render(
      { width: 560, height: 60 },
      (x, y) => disc(511.7, 15.2, 3)(x, y) + disc(512.3, 45.2, 3)(x, y),
    );
    expect(
      octaveBlobs(plane, 0.5)
        .map(({ x }) => Math.floor(x))
        .sort(),
    ).toEqual([511, 512]);
  });
});

describe('a specimen', () => {
  const size = { width: 160, height: 140 };

  it('is traced without its holes, its hairs or the dust beside it', () => {
    const [body, hole, dust] = [disc(80, 70, 50), disc(90, 60, 12), disc(15, 15, 5)];
    const hair = (x, y) => +(Math.abs(y - 70) < 1 && x > 125 && x < 155);
    const { outline } = findSpecimen(
      render(size, (x, y) => 0.9 - 0.4 * Math.max(body(x, y) - hole(x, y), dust(x, y), hair(x, y))),
    );
    expect(outline.area / (Math.PI * 2500)).toBeCloseTo(1, 1.5);
    expect(outline.bounds.x1).toBeLessThan(133);
  });

  it('is not a tiling, a scatter of spots or noise', () => {
    const tiles = masonry({ length: 25, height: 25, joint: 2, bond: 0 });
    const spots = (x, y) => disc(40, 40, 20)(x, y) + disc(110, 90, 20)(x, y);
    for (const plane of [
      render(size, (x, y) => +(tiles(x + 9, y + 9) > 0.7)),
      render(size, spots),
      grain(size, 0.1),
    ]) {
      expect(findSpecimen(plane)).toBeUndefined();
    }
  });
});
