import { describe, expect, it } from 'vitest';
import { parseWindow } from '../../core/geometry/window-text.ts';
import { blurred } from '../../core/imaging/filters.ts';
import { dots, masonry, render, scrambled } from '../../core/imaging/simulated.ts';
import { Rng } from '../../core/random/rng.ts';
import { imageData } from '../../validation/planes.ts';
import { analyseHere } from '../../validation/studies.ts';
import { detectedDataset } from './dataset.ts';

const detect = (data, options = {}) => analyseHere('detect', data, options);
const exposed = (size, surface) => render(size, surface, { noise: { sd: 0.03, rng: Rng.fromSeed('grain') } });
const size = { width: 180, height: 180 };

/** A section of mottled tissue, with ring-shaped bundles. */
const BUNDLES = Array.from({ length: 24 }, (_, k) => ({
  x: 90 + 13 * Math.sqrt(k + 0.5) * Math.cos(2.4 * k),
  y: 90 + 13 * Math.sqrt(k + 0.5) * Math.sin(2.4 * k),
}));
function section(x, y) {
  if (Math.hypot(x - 90, y - 90) > 76) return 0.05;
  const nearest = Math.min(...BUNDLES.map((bundle) => Math.hypot(x - bundle.x, y - bundle.y)));
  return nearest < 5.5 && nearest > 1.5 ? 0.8 : 0.2 + 0.2 * scrambled(Math.floor(x / 2), Math.floor(y / 2));
}
function hollow(x, y) {
  const radius = Math.hypot(x - 90, y - 90);
  return radius > 82 ? 0.05 : radius > 75 || section(x, y) === 0.8 ? 0.8 : 0.05;
}
const missed = ({ x, y }, truth, reach) =>
  truth.filter((point) => x.every((value, i) => Math.hypot(value - point.x, y[i] - point.y) > reach));

describe('a simulated section', () => {
  const plane = exposed(size, section);

  it.each(['light', 'dark'])('gives its outline and its %s bundles', (polarity) => {
    const values = polarity === 'light' ? plane.values : plane.values.map((value) => 1 - value);
    const result = detect(imageData({ ...plane, values }));
    expect(result.images[0]).toMatchObject({ method: 'blobs', blobs: { polarity } });
    expect(result.x).toHaveLength(24);
    expect(missed(result, BUNDLES, 1)).toEqual([]);
    expect(parseWindow(result.images[0].window).area / (Math.PI * 76 ** 2)).toBeCloseTo(1, 1.4);
  });

  it.each([
    ["a scanner's frame", (x, y) => (Math.min(x, y, 180 - x, 180 - y) < 3 ? 1 : section(x, y))],
    ['uneven light', (x, y) => section(x, y) + x / 1200 + ((x - 90) ** 2 + (y - 90) ** 2) / 1e5],
    ['a pith as dark as the ground', hollow],
  ])('gives the same under %s', (_, surface) => {
    const result = detect(imageData(exposed(size, surface)));
    expect(missed(result, BUNDLES, 1)).toEqual([]);
    expect(result.x).toHaveLength(24);
    expect(Math.max(...result.outline.x) - Math.min(...result.outline.x)).toBeCloseTo(
      surface === hollow ? 164 : 152,
      -0.6,
    );
  });

  it('becomes a dataset in real units, and repeats from its recorded settings', () => {
    const result = detect(imageData(plane), { pixelSize: 0.05 });
    const [pattern] = detectedDataset(JSON.parse(JSON.stringify(result))).replicates;
    expect([...pattern.x]).toEqual(result.x.map((x) => 0.05 * x));
    expect(parseWindow(pattern.window).area).toBeCloseTo(
      0.0025 * parseWindow(result.images[0].window).area,
      9,
    );
    expect(detect(imageData(plane), result.images[0].blobs).x).toEqual(result.x);
  });

  it.each([{ window: 'disc:90,90,75' }, { window: 'rect:42,138,42,138', outline: 'none' }])(
    'finds the bundles, and not the tissue between them, given %j',
    (options) => {
      const result = detect(imageData(plane), options);
      const inner = BUNDLES.filter(({ x, y }) => parseWindow(options.window).contains(x, y));
      expect([result.images[0].method, result.outline, missed(result, inner, 1)]).toEqual([
        'blobs',
        undefined,
        [],
      ]);
    },
  );

  it('keeps to the part of a window that is in the image', () => {
    const result = detect(imageData(plane), { window: 'rect:-50,90,0,400', size: 11, polarity: 'light' });
    expect(result.images[0].window).toBe('rect:0,90,0,180');
    expect(missed(result, BUNDLES, 1)).toEqual(BUNDLES.filter(({ x }) => x > 90));
  });
});

