import { InputError, type Dataset } from '../../analyses/index.ts';
import { readImage } from '../../formats/image/read.ts';
import { previewUrl } from '../../formats/image/write.ts';
import { stemOf } from '../../formats/paths.ts';
import type { SourceFile } from '../../formats/source.ts';
import type { Backdrop, Backdrops } from '../../prisma/backdrops.ts';

export async function backdropOf(
  picture: Parameters<typeof previewUrl>[0],
  pixelSize = 1,
): Promise<Backdrop> {
  const { name, width, height } = picture;
  return { name, width, height, pixelSize, preview: await previewUrl(picture) };
}

/** The images that came with some patterns, each under the patterns that were marked on it. */
export async function readBackdrops(
  { replicates }: Dataset,
  images: readonly SourceFile[],
  pixelSize = 1,
): Promise<{ backdrops: Backdrops; warnings: string[] }> {
  if (!(pixelSize > 0)) throw new InputError(`pixelSize must be above 0, but is ${pixelSize}`);
  const stems = images.map(({ name }) => stemOf(name));
  const matches = matchImages(
    replicates.map(({ name }) => name),
    stems,
  );
  const read = new Map<number, Backdrop>();
  for (const match of new Set(matches))
    if (match >= 0) read.set(match, await backdropOf(await readImage(images[match]), pixelSize));
  const unused = stems.filter((_, index) => !read.has(index));
  return {
    backdrops: matches.map((match) => read.get(match)),
    warnings:
      unused.length > 0
        ? [`no pattern is named after these images, so they were not used: ${unused.join(', ')}`]
        : [],
  };
}

/**
 * For each pattern, the index of the image whose name its own holds as whole words, the longest winning; or -1.
 * A lone image that no pattern is named after goes under them all.
 */
export function matchImages(patterns: readonly string[], images: readonly string[]): number[] {
  const longestFirst = images
    .map((name, index) => ({ index, words: wordsOf(name) }))
    .sort((a, b) => b.words.length - a.words.length);
  const matches = patterns
    .map(wordsOf)
    .map((own) => longestFirst.find(({ words }) => own.includes(words))?.index ?? -1);
  return images.length === 1 && !matches.includes(0) ? matches.fill(0) : matches;
}

function wordsOf(name: string): string {
  return ` ${
    name
      .toLowerCase()
      .match(/[\p{L}\p{N}]+/gu)
      ?.join(' ') ?? name
  } `;
}
