import { onePattern } from '../analyses/data.ts';
import { detectedDataset, findAnalysis, type Dataset, type DetectResult } from '../analyses/index.ts';
import { checkPoints, listSome, type Replicate } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { enclose } from '../core/geometry/enclosure.ts';
import { Rectangle } from '../core/geometry/rectangle.ts';
import { formatWindow, parseWindow } from '../core/geometry/window-text.ts';
import { sum } from '../core/numeric/arrays.ts';
import { counted } from '../figures/words.ts';
import { entryReader, toListedDataset, type Entry } from '../formats/dataset.ts';
import { isImage } from '../formats/image/kind.ts';
import { contextOf, type Listed, type Listing } from '../formats/listing.ts';
import type { ReadOptions, SourceFile } from '../formats/source.ts';
import { detectInEach } from './detect-images.ts';
import { parseResultFile } from './files.ts';

/** Patterns from any mix of point files, images and results of detect. */

export interface Finding {
  readonly reading: ReadOptions;
  /** Options for detect, if the user gave any. */
  readonly settings?: Record<string, unknown>;
  readonly threads: number;
}

export async function findPoints(listing: Listing, finding: Finding): Promise<Dataset> {
  const images = listing.entries.filter(({ file }) => isImage(file));
  if (finding.settings && images.length === 0)
    throw new InputError('--pixel-size and --detect are for images, but none was given');

  // Images come last, so that a fault in a table need not wait for them.
  const [entries, warnings] = [new Map<Listed, Entry[]>(), [...listing.warnings]];
  const readEntries = entryReader(finding.reading);
  for (const listed of listing.entries.filter((each) => !images.includes(each))) {
    const result = readDetections(listed.file);
    entries.set(listed, result ? savedEntries(listed, result) : readEntries(listed));
    warnings.push(...(result?.warnings ?? []));
  }
  if (images.length > 0) {
    const found = await patternsIn(images, finding);
    images.forEach((listed, index) => entries.set(listed, [entryOf(listed, found.replicates[index])]));
    warnings.push(...found.warnings);
  }
  return toListedDataset(
    { ...listing, warnings },
    listing.entries.flatMap((listed) => entries.get(listed) ?? []),
  );
}

/** What detect's `--json` or `--out` wrote; undefined for any other file. */
export function readDetections(file: SourceFile): DetectResult | undefined {
  const value = jsonIn(file);
  if (typeof value !== 'object' || value === null || !('images' in value)) return undefined;
  const parsed = findAnalysis('detect').result.safeParse(value);
  if (parsed.success) return parsed.data as DetectResult;
  throw new InputError(`${file.name}: this is not a whole result of detect; run detect again`);
}

/**
 * One image's points as its camera saw them: in pixels, and with the whole image as their window, which places the
 * optical axis. `searched` is the part in which they were looked for.
 */
export function asSeen(result: DetectResult, name: string | undefined): { data: Dataset; searched: string } {
  const data = detectedDataset({ ...result, pixelSize: 1 });
  const chosen = onePattern(data, name);
  const { width, height } = result.images[data.replicates.indexOf(chosen)];
  const window = formatWindow(new Rectangle(0, width, 0, height));
  return { data: { replicates: [{ ...chosen, window }], warnings: data.warnings }, searched: chosen.window };
}

function jsonIn(file: SourceFile): unknown {
  // Spares a large table from being decoded twice.
  if (!(file.head ?? file.bytes).subarray(0, 16).includes('{'.charCodeAt(0))) return undefined;
  try {
    return parseResultFile(file.bytes);
  } catch {
    return undefined;
  }
}

async function patternsIn(images: readonly Listed[], { settings, threads }: Finding): Promise<Dataset> {
  const result = await detectInEach(images, settings, threads);
  const total = sum(result.images.map(({ x }) => x.length));
  if (total === 0)
    throw new InputError(`detect found no points in ${listSome(images, ({ file }) => file.name)}`);
  console.error(
    `Found ${counted(total, 'point')} in ${counted(images.length, 'image')}. To look at them, run detect with --out.`,
  );
  return detectedDataset(result);
}

/** As for a point file, a window that is given must hold the points, and is in their unit. */
function savedEntries(listed: Listed, result: DetectResult): Entry[] {
  const { file, reading } = listed;
  const enclosure = reading?.enclosure;
  return withContext(contextOf(listed) + file.name, () =>
    detectedDataset(result).replicates.map((replicate) => {
      const window = enclosure ? enclose(enclosure, replicate) : listed.window;
      if (window) checkPoints(replicate, window, (index) => `point ${index + 1} of ${replicate.name}`);
      return { ...entryOf(listed, replicate), ...(window && { window, enclosure }) };
    }),
  );
}

function entryOf(listed: Listed, { name, group, window, x, y }: Replicate): Entry {
  return {
    name,
    fileName: listed.file.name,
    group: listed.group ?? group,
    context: contextOf(listed),
    x,
    y,
    window: parseWindow(window),
    yDown: true,
    warnings: [],
  };
}