it.each(['auto', 'voronoi'])('finds the centre of each tile by the method %s', (method) => {
  const tiles = masonry({ length: 45, height: 30, joint: 4, bond: 0 });
  const result = detect(imageData(exposed({ width: 225, height: 180 }, (x, y) => tiles(x + 2, y + 2))), {
    method,
  });
  const centres = Array.from({ length: 30 }, (_, k) => ({
    x: 45 * (k % 5) + 22.5,
    y: 30 * Math.floor(k / 5) + 15,
  }));
  expect(result.images[0].method).toBe(method === 'auto' ? 'neighbourhood' : method);
  expect(result.x).toHaveLength(30);
  expect(missed(result, centres, 1.5)).toEqual([]);
});

it('looks for green crowns, though the shadows have more contrast', () => {
  const [crowns, shadows] = [dots(45, 11), (x, y) => dots(45, 9)(x + 22, y + 22)].map(
    (surface) => render(size, surface).values,
  );
  const colours = Array.from(crowns, (crown, at) =>
    crown > 0.5 ? [120, 170, 90] : shadows[at] > 0.5 ? [20, 20, 20] : [170, 150, 130],
  );
  const image = { ...size, name: 'plot', group: null, channels: 3, samples: Uint8Array.from(colours.flat()) };
  const result = detect({ replicates: [], images: [image], warnings: [] });
  expect(result.images[0].channel).toBe('vegetation');
  expect(
    result.x
      .map((x) => Math.round((x - 22.5) / 45) + 0)
      .sort()
      .join(''),
  ).toBe('0000111122223333');
});

it('warns when the images of a study were searched unlike', () => {
  const planes = [dots(20, 3, 4), dots(60, 10, 9), (x, y) => 1 - dots(20, 3, 4)(x, y)].map((surface) =>
    exposed(size, surface),
  );
  expect(detect(imageData(...planes), { method: 'blobs' }).warnings).toEqual([
    expect.stringMatching(/not all searched alike.*image 3/),
    expect.stringMatching(/pixels across in image/),
  ]);
});

it('warns when the points leave much of an image without an outline empty', () => {
  const halfFull = exposed(size, (x, y) => (x < 80 ? dots(20, 3, 4)(x, y) : 0.2));
  expect(detect(imageData(halfFull)).warnings).toEqual([expect.stringMatching(/much of the image empty/)]);
});

it.each([2, 4])('finds no objects in noise that is blurred by %d pixels', (sd) => {
  const noise = render({ width: 300, height: 240 }, () => 0.5, {
    noise: { sd: 0.5, rng: Rng.fromSeed('grain') },
  });
  expect(() => detect(imageData(blurred(noise, sd)))).toThrow(/noise or mottle/);
});

it.each([
  [{}, /image 1: the image has no texture/],
  [{ method: 'neighbourhood' }, /no texture/],
  [{ method: 'blobs', link: 0.5, count: 3 }, /count applies to the method voronoi/],
  [{ window: 'rect:0,1,0,1' }, /give it in pixels/],
])('refuses a shaded, noisy blank with the options %j', (options, message) => {
  expect(() =>
    detect(imageData(exposed({ width: 100, height: 100 }, (x) => 0.3 + x / 400)), options),
  ).toThrow(message);
});
