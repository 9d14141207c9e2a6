import { describe, expect, it } from 'vitest';
import { planeOf } from '../../core/imaging/channels.ts';
import { blurred } from '../../core/imaging/filters.ts';
import { chessboard, dots, masonry, render, transformed } from '../../core/imaging/simulated.ts';
import { Rng } from '../../core/random/rng.ts';
import { expectSameInPieces } from '../../testing/segments.ts';
import {
  cameraFor,
  errorOf,
  imageData,
  lattice,
  photograph,
  projected,
  scatter,
  TABLE_ANGLES,
  TABLE_FOCAL,
} from '../../validation/planes.ts';
import { analyseHere } from '../../validation/studies.ts';
import { parseOptions } from '../options.ts';
import { orient } from './orient.ts';

const run = (data, options = {}) => analyseHere('orient', data, { simulations: 19, ...options });
const size = { width: 360, height: 270 };
const camera = cameraFor(size, 54);

describe.each(TABLE_ANGLES)("Didden's Table 6.1 at $slant and $tilt degrees", (truth) => {
  it('is exact for a lattice, by the areas of its cells', () => {
    const result = run(projected(lattice(0.08, Rng.fromSeed('lattice')), truth), { focal: TABLE_FOCAL });
    expect(result.method).toBe('areas');
    expect(errorOf(result, truth)).toBeLessThan(0.01);
  });

  it('counts a Poisson pattern, and covers its slant', () => {
    const result = run(projected(scatter(0.06, Rng.fromSeed('scatter')), truth), { focal: TABLE_FOCAL });
    expect(result.estimates.map(({ method }) => method)).toEqual(['composite']);
    expect(Math.abs(result.slant - truth.slant)).toBeLessThan(
      (result.slantInterval[1] - result.slantInterval[0]) / 2,
    );
  });
});

it('mirrors the tilt of points whose y runs down', () => {
  const data = projected(lattice(0.1, Rng.fromSeed('lattice')), TABLE_ANGLES[1]);
  expect(run(data, { focal: TABLE_FOCAL, yDown: true }).tilt).toBeCloseTo(315, 2);
  expect(run({ ...data, yDown: true }, { focal: TABLE_FOCAL })).toMatchObject({
    tilt: expect.closeTo(315, 2),
    warnings: [expect.stringMatching(/found in an image/)],
  });
});

it.each([
  ['a wall', masonry({ length: 50, height: 22, joint: 3, bond: 0.5 }), { slant: 50, tilt: 100 }],
  [
    'a tiling',
    transformed(masonry({ length: 36, height: 36, joint: 4, bond: 0 }), 20),
    { slant: 10, tilt: 230 },
  ],
  ['scattered spots', dots(36, 9, 6), { slant: 30, tilt: 320 }],
])('reads %s to within 2 degrees', (_, surface, truth) => {
  const result = run(photograph(size, camera, truth, surface), { fov: 54 });
  expect(errorOf(result, truth)).toBeLessThan(2);
  expect(Math.hypot(...result.normal)).toBeCloseTo(1, 12);
  expect(result.sensitivity).toHaveLength(6);
});

it('reads spots that are too small for edges to enclose', () => {
  const truth = { slant: 25, tilt: 60 };
  expect(errorOf(run(photograph(size, camera, truth, dots(16, 2.5)), { fov: 54 }), truth)).toBeLessThan(2);
});

it('is not misled by spots that are out of focus on one side', () => {
  const [sharp, soft] = [0.5, 2.5].map((sd) => blurred(render(size, dots(30, 7)), sd).values);
  const values = sharp.map((value, at) => value + ((at % size.width) / size.width) * (soft[at] - value));
  expect(run(imageData({ ...size, values }), { fov: 54 }).slant).toBeLessThan(1);
});

it('warns when counts are taken from a window that the points do not fill', () => {
  const data = projected(scatter(0.04, Rng.fromSeed('scatter')), TABLE_ANGLES[1]);
  const wider = { ...data, replicates: [{ ...data.replicates[0], window: 'rect:-0.5,0.5,-0.5,0.7' }] };
  expect(run(wider, { focal: TABLE_FOCAL }).warnings).toContainEqual(
    expect.stringMatching(/empty of points/),
  );
  expect(run(data, { focal: TABLE_FOCAL }).warnings).toEqual([]);
});

