import type { Metadata, Sharp, SharpOptions } from 'sharp';
import { InputError, messageOf } from '../../core/errors.ts';
import type { Size } from '../../core/imaging/picture.ts';
import type { ImageKind } from './kind.ts';
import { loadSharp } from './library.ts';
import type { Alpha, Bands, Measurements, Samples } from './samples.ts';

/** Gets a file's own numbers out of sharp, which by default gives 8-bit sRGB. */

export interface Decoded extends Size, Bands<Samples | Measurements> {
  readonly alpha?: Alpha;
}

type Values = Decoded['values'];
type ArrayType = new (buffer: ArrayBufferLike, byteOffset: number, length: number) => Values;

const ARRAYS: Partial<Record<string, ArrayType & { BYTES_PER_ELEMENT: number }>> = {
  uchar: Uint8Array,
  char: Int8Array,
  ushort: Uint16Array,
  short: Int16Array,
  uint: Uint32Array,
  int: Int32Array,
  float: Float32Array,
};
const OPAQUE: Partial<Record<string, number>> = { uchar: 255, ushort: 65535 };
/** Their numbers are shades of grey, or of red, green and blue. Any other, such as CMYK, is converted. */
const DIRECT_SPACES = ['b-w', 'grey16', 'srgb', 'rgb', 'rgb16', 'scrgb', 'multiband'];
const SIGN_BIT = 0x8000;
/** Some phones write this fault into every photograph, and it harms no pixel. */
const HARMLESS = /Invalid SOS parameters/;

/** Decodes no pixels. */
export async function readHeader(bytes: Uint8Array, kind: ImageKind): Promise<Metadata> {
  const sharp = await loadSharp();
  return sharp(bytes, { limitInputPixels: false, failOn: 'error' })
    .metadata()
    .catch((error: unknown) => rejectDamaged(kind, error));
}

/** The first page, upright. */
export async function decode(bytes: Uint8Array, kind: ImageKind, header: Metadata): Promise<Decoded> {
  // libjpeg only warns of corrupt data, whereas libtiff warns of every private tag.
  return decodeAt(kind === 'TIFF' ? 'error' : 'warning', bytes, header)
    .catch((error: unknown) => {
      if (HARMLESS.test(messageOf(error))) return decodeAt('error', bytes, header);
      throw error;
    })
    .catch((error: unknown) => rejectDamaged(kind, error));
}

async function decodeAt(
  failOn: SharpOptions['failOn'],
  bytes: Uint8Array,
  header: Metadata,
): Promise<Decoded> {
  const sharp = await loadSharp();
  const isDirect = DIRECT_SPACES.includes(header.space);
  const [space, depth] = isDirect ? [header.space, header.depth] : (['srgb', 'uchar'] as const);
  const open = (): Sharp =>
    sharp(bytes, { failOn, autoOrient: true, ignoreIcc: isDirect }).toColourspace(space);

  const { values, width, height, stride } = await (depth === 'short' && space.endsWith('16')
    ? signedValuesOf(open())
    : valuesOf(open(), depth));
  const channels = stride < 3 ? 1 : 3;
  const decoded = { values, width, height, stride, channels } as const;
  const opaque = OPAQUE[depth] ?? (space === 'scrgb' ? 1 : undefined);
  if (!header.hasAlpha || opaque === undefined) return decoded;
  if (stride > channels) return { ...decoded, alpha: { values, stride, offset: channels, opaque } };
  // Raw output of 8-bit grey leaves its alpha out.
  const alpha = await valuesOf(open().extractChannel(1), depth);
  return { ...decoded, alpha: { values: alpha.values, stride: 1, offset: 0, opaque } };
}

type Raw = Omit<Decoded, 'channels'>;

async function valuesOf(image: Sharp, depth: Metadata['depth']): Promise<Raw> {
  const type = ARRAYS[depth];
  if (!type) throw new Error(`its samples are of type ${depth}`);
  const { data, info } = await image.raw({ depth }).toBuffer({ resolveWithObject: true });
  const values = new type(data.buffer, data.byteOffset, data.byteLength / type.BYTES_PER_ELEMENT);
  const { width, height } = info;
  return { values, width, height, stride: values.length / (width * height) };
}

/** sharp clips 16-bit samples at 0, so they go through it raised by half their range. */
async function signedValuesOf(image: Sharp): Promise<Raw> {
  const { values: raised, ...layout } = await valuesOf(image.removeAlpha().linear(1, SIGN_BIT), 'ushort');
  const values = new Int16Array(raised.buffer, raised.byteOffset, raised.length);
  for (let at = 0; at < values.length; at++) values[at] = raised[at] - SIGN_BIT;
  return { ...layout, values };
}

function rejectDamaged(kind: ImageKind, error: unknown): never {
  const detail = messageOf(error).split('\n', 1)[0].replace(/:\s*$/, '');
  throw new InputError(
    `this ${kind} image is truncated or damaged, or is stored in a way that cannot be read (${detail})`,
  );
}
