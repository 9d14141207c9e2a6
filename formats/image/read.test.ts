import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../core/errors.ts';
import { scrambled } from '../../core/imaging/simulated.ts';
import { tiff } from './fixtures/tiff.ts';
import { readImage } from './read.ts';
import { focalOf } from './tags.ts';
import { encodePng, previewUrl } from './write.ts';

const [width, height] = [48, 32];
const noise = (count, levels) =>
  Array.from({ length: count }, (_, i) => Math.floor(levels * scrambled(i, 1)));
const GREY = Uint8Array.from(noise(width * height, 256));
const raw = (samples = GREY, channels = 1) => sharp(samples, { raw: { width, height, channels } });
const read = async (made) => readImage({ name: 'scans/a.dat', bytes: await (made.toBuffer?.() ?? made) });
const samplesOf = async (made) => [...(await read(made)).samples];

describe('one picture, however it was saved', () => {
  const SAVED = {
    'grey PNG': () => raw().toColourspace('b-w').png(),
    'colour PNG': () => raw().png(),
    'palette PNG': () => raw().png({ palette: true, dither: 0, effort: 10 }),
    'opaque alpha': () => raw().ensureAlpha().png(),
    'grey with opaque alpha': () => raw().ensureAlpha().toColourspace('b-w').png(),
    '16-bit PNG': () => raw().toColourspace('grey16').png(),
    '16-bit colour with alpha': () => raw().ensureAlpha().toColourspace('rgb16').png(),
    WebP: () => raw().webp({ lossless: true }),
    'tiled TIFF': () => raw().tiff({ compression: 'lzw', tile: true, tileWidth: 16, tileHeight: 16 }),
    BigTIFF: () => raw().tiff({ compression: 'deflate', bigtiff: true }),
    'TIFF with a private tag': () => tiff(GREY, width, 1, { 50838: 7 }),
    'TIFF in which 0 is white': () =>
      tiff(
        GREY.map((v) => 255 - v),
        width,
        1,
        { 262: 0 },
      ),
    '8 bits in 16': () => tiff(Uint16Array.from(GREY), width),
    'widened to 16': () =>
      tiff(
        Uint16Array.from(GREY, (v) => 257 * v),
        width,
      ),
    'floats to 1': () =>
      tiff(
        Float32Array.from(GREY, (v) => v / 255),
        width,
      ),
    'colour floats': () =>
      tiff(
        Float32Array.from(
          [...GREY].flatMap((v) => [v, v, v]),
          (v) => v / 255,
        ),
        width,
        3,
      ),
    'floats to 255': () => tiff(Float32Array.from(GREY), width),
    'signed 16 bits': () =>
      tiff(
        Int16Array.from(GREY, (v) => 100 * v - 20000),
        width,
      ),
    'signed 32 bits': () =>
      tiff(
        Int32Array.from(GREY, (v) => 1e6 * v - 5),
        width,
      ),
    'turned by EXIF': async () =>
      sharp(await raw().rotate(270).png().toBuffer())
        .withMetadata({ orientation: 6 })
        .png()
        .toBuffer(),
  };
  it.each(Object.keys(SAVED))('%s', async (form) => {
    const { samples, ...image } = await read(SAVED[form]());
    expect(image).toEqual({ name: 'a', group: null, width, height, channels: 1, warnings: [] });
    expect([...samples]).toEqual([...GREY]);
    expect(samples.buffer).toBeInstanceOf(SharedArrayBuffer);
  });
});

it.each([1, 3] as const)('keeps all 16 bits of %i channels, in and out', async (channels) => {
  const samples = Uint16Array.from(noise(width * height * channels, 65536));
  expect(await samplesOf(tiff(samples, width, channels))).toEqual([...samples]);
  expect(await samplesOf(encodePng({ name: 'a', width, height, channels, samples }))).toEqual([...samples]);
});

it('ignores a colour profile', async () => {
  const colours = Uint8Array.from(noise(3 * width * height, 256));
  const tagged = await raw(colours, 3).withIccProfile('p3').png().toBuffer();
  const stored = await sharp(tagged, { ignoreIcc: true }).raw().toBuffer();
  expect(await samplesOf(tagged)).toEqual([...stored]);
});

it('raises the white of 12 bits, and reads 1 bit and CMYK', async () => {
  expect(await samplesOf(tiff(Uint16Array.of(0, 1, 2048, 4095), 2))).toEqual([0, 16, 32776, 65535]);
  const binary = GREY.map((v) => (v < 128 ? 0 : 255));
  const fax = raw(binary).toColourspace('b-w').tiff({ bitdepth: 1, compression: 'ccittfax4' });
  expect(await samplesOf(fax)).toEqual([...binary]);
  const red = sharp({ create: { width, height, channels: 3, background: '#c03030' } });
  const [r, g, b] = await samplesOf(red.toColourspace('cmyk').jpeg());
  expect(Math.hypot(r - 0xc0, g - 0x30, b - 0x30)).toBeLessThan(30);
});

