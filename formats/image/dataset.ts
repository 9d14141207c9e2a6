import type { Dataset } from '../../core/dataset.ts';
import { InputError, isInputError } from '../../core/errors.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import type { SourceImage } from '../../core/imaging/picture.ts';
import { contextOf, type Listed, type Listing } from '../listing.ts';
import { uniqueNames } from '../paths.ts';
import { readImage, type ImageFile } from './read.ts';

/** A run holds all its dataset's pixels in memory. */
const MAX_GIGABYTES = 2;

export function imageNames({ entries }: Listing): string[] {
  return uniqueNames(entries.map(({ file }) => file.name));
}

/** One at a time, so that only one is ever held in more than its final form. */
export async function readImages(listing: Listing): Promise<Dataset> {
  const { entries, table } = listing;
  if (entries.length === 0)
    throw new InputError(table === undefined ? 'no image was given' : `${table}: the table lists no files`);
  const names = imageNames(listing);
  const [images, warnings] = [[] as SourceImage[], [...listing.warnings]];
  let bytes = 0;
  for (const [index, entry] of entries.entries()) {
    const { warnings: found, ...image } = await readListedImage(entry);
    bytes += image.samples.byteLength;
    if (bytes > MAX_GIGABYTES * 1e9) {
      throw new InputError(
        `the first ${index + 1} images hold over ${MAX_GIGABYTES} GB of pixels, the limit for one dataset; give fewer at a time`,
      );
    }
    images.push({ ...image, name: names[index] });
    warnings.push(...found);
  }
  return { replicates: [], images, warnings };
}

export async function readListedImage(entry: Listed): Promise<ImageFile> {
  const { file, group, window, reading } = entry;
  try {
    if (reading?.enclosure)
      throw new InputError(
        `${file.name}: the window "${reading.enclosure}" is for points; give an image an outline, or no window`,
      );
    return { ...(await readImage(file)), group, ...(window && { window: formatWindow(window) }) };
  } catch (error) {
    throw isInputError(error) ? new InputError(contextOf(entry) + error.message) : error;
  }
}
