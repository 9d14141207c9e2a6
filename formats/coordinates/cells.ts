import { InputError } from '../../core/errors.ts';
import { toDecimalDegrees } from '../geographic/degrees.ts';
import { requireWithin } from '../limits.ts';
import { warnOfRows } from '../text/list-rows.ts';
import { isMissing, isNumeric } from '../text/numbers.ts';
import {
  countLines,
  filledWidth,
  isComment,
  rejectSwallowedRows,
  splitRows,
  type Row,
} from '../text/rows.ts';
import { isLonLat } from './column-names.ts';
import { findFooter } from './footer.ts';
import { nameColumn, type Layout } from './layout.ts';

export interface Cells {
  /** The coordinates, point by point. */
  readonly cells: readonly string[];
  /** The row of each point. */
  readonly lines: readonly number[];
  /** Rows that hold something, but neither coordinate. */
  readonly linesWithoutPoint: readonly number[];
  /** Rows that lack one coordinate. */
  readonly incompleteLines: readonly number[];
  readonly isLonLat: boolean;
  readonly notes: string[];
}

export interface RowHandlers {
  /** Rows that fail this are passed over unread. */
  readonly keeps?: (row: Row) => boolean;
  readonly onRejected?: (row: Row) => void;
  readonly onPoint?: (row: Row) => void;
  /** Sees each row that lacks a coordinate. */
  readonly onBlank?: (row: Row) => void;
}

/** The decimal mark depends on every cell, so they stay text, row by row, until all are seen. */
export function gatherCells(
  text: string,
  layout: Layout,
  columns: readonly number[],
  { keeps, onRejected, onPoint, onBlank }: RowHandlers,
): Cells {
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
    if (keeps && !keeps(row)) {
      onRejected?.(row);
      continue;
    }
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
