import { listSome } from '../core/dataset.ts';
import { InputError } from '../core/errors.ts';
import { isWindowText } from '../core/geometry/window-text.ts';
import {
  findCoordinateColumns,
  findNamedColumns,
  foldName,
  type ColumnPair,
} from './coordinates/column-names.ts';
import { withoutFormulaGuard } from './csv.ts';
import { isNumeric } from './text/numbers.ts';
import {
  filledWidth,
  isComment,
  rejectSwallowedRows,
  sampleRows,
  splitRows,
  type Delimiter,
  type Row,
} from './text/rows.ts';

/** One row of a study table, as text. `window` is empty where the table gives none. */
export interface StudyRow {
  readonly line: number;
  readonly points: string;
  readonly group: string;
  readonly window: string;
}

export interface StudyTable {
  readonly rows: readonly StudyRow[];
  /** Rows that would list a pattern, but for their comment sign. */
  readonly commentedOut: readonly number[];
}

interface Header extends Row {
  readonly delimiter: Delimiter;
  /** The first rows under it. */
  readonly body: readonly Row[];
}

type Role = 'points' | 'group' | 'window';

/** The first name wins where a table has both. */
const NAMES: Record<Role, readonly string[]> = {
  points: ['points', 'file', 'image', 'images'],
  group: ['group', 'genotype'],
  window: ['window', 'outline'],
};

/** A table of points may well have columns `file` and `group`, but it has x and y too. */
export function hasStudyHeader(text: string, columns?: readonly [string, string]): boolean {
  const header = findHeader(text);
  if (!header || (columns && findNamedColumns(header.cells, columns).length > 0)) return false;
  return findCoordinateColumns(header.cells).every((pair) => pair.doubt && !holdsPoints(header, pair));
}

/** Columns such as `cell_x` and `size_x` look alike, but a study gives each file one row, and names an image in full. */
function holdsPoints({ cells: names, body }: Header, { x, y }: ColumnPair): boolean {
  const folded = names.map(foldName);
  const column = folded.indexOf(NAMES.points.find((name) => folded.includes(name)) ?? '');
  const rows = body.map(({ cells }) => cells).filter((cells) => isNumeric(cells[x]) && isNumeric(cells[y]));
  const files = [...new Set(rows.map((cells) => cells[column]))];
  const points = new Set(rows.map((cells) => [cells[column], cells[x], cells[y]].join('\n'))).size;
  if (points === 0) return false;
  if (!folded[column].startsWith('image')) return points >= 2 * files.length;
  return points > files.length || !files.some((file) => /\.\p{L}\w*$/u.test(file));
}

/** `isFile` tells a file whose name starts with # from a comment. */
export function parseStudyTable(text: string, isFile: (path: string) => boolean): StudyTable {
  const header = findHeader(text) ?? rejectMissingHeader(text);
  const [points, group, window] = (['points', 'group', 'window'] as const).map((role) =>
    columnOf(header, role),
  );
  if (group < 0) throw new InputError(`row ${header.line}: a study table needs a column "group"`);

  const rows: StudyRow[] = [];
  const commentedOut: number[] = [];
  for (const row of splitRows(text, header.delimiter, header.lastLine + 1)) {
    const { line } = row;
    rejectSwallowedRows(row, header.delimiter);
    if (isComment(row) && !(row.cells[points] && /^#\S/.test(row.cells[0]) && isFile(row.cells[points]))) {
      if (row.cells[points] && row.cells[group]) commentedOut.push(line);
      continue;
    }
    const cells = rejoinWindow(row, window, header);
    const isRagged =
      header.delimiter === ' ' && cells.length < header.cells.length && window !== cells.length;
    if (filledWidth(cells) > header.cells.length || isRagged) {
      throw new InputError(
        `row ${line} has ${filledWidth(cells)} cells, but the header has ${header.cells.length}; ` +
          'put quotes around a cell that holds the separator',
      );
    }
    for (const column of [points, group]) {
      if (!cells[column])
        throw new InputError(`row ${line}, column "${header.cells[column]}": the cell is empty`);
    }
    rows.push({
      line,
      points: cells[points],
      group: withoutFormulaGuard(cells[group]).normalize('NFC'),
      window: cells[window] ?? '',
    });
  }
  return { rows, commentedOut };
}

function findHeader(text: string): Header | undefined {
  for (const { delimiter, rows } of sampleRows(text)) {
    const header = rows.find((row) => {
      const has = (role: Role): boolean => row.cells.some((cell) => NAMES[role].includes(foldName(cell)));
      // Split at its spaces, a title such as "Points by group" would pass for a header.
      const isProse =
        delimiter === ' ' && !row.cells.every((cell) => Object.values(NAMES).flat().includes(foldName(cell)));
      return !isComment(row) && !isProse && has('points') && (has('group') || has('window'));
    });
    if (header) return { ...header, delimiter, body: rows.slice(rows.indexOf(header) + 1) };
  }
  return undefined;
}

function rejectMissingHeader(text: string): never {
  const firstLine = text.trim().split('\n', 1)[0].slice(0, 60);
  const found = firstLine === '' ? 'the file is empty' : `no row names them; the file starts "${firstLine}"`;
  throw new InputError(`a study table needs the columns "points" and "group", but ${found}`);
}

function columnOf({ line, cells }: Header, role: Role): number {
  for (const name of NAMES[role]) {
    const columns = [...cells.keys()].filter((column) => foldName(cells[column]) === name);
    if (columns.length === 1) return columns[0];
    if (columns.length > 1) {
      throw new InputError(
        `row ${line}: "${name}" heads ${listSome(columns, (column) => `column ${column + 1}`)}`,
      );
    }
  }
  return -1;
}

/** Mends a window that lost its quotes and was split at its commas, if the row then fits the header. */
function rejoinWindow({ line, cells }: Row, column: number, header: Header): readonly string[] {
  const first = cells[column] ?? '';
  if (header.delimiter !== ',' || !isWindowText(first) || first.includes(',')) return cells;
  const isWkt = first.includes('(');
  const end = isWkt
    ? cells.findIndex((cell, i) => i > column && /\)\s*\)$/.test(cell) && !cells[i + 1]?.startsWith('(')) + 1
    : column + (/^rect/i.test(first) ? 4 : 3);
  const joined = cells.toSpliced(column, end - column, cells.slice(column, end).join(','));
  const width = filledWidth(header.cells);
  const isWhole = isWkt ? end > 0 : end <= cells.length && cells.slice(column + 1, end).every(isNumeric);
  if (isWhole && joined.length >= width && filledWidth(joined) <= width) return joined;
  throw new InputError(
    `row ${line}: cannot tell where the window that starts "${first}" ends; ` +
      'write it in quotes, as "rect:x0,x1,y0,y1" or "disc:x,y,r"',
  );
}
