import type { Size } from '../../core/imaging/picture.ts';

/** EXIF and TIFF tags, by name, or by number where exif-reader knows none. Files may hold anything in them. */
export type Tags = Readonly<Record<string, unknown>>;

/** Of a 36 by 24 mm frame. */
const FILM_DIAGONAL_MM = Math.hypot(36, 24);
/** By the value of FocalPlaneResolutionUnit, whose default is the inch. */
const UNIT_MM: Readonly<Record<number, number>> = { 2: 25.4, 3: 10, 4: 1, 5: 0.001 };
const GDAL_NO_DATA = 42113;
const SHAPE_TOLERANCE = 0.02;

/** `block` is an EXIF block or a whole TIFF file. Damaged tags count as none, as the pixels may be sound. */
export async function readTags(block: Uint8Array | undefined): Promise<Tags> {
  if (!block) return {};
  const { default: parse } = await import('exif-reader');
  try {
    const { Image, Photo } = parse(Buffer.from(block.buffer, block.byteOffset, block.byteLength));
    return { ...Image, ...Photo };
  } catch {
    return {};
  }
}

/** The focal length in pixels. A crop changes the field of view by an unknown amount, and so has none. */
export function focalOf(tags: Tags, { width, height }: Size): number | undefined {
  const [long, short] = [Math.max(width, height), Math.min(width, height)];
  const taken = [positive(tags.PixelXDimension) ?? width, positive(tags.PixelYDimension) ?? height];
  const shrink = long / Math.max(...taken);
  if (Math.abs(shrink * Math.min(...taken) - short) > 1 + SHAPE_TOLERANCE * short) return undefined;

  const equivalent = positive(tags.FocalLengthIn35mmFilm);
  if (equivalent) return (equivalent * Math.hypot(width, height)) / FILM_DIAGONAL_MM;
  const [focal, resolution] = [positive(tags.FocalLength), positive(tags.FocalPlaneXResolution)];
  const unit = UNIT_MM[positive(tags.FocalPlaneResolutionUnit) ?? 2] as number | undefined;
  return focal && resolution && unit ? (shrink * focal * resolution) / unit : undefined;
}

export function bitsPerSample(tags: Tags): number | undefined {
  return positive([tags.BitsPerSample].flat()[0]);
}

/** Whether a TIFF says that its band after the colours is data, such as near infrared, rather than alpha. */
export function hasExtraData(tags: Tags): boolean {
  return [tags.ExtraSamples].flat()[0] === 0;
}

/** The value that a GeoTIFF puts where it has no measurement. */
export function noDataValue(tags: Tags): number | undefined {
  const text = tags[GDAL_NO_DATA];
  return typeof text === 'string' ? Number.parseFloat(text) : undefined;
}

function positive(value: unknown): number | undefined {
  return typeof value === 'number' && value > 0 && Number.isFinite(value) ? value : undefined;
}
