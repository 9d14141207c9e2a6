import type { Picture } from '../../core/imaging/picture.ts';

/** Brings decoded pixels to one form, so that a picture has the same samples however it was saved. */

export type Samples = Picture['samples'];
export type Measurements = Int8Array | Int16Array | Int32Array | Uint32Array | Float32Array;

/** Pixels of `stride` values each, of which the first `channels` are colours. */
export interface Bands<Values = Samples> {
  readonly values: Values;
  readonly stride: number;
  readonly channels: 1 | 3;
}

/** Each pixel's opacity, at `offset` in its `stride` values. */
export interface Alpha {
  readonly values: Samples | Measurements;
  readonly stride: number;
  readonly offset: number;
  readonly opaque: number;
}

const WHITE = 65535;
const SENSOR_BITS = [10, 12, 14, 16];
/** Numbers from 0 to 1 that span less than this would keep too few levels unless they were stretched. */
const MIN_UNIT_SPAN = 1 / 16;
/** Programs mark a missing measurement with the largest float. */
const MAX_MEASUREMENT = 1e30;

/**
 * Floats and signed or long integers, as 16 bits. Whole numbers that fit are kept, 0 to 1 is black to white, and any
 * other range is stretched. A missing value is black.
 */
export function quantise(
  { values, stride, channels }: Bands<Measurements>,
  noData: number | undefined,
): Bands & { missing: number } {
  const marker = noData !== undefined && values instanceof Float32Array ? Math.fround(noData) : noData;
  const isKnown = (value: number): boolean => Math.abs(value) < MAX_MEASUREMENT && value !== marker;
  let [low, high, isWhole, missing] = [Infinity, -Infinity, true, 0];
  for (let at = 0; at < values.length; at += stride) {
    if (!isKnown(values[at])) missing++;
    for (let c = 0; c < channels; c++) {
      const value = values[at + c];
      if (!isKnown(value)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
      isWhole &&= Number.isInteger(value);
    }
  }
  const isUnit = low >= 0 && high <= 1 && high - low >= MIN_UNIT_SPAN;
  const fits = isWhole && low >= 0 && high <= WHITE;
  const [black, gain] = isUnit ? [0, WHITE] : fits ? [0, 1] : [low, high > low ? WHITE / (high - low) : 0];

  const levels = new Uint16Array((values.length / stride) * channels);
  for (let at = 0, to = 0; at < values.length; at += stride) {
    for (let c = 0; c < channels; c++, to++) {
      if (isKnown(values[at + c])) levels[to] = Math.round((values[at + c] - black) * gain);
    }
  }
  return { values: levels, stride: channels, channels, missing };
}

/** Lays the pixels, in place, over black or white: whichever is further from the mean of what is visible. */
export function flatten({ values, stride, channels }: Bands, alpha: Alpha): void {
  const pixels = values.length / stride;
  const opacityOf = (pixel: number): number =>
    Math.min(1, Math.max(0, alpha.values[pixel * alpha.stride + alpha.offset] / alpha.opaque));
  let [weight, total] = [0, 0];
  for (let pixel = 0; pixel < pixels; pixel++) {
    const opacity = opacityOf(pixel);
    weight += opacity;
    for (let c = 0; c < channels; c++) total += opacity * values[pixel * stride + c];
  }
  if (weight === pixels) return;

  const white = values instanceof Uint8Array ? 255 : WHITE;
  const ground = total < (weight * channels * white) / 2 ? white : 0;
  for (let pixel = 0; pixel < pixels; pixel++) {
    const opacity = opacityOf(pixel);
    for (let at = pixel * stride, end = at + channels; at < end; at++)
      values[at] = Math.round(ground + opacity * (values[at] - ground));
  }
}

/** The fewest channels and bits that lose nothing, in memory that threads share rather than copy. */
export function compact(bands: Bands): Pick<Picture, 'channels' | 'samples'> {
  const { values, stride } = bands;
  const channels = isGrey(bands) ? 1 : 3;
  const { bytes, gain } = values instanceof Uint8Array ? { bytes: 1, gain: 1 } : depthOf(bands);
  const memory = new SharedArrayBuffer((values.length / stride) * channels * bytes);
  const samples = bytes === 1 ? new Uint8Array(memory) : new Uint16Array(memory);
  const rounding = bytes === 1 ? 0 : 0.5;
  if (gain === 1 && stride === channels) samples.set(values);
  else {
    for (let at = 0, to = 0; at < values.length; at += stride) {
      for (let c = 0; c < channels; c++) samples[to++] = Math.floor(values[at + c] * gain + rounding);
    }
  }
  return { channels, samples };
}

function isGrey({ values, stride, channels }: Bands): boolean {
  if (channels === 1) return true;
  for (let at = 0; at < values.length; at += stride) {
    if (values[at] !== values[at + 1] || values[at] !== values[at + 2]) return false;
  }
  return true;
}

/** How much of 16 bits is in use. A sensor of fewer bits leaves the top ones empty, and its white is raised to theirs. */
function depthOf({ values, stride, channels }: Bands): { bytes: number; gain: number } {
  // Programs widen a byte by filling the low one with zeros, with a copy of it, or with copies of its last bit.
  let [used, notCopy, notLastBit] = [0, 0, 0];
  for (let at = 0; at < values.length; at += stride) {
    for (let c = 0; c < channels; c++) {
      const value = values[at + c];
      used |= value;
      notCopy |= ((value >> 8) ^ value) & 255;
      notLastBit |= (-((value >> 8) & 1) ^ value) & 255;
    }
  }
  if ((used & 255) === 0 || notCopy === 0 || notLastBit === 0) return { bytes: 1, gain: 1 / 256 };
  if (used <= 255) return { bytes: 1, gain: 1 };
  const bits = SENSOR_BITS.find((count) => used < 2 ** count) ?? 16;
  return { bytes: 2, gain: WHITE / (2 ** bits - 1) };
}
