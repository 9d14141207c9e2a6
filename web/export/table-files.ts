import type { WordTable } from '../../figures/page.ts';
import { formatCsv, type Cell } from '../../formats/csv.ts';

export interface DataTable {
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

interface Column {
  readonly title: string;
  readonly cells: readonly Cell[];
}

const NUMBER = /^[-−]?(\d+|\d{1,3}(,\d{3})+)(\.\d+)?(e[-+]?\d+)?$/;
const INTERVAL = /^(\S+) to (\S+)$/;

/** A table for reading, as one for computing: numbers as numbers, and each end of an interval in a column of its own. */
export function dataOf({ header, rows }: WordTable, labelColumns: number): DataTable {
  const columns = header.flatMap((title, k): Column[] => {
    const cells = rows.map((row) => row[k] ?? '');
    if (k < labelColumns) return [{ title, cells }];
    const [first, second] = [0, 1].map((line) => cells.map((cell) => cell.split('\n').at(line) ?? ''));
    return [...numeric(title, first), ...(second.some(Boolean) ? numeric(title, second) : [])];
  });
  return {
    header: columns.map(({ title }) => title),
    rows: rows.map((_, row) => columns.map(({ cells }) => cells[row])),
  };
}

/** Words among numbers, such as "constant", are kept. */
function numeric(title: string, texts: readonly string[]): Column[] {
  const ends = texts.map((text) => INTERVAL.exec(text)?.slice(1));
  if (!ends.some((both) => both?.every((end) => NUMBER.test(end))))
    return [{ title, cells: texts.map(valueOf) }];
  return ['lower', 'upper'].map((side, k) => ({
    title: `${title}, ${side}`,
    cells: texts.map((text, row) => valueOf(ends[row]?.[k] ?? text)),
  }));
}

function valueOf(text: string): Cell {
  return NUMBER.test(text) ? Number(text.replace('−', '-').replaceAll(',', '')) : text || null;
}

/** Excel reads UTF-8 only after a byte order mark, which a file of plain ASCII is spared. */
export function csvOf({ header, rows }: DataTable): string {
  const text = formatCsv(distinctNames(header), rows);
  return /\P{ASCII}/u.test(text) ? `\ufeff${text}` : text;
}

/** An object for each row. */
export function jsonOf({ header, rows }: DataTable): string {
  const keys = distinctNames(header);
  const records = rows.map((cells) => Object.fromEntries(keys.map((key, k) => [key, cells[k] ?? null])));
  return `${JSON.stringify(records, null, 2)}\n`;
}

function distinctNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  for (const name of names) {
    let free = name;
    for (let count = 2; taken.has(free); count++) free = `${name} (${count})`;
    taken.add(free);
  }
  return [...taken];
}
