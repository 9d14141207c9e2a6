// The dashboard imports this file too, so it must import nothing.

export type Cell = string | number | boolean | null;

/**
 * A spreadsheet runs text that starts like this, even in quotes. A signed number is harmless. Text that
 * already has the guard's mark gets another, so that dropping one always gives it back.
 */
const FORMULA = /^(?![+-]\d+(\.\d+)?$)'*(\s*[=+\-@＝＋－＠]|[\t\r])/;
/** Besides what RFC 4180 asks: other locales' separators, padding, and text that reads as missing. */
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$|^(NA)?$/;

export function formatCsv(header: readonly string[], rows: Iterable<readonly Cell[]>): string {
  return formatCsvRow(header) + Array.from(rows, formatCsvRow).join('');
}

/** One row with its line feed, so that rows can be written one after another. */
export function formatCsvRow(cells: readonly Cell[]): string {
  return `${cells.map(formatCell).join(',')}\n`;
}

/** Spells special values as R does; pandas reads the same spellings. */
function formatCell(cell: Cell): string {
  if (typeof cell === 'string') return formatText(cell);
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (cell === null || Number.isNaN(cell)) return 'NA';
  return String(cell).replace('Infinity', 'Inf');
}

/** Drops the mark that keeps text such as the genotype -/- from being run as a formula. */
export function withoutFormulaGuard(text: string): string {
  return text.startsWith("'") && FORMULA.test(text.slice(1)) ? text.slice(1) : text;
}

function formatText(text: string): string {
  const inert = FORMULA.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
