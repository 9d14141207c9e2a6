import { listSome } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { isNumeric } from '../text/numbers.ts';
import { filledWidth, isComment, sampleRows, splitRows, type Row, type Sample } from '../text/rows.ts';
import { findBoxes, namesSize } from './boxes.ts';
import {
  findCoordinateColumns,
  findNamedColumns,
  isLonLat,
  isPlaceholder,
  isUnit,
  keyOf,
  type ColumnPair,
} from './column-names.ts';
import { countNumbers, findTableStart, type TableStart } from './header.ts';
import { countsRows, hasRowNames } from './row-names.ts';

/** Where a table keeps its coordinates. */
export interface Layout extends ColumnPair {
  /** The delimiter, and the first rows of data. */
  readonly sample: Sample;
  readonly firstLine: number;
  /** One for each cell that a row may have; empty where the column has no name. */
  readonly names: readonly string[];
  readonly warnings: readonly string[];
}

type Columns = readonly [string, string];

const NAME_THEM = 'choose them with --columns X,Y';

/** Returns undefined for a text that holds nothing but blanks and comments. */
export function findLayout(text: string, columns?: Columns, boxColumns?: Columns): Layout | undefined {
  const samples = sampleRows(text);
  const wanted = columns && !arePositions(columns) ? columns : undefined;
  const start = findTableStart(samples, (names) =>
    wanted ? findNamedColumns(names, wanted) : findCoordinateColumns(names),
  );
  if (!start) return rejectUnlessBlank(text, samples, columns);

  const { sample, header } = start;
  const preamble = leadingUnitRows(start);
  const body = start.body.slice(preamble.length);
  const rows = body.filter((row) => !isComment(row));
  const shift = hasRowNames(text, start, rows) ? 1 : 0;
  const names = header ? [...Array<string>(shift).fill(''), ...start.names] : rows[0].cells.map(() => '');
  const shifted = <Pair extends ColumnPair>(pair: Pair): Pair => ({
    ...pair,
    x: pair.x + shift,
    y: pair.y + shift,
  });
  const pairs = start.pairs.map((pair) => ({ ...shifted(pair), box: pair.box && shifted(pair.box) }));
  let pair = choosePair(names, pairs, rows, columns, header);
  if (pair.x === pair.y) throw new InputError('--columns names the same column for x and y');
  // People say "latitude and longitude", but longitude is x.
  if (isLonLat(names[pair.y], names[pair.x])) pair = { x: pair.y, y: pair.x };
  if (boxColumns) {
    const { x, y } = choosePair(names, findNamedColumns(names, boxColumns), rows, boxColumns, header);
    pair = { ...pair, box: { x, y, isSize: namesSize(keyOf(names[x])) } };
  }

  const last = preamble.at(-1) ?? header;
  const firstLine = last ? last.lastLine + 1 : rows[0].line;
  const warnings = warnOfSkippedNumbers(start, firstLine);
  for (const row of preamble) {
    if (hasDashes(row, start.pairs))
      warnings.push(`row ${row.line} has dashes for x and y, and was skipped as a row of units`);
  }
  if (pair.doubt) {
    const [x, y] = [pair.x, pair.y].map((column) => nameColumn(names, column));
    warnings.push(`${pair.doubt}, so x was read from ${x} and y from ${y}; to change that, ${NAME_THEM}`);
  }
  if (!columns) warnings.push(...warnOfPossibleBox(names, pair));
  return { ...pair, sample: { delimiter: sample.delimiter, rows: body }, firstLine, names, warnings };
}

export function arePositions(columns: Columns): boolean {
  return columns.every((column) => /^\s*\d+\s*$/.test(column));
}

export function nameColumn(names: readonly string[], column: number): string {
  return names[column] ? `column "${names[column]}"` : `column ${column + 1}`;
}

