import { formatCsvRow, type Cell } from './csv.ts';

/** A table of a million points is written in parts, so that a server can answer others in between. */
const ROWS_AT_ONCE = 5000;

interface Table {
  readonly header: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
}

export function* tableAsCsv({ header, rows }: Table): Generator<string> {
  yield formatCsvRow(header);
  yield* inParts(rows, formatCsvRow);
}

/** An object for each row, on a line of its own. Text is as it was given, and a number that is not finite is null. */
export function* tableAsJson({ header, rows }: Table): Generator<string> {
  const keys = distinct(header).map((key) => JSON.stringify(key));
  yield '[';
  yield* inParts(rows, (row, index) => {
    const fields = keys.map((key, column) => `${key}:${JSON.stringify(row[column] ?? null)}`);
    return `${index > 0 ? ',' : ''}\n{${fields.join(',')}}`;
  });
  yield '\n]\n';
}

/** Numbers each repeat of a name, from 2, as a group may be named like another column. */
export function distinct(names: readonly string[]): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let free = name;
    for (let copy = 2; taken.has(free); copy++) free = `${name}_${copy}`;
    taken.add(free);
    return free;
  });
}

function* inParts<Row>(rows: readonly Row[], format: (row: Row, index: number) => string): Generator<string> {
  for (let start = 0; start < rows.length; start += ROWS_AT_ONCE) {
    const part = rows.slice(start, start + ROWS_AT_ONCE);
    yield part.map((row, index) => format(row, start + index)).join('');
  }
}
