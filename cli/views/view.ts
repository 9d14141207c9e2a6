import type { Figure } from '../../figures/figure.ts';
import {
  figuresOf,
  firstRows,
  type Limits,
  type Page,
  type RunState,
  type WordTable,
} from '../../figures/page.ts';
import { formatInterval, formatMean, type Interval } from '../../figures/words.ts';
import type { Cell } from '../../formats/csv.ts';

const MAX_PRINTED_ROWS = 60;
const DRAWN: Limits = { group: Infinity, pair: 15, plot: 50, image: Infinity, tile: 16 };

type Say = (sentence: string) => void;

export type { Cell };

export interface Table {
  /** A file name, without its extension. */
  readonly name: string;
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

/** How the command line shows one analysis's result. */
export interface View<Result = unknown> {
  /** The study table that `--out` writes, if any. It must not replace the one that was read. */
  readonly studyTable?: string;
  /** Whether its iterations are frames, so that there is no draws.csv to write. */
  readonly withoutDraws?: boolean;
  text(result: Result): string;
  tables(result: Result): Table[];
  /** Asynchronous so that only `--out` pays for loading the plotting library. */
  figures(result: Result, run: RunState, say?: Say): Promise<Figure[]>;
}

/** A table with a column for each key. */
export function recordTable<Key extends string>(
  name: string,
  header: readonly Key[],
  records: readonly Readonly<Record<Key, Cell>>[],
): Table {
  return { name, header, rows: records.map((record) => header.map((key) => record[key])) };
}

/** Results count places from 0, and tables count rows from 1. */
export function rowNumber(place: number | null): number | null {
  return place === null ? null : place + 1;
}

/** The figures of a page that go into files. It says so if it leaves some out. */
export function pageFigures(page: Page, say: Say = console.error): Figure[] {
  const { figures, leftOut } = figuresOf(page, DRAWN);
  for (const sentence of new Set(leftOut)) say(`${sentence} The CSV tables hold them all.`);
  return figures;
}

/** Paragraphs, without the empty ones. */
export function paragraphs(...parts: (string | readonly string[])[]): string {
  return parts
    .map((part) => (typeof part === 'string' ? part : part.join('\n')))
    .filter((part) => part !== '')
    .join('\n\n');
}

export function tableText(table: WordTable, limit = MAX_PRINTED_ROWS): string {
  const { header, rows, leftOut } = firstRows(table, limit);
  return alignColumns([header, ...rows]) + (leftOut ? `\n${leftOut}` : '');
}

export function estimateText(estimate: Interval): string {
  return `${formatMean(estimate)} (${estimate.q025 === estimate.q975 ? 'constant' : formatInterval(estimate)})`;
}

/** Pads cells into columns, for a terminal. A name that holds a line break cannot start a row of its own. */
export function alignColumns(cells: readonly (readonly string[])[]): string {
  const rows = cells.map((row) => row.map((cell) => cell.replace(/[\t\r\n]+/g, ' ')));
  const widths = rows[0].map((_, column) =>
    rows.reduce((widest, row) => Math.max(widest, row[column].length), 0),
  );
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