it('lays transparency over the shade that keeps objects visible', async () => {
  const over = (values) => samplesOf(tiff(values, 4, 2, { 338: 2 }));
  expect(await over(Uint8Array.of(0, 255, 0, 0, 0, 51, 99, 0))).toEqual([0, 255, 204, 255]);
  expect(await over(Uint8Array.of(250, 255, 255, 0, 250, 51, 99, 0))).toEqual([250, 0, 50, 0]);
  expect(await over(Uint16Array.of(7, 65535, 0, 0, 9, 65535, 99, 0))).toEqual([7, 65535, 9, 65535]);
});

it('says what it left out', async () => {
  for (const [file, samples, warning] of [
    [tiff(Uint8Array.of(1, 2), 2, 1, {}, 3), [1, 2], '3 pages'],
    [tiff(Uint8Array.of(1, 2, 3, 0, 4, 5, 6, 9), 2, 4, { 338: 0 }), [1, 2, 3, 4, 5, 6], '4 bands'],
    [tiff(Float32Array.of(NaN, -99, 2.5, 12.5), 2, 1, { 42113: '-99' }), [0, 0, 0, 255], 'black: 2 of 4'],
  ] as const) {
    expect(await samplesOf(file)).toEqual(samples);
    expect((await read(file)).warnings).toEqual([expect.stringContaining(warning)]);
  }
});

it('finds the focal length in pixels', async () => {
  const photograph = raw()
    .withExif({ IFD2: { FocalLengthIn35mmFilm: '36' } })
    .jpeg();
  expect((await read(photograph)).focal).toBeCloseTo(width, 9);
  const sensor = {
    FocalLength: 50,
    FocalPlaneXResolution: 2540,
    PixelXDimension: 3600,
    PixelYDimension: 2400,
  };
  expect(focalOf(sensor, { width: 3600, height: 2400 })).toBeCloseTo(5000, 9);
  expect(focalOf(sensor, { width: 600, height: 900 })).toBeCloseTo(1250, 9);
  expect(focalOf({ ...sensor, FocalPlaneResolutionUnit: 3 }, { width: 36, height: 24 })).toBeCloseTo(127, 9);
  expect(focalOf(sensor, { width: 2400, height: 2400 })).toBeUndefined();
  expect(focalOf({ FocalLength: 50, FocalLengthIn35mmFilm: 0 }, { width, height })).toBeUndefined();
});

it('refuses what it cannot read, and names the file and the cause', async () => {
  const cut = async (made) => (await made.toBuffer()).subarray(0, -400);
  for (const [file, cause] of [
    [new Uint8Array(), 'the file is empty'],
    [Buffer.from('x,y\n1,2\n'), 'not a PNG, JPEG, WebP or TIFF'],
    [Buffer.from('<?xml version="1.0"?>\n<svg width="9" height="9"/>'), 'an SVG image'],
    [raw().gif(), 'a GIF image'],
    [tiff(Float64Array.from(GREY), width), '64-bit samples'],
    [cut(raw().png()), 'PNG image is truncated'],
    [cut(raw().jpeg()), 'JPEG image is truncated'],
    [cut(raw().webp()), 'WebP image is truncated'],
    [cut(raw().tiff()), 'TIFF image is truncated'],
    [tiff(GREY, width, 1, { 273: 1000 }), 'TIFF image is truncated'],
    [tiff(GREY, width, 1, { 256: 20000, 257: 5001, 259: 5 }), '20000 by 5001 pixels, over the limit of 100'],
  ]) {
    const error = await read(file).catch((thrown) => thrown);
    expect([error.constructor, error.message]).toEqual([
      InputError,
      expect.stringMatching(`^scans/a.dat: .*${cause}`),
    ]);
  }
});

it('previews a large, dim image smaller and in full contrast', async () => {
  const samples = Uint16Array.from({ length: 2800 * 8 }, (_, i) => (i % 2800 < 1400 ? 30000 : 30100));
  const url = await previewUrl({ name: 'a', width: 2800, height: 8, channels: 1, samples });
  const preview = await read(Buffer.from(url.replace('data:image/jpeg;base64,', ''), 'base64'));
  expect([preview.width, preview.height, preview.samples[0], preview.samples[1399]]).toEqual([
    1400, 4, 0, 255,
  ]);
});
