import { unlessRefused } from '../../core/errors.ts';
import { isMissing, isNumeric } from '../text/numbers.ts';
import { filledWidth, isComment, splitRows, type Row } from '../text/rows.ts';
import type { Layout } from './layout.ts';

const MAX_LINES = 20;
const SUMMARY_LABEL = /^((grand )?totals?|sum|mean|average|median|sd|min|max|count):?$/i;
const NOTE_LABEL = /^(notes?|sources?|comments?|end)\b|:(\s|$)/i;

/**
 * The rows of totals and notes that end a table of `lineCount` lines. Spreadsheets and ImageJ's Summarize put
 * them under the data, where they would pass for points.
 */
export function findFooter(text: string, layout: Layout, lineCount: number): Row[] {
  const from = Math.max(layout.firstLine, lineCount - MAX_LINES);
  // These lines may start inside quotes. If those never close, reading the body says so.
  const tail = unlessRefused(() => [...splitRows(text, layout.sample.delimiter, from)]) ?? [];
  const rows = tail.filter((row) => !isComment(row));
  const last = rows.findLastIndex((row) => !isSummary(row, layout) && !isNote(row, layout));
  const footer = last < 0 ? [] : rows.slice(last + 1);
  const start = footer.findIndex((row) => isSummary(row, layout) || !isLabelOnly(row, layout));
  return start < 0 ? [] : footer.slice(start);
}

/** A row with no point, under a label like those above it, may be an empty sample. */
function isLabelOnly({ cells }: Row, { sample, names, x, y }: Layout): boolean {
  const fits = sample.delimiter === ' ' ? cells.length === names.length : filledWidth(cells) <= names.length;
  if (!fits || NOTE_LABEL.test(cells[0]) || ![x, y].every((column) => isMissing(cells[column] ?? '')))
    return false;
  const words = (label: string): number => label.split(/\s+/).length;
  return sample.rows.some(
    ({ cells: above }) =>
      isNumeric(above[x]) && /\p{L}/u.test(above[0]) && words(above[0]) >= words(cells[0]),
  );
}

function isSummary({ cells }: Row, { sample }: Layout): boolean {
  const column = cells.findIndex((cell) => SUMMARY_LABEL.test(cell));
  return column >= 0 && !SUMMARY_LABEL.test(sample.rows.at(0)?.cells[column] ?? '');
}

/** Words in the first cell, and no more than a sentence would leave in the others. */
function isNote({ cells }: Row, { sample, names, x, y }: Layout): boolean {
  if (!/\p{L}{2}/u.test(cells[0])) return false;
  if (cells.filter(Boolean).length === 1) return true;
  const isProse = sample.delimiter === ' ' ? cells.length !== names.length : /\s/.test(cells[0]);
  return isProse && !(isNumeric(cells[x]) || (sample.delimiter !== ' ' && isNumeric(cells[y])));
}
