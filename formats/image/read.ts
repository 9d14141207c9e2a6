import { InputError, isInputError } from '../../core/errors.ts';
import type { SourceImage } from '../../core/imaging/picture.ts';
import { stemOf } from '../paths.ts';
import type { SourceFile } from '../source.ts';
import { decode, readHeader } from './decode.ts';
import { requireImageKind } from './kind.ts';
import { compact, flatten, quantise } from './samples.ts';
import { bitsPerSample, focalOf, hasExtraData, noDataValue, readTags } from './tags.ts';

export const MAX_MEGAPIXELS = 100;

export interface ImageFile extends SourceImage {
  readonly warnings: readonly string[];
}

/** A PNG, JPEG, WebP or TIFF, named after its file, and in no group. */
export async function readImage(file: SourceFile): Promise<ImageFile> {
  try {
    const { warnings, ...image } = await readPixels(file.bytes);
    const name = stemOf(file.name);
    return { name, group: null, ...image, warnings: warnings.map((warning) => `${file.name}: ${warning}`) };
  } catch (error) {
    throw isInputError(error) ? new InputError(`${file.name}: ${error.message}`) : error;
  }
}

async function readPixels(bytes: Uint8Array): Promise<Omit<ImageFile, 'name' | 'group'>> {
  const kind = requireImageKind(bytes);
  const tiffTags = kind === 'TIFF' ? await readTags(bytes) : undefined;
  if (tiffTags && bitsPerSample(tiffTags) === 64)
    throw new InputError('this TIFF has 64-bit samples, which cannot be read; save it with 32 bits or fewer');
  const header = await readHeader(bytes, kind);
  if (header.width * header.height > MAX_MEGAPIXELS * 1e6) {
    throw new InputError(
      `the image is ${header.width} by ${header.height} pixels, over the limit of ${MAX_MEGAPIXELS} megapixels; ` +
        'crop it or scale it down',
    );
  }
  const tags = tiffTags ?? (await readTags(header.exif));
  const { width, height, alpha, values, ...layout } = await decode(bytes, kind, header);

  const warnings: string[] = [];
  const { pages = 1 } = header;
  if (pages > 1) warnings.push(`the file holds ${pages} pages or frames, and only the first was read`);
  const { missing, ...bands } =
    values instanceof Uint8Array || values instanceof Uint16Array
      ? { ...layout, values, missing: 0 }
      : quantise({ ...layout, values }, noDataValue(tags));
  if (missing > 0)
    warnings.push(`pixels without a value were read as black: ${missing} of ${width * height}`);
  if (hasExtraData(tags)) {
    const kept = bands.channels === 1 ? 'band was' : 'three bands were';
    warnings.push(`the file holds ${header.channels} bands, and only the first ${kept} read`);
  } else if (alpha) flatten(bands, alpha);

  const focal = focalOf(tags, { width, height });
  return { width, height, ...compact(bands), ...(focal !== undefined && { focal }), warnings };
}
