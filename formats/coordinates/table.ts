import { listSome } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import type { Points } from '../../core/geometry/points.ts';
import { isNumeric, readNumber, type DecimalMark } from '../text/numbers.ts';
import { filledWidth, isComment, rejectSwallowedRows, splitRows, type Row } from '../text/rows.ts';
import { chooseDecimalMark } from './decimal-mark.ts';
import { nameColumn, type Layout } from './layout.ts';

export interface CoordinateTable extends Points {
  /** The row of each point. */
  readonly lines: readonly number[];
  /** Rows that hold something, but neither coordinate. */
  readonly linesWithoutPoint: readonly number[];
  readonly mark: DecimalMark;
  readonly warnings: readonly string[];
}

const SUMMARY_LABEL = /^(total|sum|mean|average|median|sd|min|max):?$/i;

/** Reads the coordinates below the header. `onRow` sees each row that gives a point, and `onBlank` each other. */
export function readCoordinates(
  text: string,
  layout: Layout,
  decimal?: DecimalMark,
  onRow?: (row: Row) => void,
  onBlank?: (row: Row) => void,
): CoordinateTable {
  const { sample, names } = layout;
  const hashStartsLabels = startsLabelsWithHash(layout);
  // The decimal mark depends on every cell, so they stay text, x then y, until all are seen.
  const cells: string[] = [];
  const [lines, linesWithoutPoint, commentedOut]: number[][] = [[], [], []];
  let lastRow: Row | undefined;
  for (const row of splitRows(text, sample.delimiter, layout.firstLine)) {
    rejectSwallowedRows(row, sample.delimiter);
    const [x, y] = [row.cells[layout.x] ?? '', row.cells[layout.y] ?? ''];
    if (isComment(row) && !(hashStartsLabels && /^#\S/.test(row.cells[0]))) {
      if (isNumeric(x) || isNumeric(y)) commentedOut.push(row.line);
      continue;
    }
    checkWidth(row, layout);
    if (x === '' && y === '') {
      linesWithoutPoint.push(row.line);
      onBlank?.(row);
      continue;
    }
    checkCell(x, row, layout.x, names);
    checkCell(y, row, layout.y, names);
    cells.push(x, y);
    lines.push(row.line);
    onRow?.(row);
    lastRow = row;
  }
  if (lastRow) rejectSummary(lastRow, layout);

  const nameCell = (i: number): string =>
    `row ${lines[i >> 1]}, ${nameColumn(names, i % 2 === 0 ? layout.x : layout.y)}: "${cells[i]}"`;
  const { mark, warnings } = decimal
    ? { mark: decimal, warnings: [] }
    : chooseDecimalMark(cells, sample, nameCell);
  const [x, y] = [0, 1].map((axis) =>
    Float64Array.from(lines, (_, point) => {
      const value = readNumber(cells[2 * point + axis], mark);
      if (!Number.isNaN(value)) return value;
      throw new InputError(`${nameCell(2 * point + axis)} is not a number with --decimal ${mark}`);
    }),
  );
  const comments =
    commentedOut.length > 0 ? [`commented-out points were skipped: ${listRows(commentedOut)}`] : [];
  return { x, y, mark, lines, linesWithoutPoint, warnings: [...layout.warnings, ...warnings, ...comments] };
}

export function listRows(lines: readonly number[]): string {
  return listSome(lines, (line) => `row ${line}`);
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

function checkCell(cell: string, { line }: Row, column: number, names: readonly string[]): void {
  if (isNumeric(cell)) return;
  const fault =
    cell === ''
      ? 'the cell is empty, but a point needs both x and y'
      : `"${cell.slice(0, 40)}" is not a number`;
  throw new InputError(`row ${line}, ${nameColumn(names, column)}: ${fault}`);
}

/** Spreadsheets and ImageJ's Summarize put totals under the data, where they would pass for a point. */
function rejectSummary({ line, cells }: Row, { sample }: Layout): void {
  const column = cells.findIndex((cell) => SUMMARY_LABEL.test(cell));
  if (column < 0 || SUMMARY_LABEL.test(sample.rows.at(0)?.cells[column] ?? '')) return;
  throw new InputError(
    `row ${line} is labelled "${cells[column]}"; delete summary rows, or relabel it if it is a point`,
  );
}
