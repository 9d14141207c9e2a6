import type { Sharp } from 'sharp';
import type { Picture } from '../../core/imaging/picture.ts';
import { loadSharp } from './library.ts';

const PREVIEW_SIDE = 1400;
const PREVIEW_QUALITY = 85;
/** The share of samples at each end that a stretch clips, so that a hot pixel cannot set the range. */
const CLIPPED = 0.0005;

/** Keeps every sample as it is. */
export async function encodePng(picture: Picture): Promise<Uint8Array> {
  return (await open(picture)).png().toBuffer();
}

/** A JPEG data URL, to draw results over. It may have fewer pixels than the picture, but covers all of it. */
export async function previewUrl(picture: Picture): Promise<string> {
  const { samples } = picture;
  const visible = samples instanceof Uint8Array ? picture : { ...picture, samples: stretched(samples) };
  const jpeg = await (
    await open(visible)
  )
    .resize(PREVIEW_SIDE, PREVIEW_SIDE, { fit: 'inside', withoutEnlargement: true })
    .jpeg({ quality: PREVIEW_QUALITY })
    .toBuffer();
  return `data:image/jpeg;base64,${jpeg.toString('base64')}`;
}

async function open({ width, height, channels, samples }: Picture): Promise<Sharp> {
  const sharp = await loadSharp();
  const [grey, colour] = samples instanceof Uint8Array ? ['b-w', 'srgb'] : ['grey16', 'rgb16'];
  return sharp(samples, { raw: { width, height, channels } }).toColourspace(channels === 1 ? grey : colour);
}

/** A 16-bit image often uses a small part of its range, and would look blank. */
function stretched(samples: Uint16Array): Uint8Array {
  const counts = new Uint32Array(65536);
  for (let at = 0; at < samples.length; at++) counts[samples[at]]++;
  const clipped = rangeOf(counts, CLIPPED * samples.length);
  const [low, high] = clipped[1] > clipped[0] ? clipped : rangeOf(counts, 0);
  const shades = Uint8ClampedArray.from(counts, (_, level) =>
    high > low ? (255 * (level - low)) / (high - low) : level >> 8,
  );
  const visible = new Uint8Array(samples.length);
  for (let at = 0; at < samples.length; at++) visible[at] = shades[samples[at]];
  return visible;
}

/** The lowest and highest levels, once `skipped` samples are left out at each end. */
function rangeOf(counts: Uint32Array, skipped: number): [number, number] {
  let [low, high] = [0, counts.length - 1];
  for (let seen = counts[low]; seen <= skipped;) seen += counts[++low];
  for (let seen = counts[high]; seen <= skipped;) seen += counts[--high];
  return [low, high];
}
