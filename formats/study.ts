import type { Dataset } from '../core/dataset.ts';
import { InputError, unlessRefused, withContext } from '../core/errors.ts';
import { isWindowText } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import { readListedPatterns } from './dataset.ts';
import { isImage } from './image/kind.ts';
import { collisions, warnOfSimilarGroups } from './labels/groups.ts';
import type { Listed, Listing } from './listing.ts';
import { readOutline, readWindowText, type GivenWindow } from './outline.ts';
import { chosenSheets, findSheet } from './packed/sheets.ts';
import { normalisePath, withSlashes } from './paths.ts';
import { warnOfEncoding } from './point-list.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { hasStudyHeader, parseStudyTable, type StudyRow } from './study-table.ts';
import { decodeText } from './text/decode.ts';
import { listRows, warnOfRows } from './text/list-rows.ts';

const HEADER_BYTES = 2 ** 20;

/** Returns undefined for a path that is missing. */
export type Opener = (path: string) => SourceFile | undefined;

/** Reads a table of `points`, `group` and `window`. */
export function readStudy(
  table: SourceFile,
  open: Opener,
  window: Window | undefined,
  options: ReadOptions = {},
): Dataset {
  return readListedPatterns(listStudy(table, open, { window }, options), options);
}

/** Finds a study's files and reads its windows. `given` is for the rows that have none. */
export function listStudy(
  table: SourceFile,
  open: Opener,
  given: Partial<GivenWindow> | undefined,
  options: ReadOptions = {},
): Listing {
  const { rows, warnings } = withContext(table.name, () => readRows(table, open, options));

  const openListed = (path: string, role: string): SourceFile => {
    const file = open(withSlashes(path)) ?? findSheet(table, path);
    if (!file) throw new InputError(`the ${role} file "${path}" was not found`);
    return file;
  };
  // Rows often share an outline, which is then read, and warned about, once.
  const windows = new Map<string, GivenWindow>();
  const windowOf = (cell: string): GivenWindow => {
    let found = windows.get(cell) ?? readWindowText(cell, options);
    if (!found) {
      found = readOutline(openListed(cell, 'outline'), options);
      warnings.push(...found.warnings);
    }
    windows.set(cell, found);
    return found;
  };

  const entries = rows.map(({ line, points, group, window: cell }): Listed => {
    const row = `${table.name}: row ${line}`;
    return withContext(row, () => {
      const file = openListed(points, 'points');
      const { window, reading } = (cell ? windowOf(cell) : given) ?? {};
      return { file, group, window, reading, row };
    });
  });
  return {
    entries,
    table: table.name,
    warnings: [...(given?.warnings ?? []), ...warnings.map((warning) => `${table.name}: ${warning}`)],
  };
}

/** Every path that the table may ask `open` for. */
export function pathsInStudy(table: SourceFile, open: Opener, options: ReadOptions): string[] {
  const { rows } = withContext(table.name, () => readRows(table, open, options));
  const paths = rows.flatMap(({ points, window }) =>
    window && !isWindowText(window) ? [points, window] : [points],
  );
  return [...new Set(paths.map(withSlashes))];
}

/** For a table that `listStudy` has read. A dataset no longer knows its rows, so only here can they be named. */
export function requireSeveralGroups(table: SourceFile, open: Opener, options: ReadOptions = {}): void {
  const { rows } = readRows(table, open, options);
  if (rows.length === 0 || rows.some(({ group }) => group !== rows[0].group)) return;
  throw new InputError(
    `${table.name}: a comparison needs at least two groups, but every row has the group "${rows[0].group}": ` +
      listRows(rows.map(({ line }) => line)),
  );
}

/** Whether the file's header, or that of one of its sheets, is a study table's. Never throws. */
export function isStudyTable(file: SourceFile, options: ReadOptions = {}): boolean {
  return !isImage(file) && studySheet(file, options) !== undefined;
}

function studySheet(file: SourceFile, { sheet, columns }: ReadOptions): SourceFile | undefined {
  // `sheet` may be meant for the workbooks that the table lists.
  const candidates = chosenSheets(file, findSheet(file, sheet ?? '') && sheet);
  return candidates.find(({ bytes }) =>
    unlessRefused(() => hasStudyHeader(decodeText(bytes.subarray(0, HEADER_BYTES)).text, columns)),
  );
}

function readRows(
  table: SourceFile,
  open: Opener,
  options: ReadOptions,
): { rows: readonly StudyRow[]; warnings: string[] } {
  const { bytes } = table.sheets ? (studySheet(table, options) ?? table.sheets.at(0) ?? table) : table;
  const { text, guessedEncoding } = decodeText(bytes, options.encoding);
  const { rows, commentedOut } = parseStudyTable(text, (path) => open(withSlashes(path)) !== undefined);
  const members = rows.map(({ group, line }) => ({ group, place: () => `row ${line}` }));
  const warnings = [
    ...warnOfRepeatedFiles(rows),
    ...warnOfSimilarGroups(members),
    ...warnOfRows('commented-out rows were skipped', commentedOut),
    ...(guessedEncoding ? [warnOfEncoding(guessedEncoding)] : []),
  ];
  return { rows, warnings };
}

function warnOfRepeatedFiles(rows: readonly StudyRow[]): string[] {
  return collisions(rows, ({ points }) => normalisePath(points)).map(
    (same) =>
      `"${same[0].points}" is listed more than once, and counts each time: ${listRows(same.map(({ line }) => line))}`,
  );
}
