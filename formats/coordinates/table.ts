import { listSome } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import type { Points } from '../../core/geometry/points.ts';
import { toDecimalDegrees } from '../geographic/degrees.ts';
import { requireWithin } from '../limits.ts';
import { isMissing, isNumeric, readNumber, type DecimalMark } from '../text/numbers.ts';
import {
  countLines,
  filledWidth,
  isComment,
  rejectSwallowedRows,
  splitRows,
  type Row,
} from '../text/rows.ts';
import { centresOf } from './boxes.ts';
import { isLonLat } from './column-names.ts';
import { chooseDecimalMark } from './decimal-mark.ts';
import { findFooter } from './footer.ts';
import { nameColumn, type Layout } from './layout.ts';

export interface CoordinateTable extends Points {
  /** The row of each point. */
  readonly lines: readonly number[];
  /** Rows that hold something, but neither coordinate. */
  readonly linesWithoutPoint: readonly number[];
  /** Rows that lack one coordinate. */
  readonly incompleteLines: readonly number[];
  readonly mark: DecimalMark;
  readonly isLonLat: boolean;
  readonly warnings: readonly string[];
}

export interface RowHandlers {
  /** Rows that fail this are passed over unread. */
  readonly keeps?: (row: Row) => boolean;
  readonly onPoint?: (row: Row) => void;
  /** Sees each row that lacks a coordinate. */
  readonly onBlank?: (row: Row) => void;
}

const MAX_LISTED_RUNS = 100;

/** Reads the coordinates below the header. */
export function readCoordinates(
  text: string,
  layout: Layout,
  decimal?: DecimalMark,
  handlers: RowHandlers = {},
): CoordinateTable {
  const { sample, names, box } = layout;
  const columns = box ? [layout.x, layout.y, box.x, box.y] : [layout.x, layout.y];
  const { cells, notes, ...rows } = gatherCells(text, layout, columns, handlers);

  const nameCell = (i: number): string =>
    `row ${rows.lines[Math.floor(i / columns.length)]}, ${nameColumn(names, columns[i % columns.length])}: "${cells[i]}"`;
  const { mark, warnings } = decimal
    ? { mark: decimal, warnings: [] }
    : chooseDecimalMark(cells, sample, nameCell);
  const [x, y, endX, endY] = columns.map((_, axis) =>
    new Float64Array(rows.lines.length).map((_zero, point) => {
      const index = columns.length * point + axis;
      const value = readNumber(cells[index], mark);
      if (!Number.isNaN(value)) return value;
      throw new InputError(`${nameCell(index)} is not a number with --decimal ${mark}`);
    }),
  );
  const centres = box && centresOf({ x, y }, { x: endX, y: endY }, box.isSize);
  if (centres) {
    const named = columns.map((column) => names[column] || `column ${column + 1}`).join(', ');
    notes.push(
      `each point is the centre of a box, given by ${centres.isSize ? 'a corner and a size' : 'two corners'}: ${named}`,
    );
  }
  return {
    ...rows,
    x: centres?.x ?? x,
    y: centres?.y ?? y,
    mark,
    warnings: [...layout.warnings, ...warnings, ...notes],
  };
}