function choosePair(
  names: readonly string[],
  pairs: readonly ColumnPair[],
  rows: readonly Row[],
  columns: Columns | undefined,
  header: Row | undefined,
): ColumnPair {
  if (columns && arePositions(columns)) {
    const [x, y] = columns.map((column) => Number(column) - 1);
    if (Math.min(x, y) >= 0 && Math.max(x, y) < names.length) return { x, y };
    throw new InputError(`--columns ${columns.join(',')} must lie between 1 and ${names.length}`);
  }
  if (pairs.length === 1) return pairs[0];
  if (pairs.length > 1) {
    const choices = listSome(pairs, ({ x, y }) => `"${names[x]}" and "${names[y]}" (${x + 1},${y + 1})`);
    throw new InputError(`row ${header?.line} names x and y more than once: ${choices}; ${NAME_THEM}`);
  }
  if (header && (columns || !names.every(isPlaceholder))) throw missingColumns(header, columns);
  if (columns)
    throw new InputError(`no header names ${columns.join(' and ')}; give positions, as in --columns 1,2`);

  const numeric = [...names.keys()].filter((column) => rows.some(({ cells }) => isNumeric(cells[column])));
  const hasCounter = numeric.length === 3 && ((header && !names[0]) || countsRows(rows, numeric[0]));
  const [x, y, ...others] = hasCounter ? numeric.slice(1) : numeric;
  if (numeric.length >= 2 && others.length === 0) return { x, y };
  throw new InputError(
    `row ${rows[0].line} has ${countNumbers(rows[0])} numbers, and no header says which are x and y; ` +
      'add a header, or give their positions, as in --columns 1,2',
  );
}

/** COCO's x and y are a box's corner, and YOLO's its centre. ImageJ names the corner BX. */
function warnOfPossibleBox(names: readonly string[], pair: ColumnPair): string[] {
  const box = findBoxes(names.map(keyOf)).find(({ x }) => x === pair.x && !pair.box)?.box;
  if (!box) return [];
  const columns = [pair.x, pair.y, box.x, box.y].map((column) => names[column]).join(',');
  return [`x and y were read as the points; if they are corners of boxes, give --columns ${columns}`];
}

/** Rows of units, or further rows of names, between the header and the data. */
function leadingUnitRows({ body, pairs, header }: TableStart): readonly Row[] {
  if (!header) return [];
  const isPreamble = (row: Row): boolean =>
    countNumbers(row) === 0 &&
    (pairs.some(({ x, y }) => isUnit(row.cells[x]) && isUnit(row.cells[y])) ||
      row.cells.filter(Boolean).every(isUnit) ||
      hasDashes(row, pairs) ||
      findCoordinateColumns(row.cells).length > 0);
  const end = body.findIndex((row) => !isPreamble(row));
  return end < 0 ? body : body.slice(0, end);
}

/** A dash stands for no unit, but also for a missing value. */
function hasDashes({ cells }: Row, pairs: readonly ColumnPair[]): boolean {
  return pairs.some(({ x, y }) => cells[x] === '-' && cells[y] === '-');
}

/** A title or a setting is skipped quietly, but not a row that could be a point. */
function warnOfSkippedNumbers({ sample, header, names }: TableStart, firstLine: number): string[] {
  const couldBePoint = (row: Row): boolean => 2 * countNumbers(row) > row.cells.filter(Boolean).length;
  const skipped = sample.rows.filter((row) => {
    if (row.line >= firstLine || isComment(row)) return false;
    if (row === header) return countNumbers(row) > 0 && isNumeric(names[0]);
    return couldBePoint(row) || (!header && isNumeric(row.cells[0]));
  });
  if (skipped.length === 0) return [];
  return [`numbers above the table were not read: ${listSome(skipped, ({ line }) => `row ${line}`)}`];
}

function rejectUnlessBlank(text: string, samples: readonly Sample[], columns?: Columns): undefined {
  const contents = samples.map(({ rows }) => rows.find((row) => !isComment(row)));
  if (contents.every((row) => row !== undefined)) {
    const widest = contents.reduce((a, b) => (filledWidth(b.cells) > filledWidth(a.cells) ? b : a));
    throw missingColumns(widest, columns);
  }
  // The samples end at an unclosed quote, and at their length.
  const { delimiter } = samples[contents.indexOf(undefined)];
  for (const row of splitRows(text, delimiter)) {
    if (!isComment(row) && !/^sep=/i.test(row.cells[0])) {
      throw new InputError(`row ${row.line}: the table starts too far down; delete the rows above it`);
    }
  }
  return undefined;
}

function missingColumns({ line, cells }: Row, columns: Columns | undefined): InputError {
  const found = listSome(cells.filter(Boolean), (cell) => `"${cell.slice(0, 40)}"`);
  const [x, y] = columns ?? ['x', 'y'];
  return new InputError(`expected columns "${x}" and "${y}", but row ${line} has ${found}; ${NAME_THEM}`);
}
