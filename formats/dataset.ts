import { listSome, type Dataset, type Replicate } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { formatWindow } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import { contextOf, listFiles, type Listed, type Listing } from './listing.ts';
import { stemOf, withoutRepeats } from './paths.ts';
import { readPointFile, type PointFile } from './points.ts';
import type { ReadOptions, SourceFile } from './source.ts';

/** A point file on its way into a dataset. */
export interface Entry extends PointFile {
  /** Without it, the file's. */
  readonly name?: string;
  readonly group: string | null;
  /** What to put before a message about the file, such as the study's row. */
  readonly context: string;
}

/** One replicate for each file, all in `window`, or else each in its own bounding box. */
export function readPatterns(
  files: readonly SourceFile[],
  window: Window | undefined,
  options: ReadOptions = {},
): Dataset {
  return readListedPatterns(listFiles(files, window), options);
}

export function readListedPatterns(listing: Listing, options: ReadOptions): Dataset {
  return toListedDataset(
    listing,
    listing.entries.map((entry) => readEntry(entry, options)),
  );
}

export function readEntry(listed: Listed, options: ReadOptions): Entry {
  const { file, group, window, row } = listed;
  const read = (): PointFile => readPointFile(file, window, options);
  return { ...(row === undefined ? read() : withContext(row, read)), group, context: contextOf(listed) };
}

/** `entries` are what the listing's files gave. */
export function toListedDataset({ table, warnings }: Listing, entries: readonly Entry[]): Dataset {
  if (table !== undefined && entries.every(({ x }) => x.length === 0)) {
    const cause = entries.length === 0 ? 'the table lists no files' : 'every file that it lists is empty';
    throw new InputError(`${table}: the study has no points: ${cause}`);
  }
  const dataset = toDataset(entries);
  return { ...dataset, warnings: [...warnings, ...dataset.warnings] };
}

export function toDataset(entries: readonly Entry[]): Dataset {
  if (entries.length === 0) throw new InputError('there are no points: no file of points was given');
  if (entries.every(({ x }) => x.length === 0)) {
    throw new InputError(`there are no points in ${listSome(entries, ({ fileName }) => fileName)}`);
  }
  const names = withoutRepeats(entries.map(({ name, fileName }) => name ?? stemOf(fileName)));
  const replicates = entries.map(({ x, y, window, group, context, fileName }, i): Replicate => {
    if (window) return { name: names[i], group, window: formatWindow(window), x, y };
    throw new InputError(`${context}${fileName}: an empty pattern has no bounding box; give the window`);
  });

  const warnings = entries.flatMap((entry) => entry.warnings.map((warning) => entry.context + warning));
  const boxed = entries.filter(({ usesBoundingBox }) => usesBoundingBox);
  if (boxed.length > 0) {
    warnings.push(
      `${listSome(boxed, ({ fileName }) => fileName)}: no window was given, so the bounding box of the points ` +
        'was used, which overstates their density; give the window in which they were observed (--window)',
    );
  }
  return { replicates, warnings };
}
