import { listSome } from '../../core/dataset.ts';
import { foldName } from '../coordinates/column-names.ts';
import type { Condition } from '../source.ts';
import { readNumber } from '../text/numbers.ts';
import { requireColumn } from './column.ts';

const MAX_REMEMBERED = 1000;

/** Applies `--where`. A row must match in every column, and values for one column are alternatives. */
export class RowFilter {
  private readonly tests = new Map<number, { values: string[]; verdicts: Map<string, boolean> }>();
  private kept = 0;
  private seen = 0;

  constructor(
    private readonly names: readonly string[],
    conditions: readonly Condition[] = [],
  ) {
    for (const { column, value } of conditions) {
      const index = requireColumn(names, column, '--where');
      this.tests.set(index, {
        values: [...(this.tests.get(index)?.values ?? []), value],
        verdicts: new Map(),
      });
    }
  }

  get columns(): number[] {
    return [...this.tests.keys()];
  }

  accepts(column: number, cell: string): boolean {
    const test = this.tests.get(column);
    if (!test) return true;
    const verdict = test.verdicts.get(cell) ?? test.values.some((value) => areSame(cell, value));
    if (test.verdicts.size < MAX_REMEMBERED) test.verdicts.set(cell, verdict);
    return verdict;
  }

  keeps(cells: readonly string[]): boolean {
    let matches = true;
    // Every column is tried, so that the warning can list what each holds.
    for (const column of this.tests.keys()) matches = this.accepts(column, cells[column] ?? '') && matches;
    this.seen++;
    if (matches) this.kept++;
    return matches;
  }

  /** Results repeat this, so that nobody takes a part for the whole. */
  warnings(): string[] {
    if (this.tests.size === 0 || this.seen === 0) return [];
    const quoted = (value: string): string => `"${value}"`;
    const tests = Array.from(this.tests, ([column, { values, verdicts }]) => {
      const found = this.kept === 0 ? ` (it has ${listSome([...verdicts.keys()], quoted)})` : '';
      return `${this.names[column] || `column ${column + 1}`} is ${values.map(quoted).join(' or ')}${found}`;
    });
    return [`${this.kept} of ${this.seen} were kept, where ${tests.join(' and ')}`];
  }
}

/** napari writes slice 31 as 31.0. */
function areSame(cell: string, value: string): boolean {
  return (
    foldName(cell) === foldName(value) || readNumber(cell.replace(',', '.'), '.') === readNumber(value, '.')
  );
}
