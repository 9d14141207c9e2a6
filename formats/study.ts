import type { Dataset } from '../core/dataset.ts';
import { InputError, withContext } from '../core/errors.ts';
import { isWindowText, parseWindow } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import { listRows } from './coordinates/table.ts';
import { readListedPatterns } from './dataset.ts';
import { isImage } from './image/kind.ts';
import type { Listed, Listing } from './listing.ts';
import { readOutline } from './outline.ts';
import { normalisePath, withSlashes } from './paths.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { hasStudyHeader, parseStudyTable, type StudyRow } from './study-table.ts';
import { decodeText } from './text/decode.ts';

/** Reads a table of `points`, `group` and `window`. `open` returns undefined for a path that is missing. */
export function readStudy(
  table: SourceFile,
  open: (path: string) => SourceFile | undefined,
  window: Window | undefined,
  options: ReadOptions = {},
): Dataset {
  return readListedPatterns(listStudy(table, open, window, options), options);
}

/** Finds a study's files and reads its windows. `window` is for the rows that have none. */
export function listStudy(
  table: SourceFile,
  open: (path: string) => SourceFile | undefined,
  window: Window | undefined,
  options: ReadOptions = {},
): Listing {
  const { rows, warnings } = withContext(table.name, () => readRows(table, open, options));

  const openListed = (path: string, role: string): SourceFile => {
    const file = open(withSlashes(path));
    if (!file) throw new InputError(`the ${role} file "${path}" was not found`);
    return file;
  };
  // Rows often share an outline, which is then read, and warned about, once.
  const windows = new Map<string, Window>();
  const windowOf = (cell: string): Window => {
    let found = windows.get(cell) ?? (isWindowText(cell) ? parseWindow(cell) : undefined);
    if (!found) {
      const outline = readOutline(openListed(cell, 'outline'), options);
      warnings.push(...outline.warnings);
      found = outline.window;
    }
    windows.set(cell, found);
    return found;
  };

  const entries = rows.map(({ line, points, group, window: cell }): Listed => {
    const row = `${table.name}: row ${line}`;
    return withContext(row, () => ({
      file: openListed(points, 'points'),
      group,
      window: cell ? windowOf(cell) : window,
      row,
    }));
  });
  return { entries, table: table.name, warnings: warnings.map((warning) => `${table.name}: ${warning}`) };
}

/** For a table that `listStudy` has read. A dataset no longer knows its rows, so only here can they be named. */
export function requireSeveralGroups(
  table: SourceFile,
  open: (path: string) => SourceFile | undefined,
  options: ReadOptions = {},
): void {
  const { rows } = readRows(table, open, options);
  if (rows.length === 0 || rows.some(({ group }) => group !== rows[0].group)) return;
  throw new InputError(
    `${table.name}: a comparison needs at least two groups, but every row has the group "${rows[0].group}": ` +
      listRows(rows.map(({ line }) => line)),
  );
}

/** Whether the file's header is that of a study table. Never throws. */
export function isStudyTable(file: SourceFile): boolean {
  try {
    return !isImage(file) && hasStudyHeader(decodeText(file.bytes).text);
  } catch {
    return false;
  }
}

function readRows(
  table: SourceFile,
  open: (path: string) => SourceFile | undefined,
  { encoding }: ReadOptions,
): { rows: readonly StudyRow[]; warnings: string[] } {
  const { text, guessedEncoding } = decodeText(table.bytes, encoding);
  const { rows, commentedOut } = parseStudyTable(text, (path) => open(withSlashes(path)) !== undefined);
  const warnings = [...warnOfRepeatedFiles(rows), ...warnOfSimilarGroups(rows)];
  if (commentedOut.length > 0) warnings.push(`commented-out rows were skipped: ${listRows(commentedOut)}`);
  if (guessedEncoding) {
    warnings.push(
      `the file is not UTF-8 and was read as ${guessedEncoding}; if labels look wrong, give --encoding`,
    );
  }
  return { rows, warnings };
}

function warnOfRepeatedFiles(rows: readonly StudyRow[]): string[] {
  return collisions(rows, ({ points }) => normalisePath(points)).map(
    (same) =>
      `"${same[0].points}" is listed more than once, and counts each time: ${listRows(same.map(({ line }) => line))}`,
  );
}

function warnOfSimilarGroups(rows: readonly StudyRow[]): string[] {
  const firstOfEach = [...new Map(rows.toReversed().map((row) => [row.group, row])).values()];
  const looseLabel = ({ group }: StudyRow): string =>
    group
      .normalize('NFKC')
      .toLowerCase()
      .replace(/\s+|\.$/g, '');
  return collisions(
    firstOfEach.sort((a, b) => a.line - b.line),
    looseLabel,
  ).map((similar) => {
    const labels = similar.map(({ group, line }) => `"${group}" (row ${line})`).join(' and ');
    return `the groups ${labels} differ only by case, spacing or a full stop, and were kept apart`;
  });
}

/** The sets of two or more rows that share a key. */
function collisions(rows: readonly StudyRow[], keyOf: (row: StudyRow) => string): StudyRow[][] {
  const byKey = new Map<string, StudyRow[]>();
  for (const row of rows) {
    const key = keyOf(row);
    byKey.set(key, [...(byKey.get(key) ?? []), row]);
  }
  return [...byKey.values()].filter((same) => same.length > 1);
}
