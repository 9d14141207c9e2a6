import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../core/errors.ts';
import { isWindowText } from '../../core/geometry/window-text.ts';

/** In order of preference. A space stands for any run of white space. */
const DELIMITERS = ['\t', ';', '|', ',', ' '] as const;
export type Delimiter = (typeof DELIMITERS)[number];

export interface Row {
  /** The line on which the row starts, from 1. */
  readonly line: number;
  /** Unquoted and trimmed; at least one is not empty. */
  readonly cells: readonly string[];
  /** Later than `line` if a quoted cell holds a line break. */
  readonly lastLine: number;
}

/** The first rows of a text as one delimiter splits them. */
export interface Sample {
  readonly delimiter: Delimiter;
  readonly rows: readonly Row[];
}

const SAMPLE_LINES = 500;
const SEPARATOR_LINE = /^\s*"?sep=([\t;|, ])"?[\t;|, ]*(\n|$)/i;
const COMMENT = /^(#(?!N\/A|[A-Z/0]+[!?]|#+$)|\/\/|%)/;

/** One sample for each delimiter that the text might use: a single one if Excel's `sep=` line names it. */
export function sampleRows(text: string): Sample[] {
  const head = text.slice(0, offsetOfLine(text, SAMPLE_LINES + 1));
  const declared = SEPARATOR_LINE.exec(head)?.[1];
  return DELIMITERS.filter((delimiter) => declared === undefined || delimiter === declared).map(
    (delimiter) => {
      const rows: Row[] = [];
      try {
        for (const row of splitRows(head, delimiter)) rows.push(row);
      } catch (error) {
        // The sample may end inside quotes. If they never close, reading the body says so.
        if (!(error instanceof InputError)) throw error;
      }
      return { delimiter, rows: declared === undefined ? rows : rows.slice(1) };
    },
  );
}

/** The rows that are not blank, from `firstLine` on. */
export function* splitRows(text: string, delimiter: Delimiter, firstLine = 1): Generator<Row> {
  const rest = text.slice(offsetOfLine(text, firstLine));
  // Most quotes protect nothing, and splitting is then several times faster than parsing.
  const bare = withoutIdleQuotes(rest, delimiter);
  const rows = bare.includes('"')
    ? splitQuoted(rest, delimiter, firstLine)
    : splitPlain(bare, delimiter, firstLine);
  for (const row of rows) if (row.cells.some(Boolean)) yield row;
}

/** Unwraps the quoted cells that hold no delimiter, line break or quote. */
function withoutIdleQuotes(text: string, delimiter: Delimiter): string {
  const ends = delimiter === ' ' ? ' \t\n' : `${delimiter}\n`;
  return text.replace(new RegExp(`"(?<![^${ends}]")([^"${ends}]*)"(?![^${ends}])`, 'g'), '$1');
}

function* splitPlain(text: string, delimiter: Delimiter, line: number): Generator<Row> {
  for (const content of text.split('\n')) {
    const cells = delimiter === ' ' ? content.trim().split(/[ \t]+/) : content.split(delimiter);
    yield { line, cells: cells.map((cell) => cell.trim()), lastLine: line };
    line++;
  }
}

function* splitQuoted(text: string, delimiter: Delimiter, line: number): Generator<Row> {
  const records: string[][] = [];
  let closed = true;
  try {
    parse(text, {
      delimiter: delimiter === ' ' ? [' ', '\t'] : delimiter,
      record_delimiter: '\n',
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      on_record: (record: string[]) => void records.push(record),
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    closed = false;
  }
  for (const record of records) {
    const cells = record.map(unpad);
    const lastLine = record.reduce((last, cell) => last + lineBreaksIn(cell), line);
    yield { line, cells: delimiter === ' ' ? cells.filter(Boolean) : cells, lastLine };
    line = lastLine + 1;
  }
  if (!closed) throw new InputError(`row ${line}: a quotation mark opens a cell but is never closed`);
}

/** csv-parse leaves the quotes on a cell that has padding after them. */
function unpad(cell: string): string {
  const trimmed = cell.trim();
  return trimmed !== cell && /^".*"$/s.test(trimmed) ? trimmed.slice(1, -1).trim() : trimmed;
}

function lineBreaksIn(cell: string): number {
  return cell.includes('\n') ? cell.split('\n').length - 1 : 0;
}

export function offsetOfLine(text: string, line: number): number {
  let offset = 0;
  for (let passed = 1; passed < line; passed++) {
    offset = text.indexOf('\n', offset) + 1;
    if (offset === 0) return text.length;
  }
  return offset;
}

/** Not counting blank ones at the end. */
export function countLines(text: string): number {
  const content = text.trimEnd();
  let lines = 1;
  for (let at = content.indexOf('\n'); at >= 0; at = content.indexOf('\n', at + 1)) lines++;
  return lines;
}

/** The number of cells, not counting empty ones at the end. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** A spreadsheet's error, such as `#N/A` or `#DIV/0!`, is a value and not a comment. */
export function isComment({ cells }: Row): boolean {
  return COMMENT.test(cells[0]);
}

/** Two stray quotation marks, such as ditto marks, turn the rows between them into one cell. */
export function rejectSwallowedRows({ line, cells, lastLine }: Row, delimiter: Delimiter): void {
  if (lastLine === line) return;
  const isRow = (inner: string): boolean => /\d/.test(inner) && inner.split(delimiter).length >= cells.length;
  if (cells.some((cell) => !isWindowText(cell) && cell.split('\n').some(isRow))) {
    throw new InputError(`row ${line}: a quotation mark opens a cell that runs on to row ${lastLine}`);
  }
}
