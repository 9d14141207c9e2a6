import { promisify } from 'node:util';
import { constants, deflate, inflate } from 'node:zlib';
import type { Picture } from '../analyses/index.ts';

/** Samples as they are stored: little-endian, cut into strips, and each strip deflated on one of Node's own threads. */

/** The driver sends bytes as text, so a whole image in one value would take many times its size in memory. */
const STRIP_BYTES = 4 * 2 ** 20;

export type Strip = Uint8Array<ArrayBuffer>;

export async function packSamples({ buffer, byteOffset, byteLength }: Picture['samples']): Promise<Strip[]> {
  const bytes = new Uint8Array(buffer, byteOffset, byteLength);
  const strips: Strip[] = [];
  for (let start = 0; start < byteLength; start += STRIP_BYTES) {
    const strip = bytes.subarray(start, start + STRIP_BYTES);
    strips.push(await promisify(deflate)(strip, { level: constants.Z_BEST_SPEED, chunkSize: 2 ** 18 }));
  }
  return strips;
}

/** Into memory that threads share, so that sending them a job copies nothing. `stripAt` counts from 0. */
export async function unpackSamples(
  count: number,
  bits: number,
  stripAt: (position: number) => Promise<Uint8Array>,
): Promise<Picture['samples']> {
  const bytes = new Uint8Array(new SharedArrayBuffer((count * bits) / 8));
  for (let filled = 0, position = 0; filled < bytes.length; position++) {
    const strip = await promisify(inflate)(await stripAt(position), { chunkSize: 2 ** 18 });
    bytes.set(strip, filled);
    filled += strip.length;
  }
  return bits === 8 ? bytes : new Uint16Array(bytes.buffer);
}