/** The decimal mark depends on every cell, so they stay text, row by row, until all are seen. */
function gatherCells(
  text: string,
  layout: Layout,
  columns: readonly number[],
  { keeps, onPoint, onBlank }: RowHandlers,
): Omit<CoordinateTable, 'x' | 'y' | 'mark' | 'warnings'> & { cells: string[]; notes: string[] } {
  const { sample, names } = layout;
  const lineCount = countLines(text);
  requireWithin('rows', lineCount - layout.firstLine + 1, 'the table has # rows', 'split it');
  const footer = findFooter(text, layout, lineCount).map(({ line }) => line);
  const hashStartsLabels = startsLabelsWithHash(layout);
  const inDegrees = isLonLat(names[layout.x], names[layout.y]);
  const cells: string[] = [];
  const [lines, linesWithoutPoint, incompleteLines, commentedOut]: number[][] = [[], [], [], []];
  for (const row of splitRows(text, sample.delimiter, layout.firstLine)) {
    rejectSwallowedRows(row, sample.delimiter);
    if (footer.includes(row.line)) continue;
    let values = columns.map((column) => row.cells[column] ?? '');
    if (isComment(row) && !(hashStartsLabels && /^#\S/.test(row.cells[0]))) {
      if (values.some(isNumeric)) commentedOut.push(row.line);
      continue;
    }
    checkWidth(row, layout);
    if (keeps && !keeps(row)) continue;
    if (inDegrees) values = values.map(toDecimalDegrees);
    if (values.every(isNumeric)) {
      for (const value of values) cells.push(value);
      lines.push(row.line);
      onPoint?.(row);
    } else {
      requireMissing(values, row, columns, names);
      (values.every(isMissing) ? linesWithoutPoint : incompleteLines).push(row.line);
      onBlank?.(row);
    }
  }
  const notes = [
    ...warnOfRows('commented-out points were skipped', commentedOut),
    ...warnOfRows('totals or notes under the table were skipped', footer),
    ...warnOfRows('rows that lack a coordinate were skipped', incompleteLines),
  ];
  return { cells, lines, linesWithoutPoint, incompleteLines, isLonLat: inDegrees, notes };
}

export function warnOfRows(what: string, lines: readonly number[]): string[] {
  return lines.length > 0 ? [`${what}: ${listRows(lines)}`] : [];
}

/** `lines` are in order. Many are counted, and given as runs. */
export function listRows(lines: readonly number[]): string {
  if (lines.length <= 5) return listSome(lines, (line) => `row ${line}`);
  const starts = [...lines.keys()].filter((i) => lines[i] !== lines[i - 1] + 1);
  const runs = starts.slice(0, MAX_LISTED_RUNS).map((start, run) => {
    const end = (starts.at(run + 1) ?? lines.length) - 1;
    return end === start ? lines[start] : `${lines[start]} to ${lines[end]}`;
  });
  return `rows ${runs.join(', ')}${runs.length < starts.length ? ' and more' : ''} (${lines.length} in all)`;
}

/** Labels such as #1 or #ff0000 in every row are not comments. */
function startsLabelsWithHash({ sample, x, y }: Layout): boolean {
  const points = sample.rows.filter(({ cells }) => isNumeric(cells[x]) && isNumeric(cells[y]));
  return points.length > 0 && points.every(({ cells }) => cells[0].startsWith('#'));
}

/** A cell too many, or one too few between spaces, may have moved the coordinates into other columns. */
function checkWidth({ line, cells }: Row, { names, sample: { delimiter } }: Layout): void {
  if (cells.length === names.length) return;
  const width = filledWidth(cells);
  if (width <= names.length && delimiter !== ' ') return;
  const hint = delimiter === ',' ? '; a number or text with a comma in it needs quotes' : '';
  const count = `${width} ${width === 1 ? 'cell' : 'cells'}`;
  throw new InputError(`row ${line} has ${count}, but the table has ${names.length} columns${hint}`);
}

/** A value that is missing skips its row. Text in its place, or a row that stops after x, is a fault. */
function requireMissing(
  values: readonly string[],
  { line, cells }: Row,
  columns: readonly number[],
  names: readonly string[],
): void {
  values.forEach((value, i) => {
    const isCutShort = columns[i] >= cells.length && values.some(isNumeric);
    if (!isCutShort && (isNumeric(value) || isMissing(value))) return;
    const fault = isCutShort
      ? 'the cell is empty, but a point needs both x and y'
      : `"${value.slice(0, 40)}" is not a number`;
    throw new InputError(`row ${line}, ${nameColumn(names, columns[i])}: ${fault}`);
  });
}
