import type { Replicate } from '../../core/dataset.ts';
import { InputError, withContext } from '../../core/errors.ts';
import { parseWindow } from '../../core/geometry/window-text.ts';
import type { Picture } from '../../core/imaging/picture.ts';
import { sum } from '../../core/numeric/arrays.ts';
import type { ArchivedDataset, ArchivedPicture } from './documents.ts';
import { MAX_DATASET_BYTES, requireWithin } from './limits.ts';
import type { Archive } from './read.ts';

/** The points and pixels that an archive's documents describe. */

const POINT_BYTES = 2 * Float64Array.BYTES_PER_ELEMENT;

export async function readPatterns(
  archive: Archive,
  file: string,
  patterns: ArchivedDataset['patterns'],
): Promise<Replicate[]> {
  checkWindows(file, patterns);
  const byteCount = POINT_BYTES * sum(patterns.map(({ pointCount }) => pointCount));
  requireWithin(byteCount, MAX_DATASET_BYTES, file);
  return archive.binary(file, byteCount, async (take) => {
    const replicates: Replicate[] = [];
    for (const { name, group, window, frame, pointCount } of patterns) {
      const values = new Float64Array((await take(POINT_BYTES * pointCount)).buffer);
      if (!values.every(Number.isFinite))
        throw new InputError(`${file}: a coordinate of ${name} is not a number`);
      const [x, y] = [values.subarray(0, pointCount), values.subarray(pointCount)];
      replicates.push({ name, group, window, frame, x, y });
    }
    return replicates;
  });
}

/** Hands each to `use` in turn, so that only one need be in memory. */
export async function readPictures<Described extends ArchivedPicture & { window?: string }, T>(
  archive: Archive,
  file: string,
  pictures: readonly Described[],
  use: (picture: Described & Picture) => Promise<T>,
): Promise<T[]> {
  checkWindows(file, pictures);
  const byteCount = sum(pictures.map(sampleBytes));
  requireWithin(byteCount, MAX_DATASET_BYTES, file);
  return archive.binary(file, byteCount, async (take) => {
    const used: T[] = [];
    for (const picture of pictures) {
      const bytes = await take(sampleBytes(picture));
      used.push(
        await use({ ...picture, samples: picture.bits === 8 ? bytes : new Uint16Array(bytes.buffer) }),
      );
    }
    return used;
  });
}

function sampleBytes({ width, height, channels, bits }: ArchivedPicture): number {
  return (width * height * channels * bits) / 8;
}

/** Each different one once, as the frames of a sequence share theirs. */
function checkWindows(file: string, owners: readonly { name: string; window?: string }[]): void {
  for (const [window, name] of new Map(owners.map(({ window, name }) => [window, name]))) {
    if (window !== undefined) withContext(`${file}: the window of ${name}`, () => parseWindow(window));
  }
}