describe('a chessboard through a distorting lens', () => {
  const lens = { focal: 300, principal: { x: 200, y: 120 }, distortion: [-0.25, 0.1] };
  const truth = { slant: 35, tilt: 200 };
  const data = photograph(size, lens, truth, chessboard(32));
  const given = {
    focal: 300,
    principal: [200, 120],
    distortion: lens.distortion,
    window: 'rect:120,340,20,250',
  };
  const result = run(data, given);

  it('is read rightly only if the distortion is given', () => {
    expect(errorOf(result, truth)).toBeLessThan(0.5);
    expect(errorOf(run(data, { ...given, distortion: [] }), truth)).toBeGreaterThan(1);
  });

  it('is rectified to equal squares that face the camera', () => {
    const [picture] = orient.illustrate({ data, options: parseOptions(orient, given) }, result);
    const { width, height } = picture;
    const again = run(imageData(planeOf(picture)), {
      focal: 300,
      window: `rect:${width / 5},${0.8 * width},${height / 4},${0.75 * height}`,
    });
    expect(again.slant).toBeLessThan(1);
    const [xs, ys] = [again.areas.x, again.areas.y].map((values) => values.toSorted((a, b) => a - b));
    const step = (sorted) => sorted.find((value) => value > sorted[0] + 5) - sorted[0];
    expect(step(xs) / step(ys)).toBeCloseTo(1, 1);
  });

  it('is packed by the method greedy, with one point to a square', () => {
    const { packing, points, method, slantInterval, ...greedy } = run(data, { ...given, method: 'greedy' });
    expect({ method, slantInterval }).toEqual({ method: 'greedy', slantInterval: null });
    expect(Math.abs(packing.x.length / points.x.length - 1)).toBeLessThan(0.35);
    expect(errorOf(greedy, truth)).toBeLessThan(15);
  });

  it("takes the focal length from the file's EXIF, or else warns", () => {
    const withExif = { ...data, images: [{ ...data.images[0], focal: 300 }] };
    expect(run(withExif, { ...given, focal: undefined })).toMatchObject({
      slant: result.slant,
      camera: { source: 'exif' },
    });
    expect(run(data).warnings[0]).toMatch(/54 degrees was assumed/);
  });
});

describe('the method exchange', () => {
  const data = projected(scatter(0.16, Rng.fromSeed('scatter')), TABLE_ANGLES[0]);
  const options = {
    focal: TABLE_FOCAL,
    principal: [0.2, 0],
    method: 'exchange',
    chains: 1,
    warmup: 20,
    draws: 80,
  };

  it('agrees with the composite likelihood on a Poisson pattern, off the optical axis too', () => {
    const {
      estimates: [sampled, counted],
      parameters,
    } = run(data, options);
    expect(Math.abs(sampled.slant - counted.slant)).toBeLessThan(parameters.slant.sd);
    expect(errorOf(sampled, counted)).toBeLessThan(4);
  });

  it('resumes from any checkpoint', () => expectSameInPieces(orient, data, { ...options, warmup: 2 }, 4));
});

describe('refusals', () => {
  const noisy = (sd) =>
    render({ width: 200, height: 160 }, (x) => 0.4 + x / 1000, {
      samples: 1,
      noise: { sd, rng: Rng.fromSeed('blank') },
    });
  it.each([
    ['shading', noisy(0)],
    ['noise', noisy(0.1)],
    ['mottle', blurred(noisy(1), 2)],
    ['stripes', render(size, (x) => +(x % 30 < 15))],
  ])('gives %s no angle', (_, plane) =>
    expect(() => run(imageData(plane))).toThrow(/image 1: the image shows no texture/),
  );

  it.each([
    [{ fov: 50, focal: 300 }, /not both/],
    [{ focal: 18 }, /not in millimetres/],
    [{ distortion: [-3] }, /folds the image/],
    [{ draws: 10 }, /applies to the method exchange/],
  ])('names the fault in %j', (options, message) =>
    expect(() => run(imageData(noisy(0)), options)).toThrow(message),
  );
});
