import { InputError, messageOf } from '../../core/errors.ts';
import { requireWithin } from '../limits.ts';
import type { SourceFile } from '../source.ts';
import { markShownBy, type DecimalMark } from '../text/numbers.ts';
import type { Member } from './zip.ts';

type Cells = readonly (readonly unknown[])[];

export function isWorkbook(members: readonly Member[]): boolean {
  return members.some(({ path }) => path === 'xl/workbook.xml');
}

/** Each sheet as a text table with the sheet's own row numbers, so that one reader serves both. */
export async function readSheets(file: SourceFile, members: readonly Member[]): Promise<SourceFile[]> {
  const sheets = members.filter(({ path }) => /^xl\/.*\.xml$/.test(path));
  const cells = sheets.reduce((sum, { bytes }) => sum + cellsSpannedBy(bytes), 0);
  requireWithin('cells', cells, 'its values spread over # cells', 'delete stray cells, or save it as CSV');
  const { default: readWorkbook } = await import('read-excel-file/node');
  const read = await readWorkbook(Buffer.from(file.bytes)).catch((error: unknown) => {
    throw new InputError(`the workbook cannot be read (${messageOf(error)}); save it again, or as CSV`);
  });
  return read.map(({ sheet, data }) => {
    const decimal = markFor(data);
    const lines = data.map((row) => row.map((cell) => toText(cell, decimal)).join('\t'));
    // The byte-order mark overrules an encoding that was given for other files.
    const bytes = Buffer.from(lines.length > 0 ? `\ufeff${lines.join('\n')}` : '');
    return { name: `${file.name}/${sheet}`, title: sheet, decimal, bytes };
  });
}

/** The library fills the whole rectangle, so one value in a far corner would exhaust the memory. */
function cellsSpannedBy(xml: Buffer): number {
  requireWithin('textMegabytes', xml.length / 1e6, 'a sheet unpacks to # MB', 'save it as CSV');
  let [rows, columns] = [0, 0];
  const starts = /<(?:\w+:)?(?:c|row)\s(?:[^<>]*?\s)?r=["']([A-Z]*)([^"'<>]*)["'][^<>]*?(\/?)>/g;
  for (const [, letters, row, isBlank] of xml.toString('latin1').matchAll(starts)) {
    rows = Math.max(rows, Number(row) || 0);
    let column = 0;
    for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
    if (!isBlank) columns = Math.max(columns, column);
  }
  requireWithin('rows', rows, 'a sheet has # rows', 'split it');
  return rows * columns;
}

/** Numbers that were typed as text decide the mark, or leave it in doubt. True numbers have no doubt about them. */
function markFor(rows: Cells): DecimalMark | undefined {
  // One column may hold the lines of a CSV file that was opened with the wrong separator.
  if (rows.every(({ length }) => length < 2)) return undefined;
  const shown = new Set<string>();
  for (const row of rows) for (const cell of row) if (typeof cell === 'string') shown.add(markShownBy(cell));
  if (shown.has(',')) return shown.has('.') ? undefined : ',';
  return shown.has('either') && !shown.has('.') ? undefined : '.';
}

function toText(cell: unknown, mark: DecimalMark | undefined): string {
  if (typeof cell === 'number') {
    // A fourth decimal keeps 1.234 from passing for a thousand.
    const text = String(cell);
    return mark ? text.replace('.', mark) : text.replace(/\.\d{3}$/, '$&0');
  }
  if (cell instanceof Date) return (cell.toJSON() ?? '').replace('T00:00:00.000Z', '');
  if (typeof cell === 'boolean') return cell ? 'TRUE' : 'FALSE';
  if (typeof cell !== 'string') return '';
  const text = cell.replace(/[\t\r\n]+/g, ' ');
  return text.startsWith('"') && mark ? `"${text.replaceAll('"', '""')}"` : text;
}
