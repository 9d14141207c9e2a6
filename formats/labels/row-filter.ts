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

  keeps(cells: readonly string[]): boolean {
    let matches = true;
    for (const [column, { values, verdicts }] of this.tests) {
      const cell = cells[column] ?? '';
      const verdict = verdicts.get(cell) ?? values.some((value) => areSame(cell, value));
      if (verdicts.size < MAX_REMEMBERED) verdicts.set(cell, verdict);
      matches &&= verdict;
    }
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
