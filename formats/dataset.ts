import { listSome, type Dataset, type Replicate } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { ENCLOSURE_NAMES } from '../core/geometry/enclosure.ts';
import { formatWindow } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import { Projections } from './geographic/projection.ts';
import { requireWithin } from './limits.ts';
import { contextOf, listFiles, type Listed, type Listing } from './listing.ts';
import { stemOf, withoutRepeats } from './paths.ts';
import { readPatternFile, type FilePattern } from './points.ts';
import type { ReadOptions, SourceFile } from './source.ts';

/** A pattern on its way into a dataset. */
export interface Entry extends FilePattern {
  /** What to put before a message about the file, such as the study's row. */
  readonly context: string;
}

/** One replicate for each file, all in `window`, or else each in its own bounding box. */
export function readPatterns(
  files: readonly SourceFile[],
  window: Window | undefined,
  options: ReadOptions = {},
): Dataset {
  return readListedPatterns(listFiles(files, { window }), options);
}

export function readListedPatterns(listing: Listing, options: ReadOptions): Dataset {
  return toListedDataset(listing, listing.entries.flatMap(entryReader(options)));
}

/** Reads the files of one dataset, which share their projections and the limits. */
export function entryReader(options: ReadOptions): (listed: Listed) => Entry[] {
  const projections = new Projections();
  let [points, count] = [0, 0];
  return (listed) => {
    const { file, group, window, reading, row } = listed;
    const read = (): FilePattern[] => readPatternFile(file, window, { ...options, ...reading }, projections);
    const patterns = row === undefined ? read() : withContext(row, read);
    points += patterns.reduce((sum, { x }) => sum + x.length, 0);
    count += patterns.length;
    requireWithin('rows', points, 'the files hold # points or more', 'give fewer at a time');
    requireWithin('patterns', count, 'the files hold # patterns or more', 'give fewer at a time');
    return patterns.map((pattern) => ({
      ...pattern,
      group: group ?? pattern.group,
      context: contextOf(listed),
    }));
  };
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
  const warnings = entries.flatMap((entry) => entry.warnings.map((warning) => entry.context + warning));
  if (entries.every(({ x }) => x.length === 0)) {
    // What was skipped, left out or filtered away is the likely cause.
    throw new InputError(
      [`there are no points in ${listFileNames(entries)}`, ...warnings.slice(0, 3)].join('. '),
    );
  }
  const names = withoutRepeats(entries.map(({ name, fileName }) => name ?? stemOf(fileName)));
  const replicates = entries.map(({ x, y, window, group, context, fileName, name }, i): Replicate => {
    if (window) return { name: names[i], group, window: formatWindow(window), x, y };
    const which = name === undefined ? '' : `"${name}": `;
    throw new InputError(
      `${context}${fileName}: ${which}an empty pattern has no bounding box; give the window`,
    );
  });

  for (const enclosure of ['default', 'box', 'hull'] as const) {
    const enclosed = entries.filter((entry) => entry.enclosure === enclosure);
    if (enclosed.length === 0) continue;
    const what =
      enclosure === 'default'
        ? 'no window was given, so the bounding box of the points was used, which overstates their density; ' +
          'give the window in which they were observed (--window)'
        : `the window is the ${ENCLOSURE_NAMES[enclosure]} of the points, which overstates their density`;
    warnings.push(`${listFileNames(enclosed)}: ${what}`);
  }
  for (const projection of new Set(entries.flatMap(({ projection }) => projection ?? [])))
    warnings.push(
      `${listFileNames(entries.filter((entry) => entry.projection === projection))}: ${projection.describe()}`,
    );
  return { replicates, ...(entries.some(({ yDown }) => yDown) && { yDown: true }), warnings };
}

function listFileNames(entries: readonly Entry[]): string {
  return listSome([...new Set(entries.map(({ fileName }) => fileName))], String);
}
