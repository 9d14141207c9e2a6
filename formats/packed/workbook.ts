import { SaxesParser } from 'saxes';
import { InputError, isInputError, messageOf } from '../../core/errors.ts';
import { requireWithin } from '../limits.ts';
import type { SourceFile } from '../source.ts';
import { markShownBy, type DecimalMark } from '../text/numbers.ts';
import type { Member } from './zip.ts';

type Cells = readonly (readonly unknown[])[];

const WORKBOOK = 'xl/workbook.xml';

export function isWorkbook(members: readonly Member[]): boolean {
  return members.some(({ path }) => path === WORKBOOK);
}

/** Each sheet as a text table with the sheet's own row numbers, so that one reader serves both. */
export async function readSheets(file: SourceFile, members: readonly Member[]): Promise<SourceFile[]> {
  const { streamXlsxRows } = await import('hucre/xlsx');
  const sheets: SourceFile[] = [];
  let cells = 0;
  try {
    for (const title of worksheetNames(members)) {
      const rows: unknown[][] = [];
      for await (const { index, values } of streamXlsxRows(file.bytes, { sheet: title })) {
        // Formatting alone may reach the last row and column.
        const filled = values.slice(0, values.findLastIndex((value) => value !== null && value !== '') + 1);
        if (filled.length === 0) continue;
        cells += filled.length;
        requireWithin('rows', index + 1, 'a sheet has # rows or more', 'split it');
        requireWithin(
          'cells',
          cells,
          'its values spread over # cells or more',
          'delete columns, or save it as CSV',
        );
        if (!(index >= rows.length)) throw new Error('its rows are out of order');
        while (rows.length < index) rows.push([]);
        rows.push(filled);
      }
      const decimal = markFor(rows);
      const lines = rows.map((row) => row.map((cell) => toText(cell, decimal)).join('\t'));
      // The byte-order mark overrules an encoding that was given for other files.
      const bytes = Buffer.from(lines.length > 0 ? `\ufeff${lines.join('\n')}` : '');
      sheets.push({ name: `${file.name}/${title}`, title, decimal, bytes });
    }
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(`the workbook cannot be read (${messageOf(error)}); save it again, or as CSV`);
  }
  return sheets;
}

/** The library streams a sheet by its name, but lists names only by loading every sheet. Charts are left out. */
function worksheetNames(members: readonly Member[]): string[] {
  const tags = (path: string, wanted: string): Record<string, string>[] => {
    const found: Record<string, string>[] = [];
    const parser = new SaxesParser();
    parser.on('opentag', ({ name, attributes }) => {
      if (name.split(':').at(-1) === wanted) found.push(attributes);
    });
    parser.write(members.find((member) => member.path === path)?.bytes.toString() ?? '').close();
    return found;
  };
  const relations = tags('xl/_rels/workbook.xml.rels', 'Relationship');
  const ids = new Set(relations.filter(({ Type }) => Type.endsWith('/worksheet')).map(({ Id }) => Id));
  return tags(WORKBOOK, 'sheet')
    .filter((sheet) => Object.entries(sheet).some(([key, id]) => key.endsWith(':id') && ids.has(id)))
    .map(({ name = '' }) => name);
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
