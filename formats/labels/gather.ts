import { listSome, type PointNamer } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { nameColumn } from '../coordinates/layout.ts';
import { withoutFormulaGuard } from '../csv.ts';
import { requireWithin } from '../limits.ts';
import { warnOfSimilarGroups } from './groups.ts';

/** One pattern of a long table. */
export interface Sample {
  readonly name: string;
  readonly group: string | null;
  /** Its cell in the column `window`; empty if it has none. */
  readonly window: string;
  readonly indices: readonly number[];
}

/** Some columns of a file's rows. */
export class LabelRows {
  private readonly cells: Map<number, string[]>;
  private readonly blankRows: (readonly string[])[] = [];
  private points = 0;

  constructor(
    readonly names: readonly string[],
    columns: readonly number[],
  ) {
    this.cells = new Map(columns.filter((column) => column >= 0).map((column) => [column, []]));
  }

  get length(): number {
    return this.points + this.blankRows.length;
  }

  addPoint(row: readonly string[]): void {
    this.points++;
    for (const [column, cells] of this.cells) cells.push(row[column] ?? '');
  }

  /** A row with a sample but no point stands for a pattern in which nothing was found. */
  addBlank(row: readonly string[]): void {
    if (this.cells.size > 0) this.blankRows.push(row);
  }

  countValues(columns: readonly number[]): number {
    const values = new Set<string>();
    this.each((cell) => values.add(columns.length === 1 ? cell(columns[0]) : columns.map(cell).join('\n')));
    values.delete('');
    return values.size;
  }

  /** Points first, with their index, and then the rows without one. */
  each(visit: (cell: (column: number) => string, index?: number) => void): void {
    let index = 0;
    const cell = (column: number): string => this.cells.get(column)?.[index] ?? '';
    for (; index < this.points; index++) visit(cell, index);
    for (const row of this.blankRows) visit((column) => row[column] ?? '');
  }
}

/** Samples may be numbered afresh in each group, so a pattern is a sample within a group. */
export function gatherSamples(
  rows: LabelRows,
  roles: { sample: readonly number[]; group: number | undefined; window: number },
  place: PointNamer,
): { samples: Sample[]; warnings: string[] } {
  const { sample: columns, group: groupColumn, window: windowColumn } = roles;
  const byName = new Map<string, Map<string, { window: string; indices: number[] }>>();
  let count = 0;
  rows.each((cell, index) => {
    const blank = columns.find((column) => cell(column) === '');
    if (blank !== undefined && index === undefined) return;
    const name = columns.map(cell).join('-');
    const groups = byName.get(name) ?? new Map<string, { window: string; indices: number[] }>();
    // Merged cells leave the group in a sample's first row only.
    const group =
      groupColumn === undefined ? '' : cell(groupColumn) || (groups.size === 1 ? [...groups.keys()][0] : '');
    const empty = blank ?? (group === '' ? groupColumn : undefined);
    if (empty !== undefined) {
      if (index === undefined) return;
      throw new InputError(
        `${place(index)}, ${nameColumn(rows.names, empty)}: the cell is empty, but every point needs one`,
      );
    }
    let sample = groups.get(group);
    if (!sample) {
      requireWithin('patterns', ++count, 'the table has # samples or more', 'choose another --sample-column');
      byName.set(name, groups.set(group, (sample = { window: '', indices: [] })));
    }
    const window = cell(windowColumn);
    if (window && sample.window && window !== sample.window)
      throw new InputError(`the sample "${name}" has more than one window`);
    sample.window ||= window;
    if (index !== undefined) sample.indices.push(index);
  });

  const tidy = (label: string): string => withoutFormulaGuard(label).normalize('NFC');
  const shared = [...byName].filter(([, groups]) => groups.size > 1).map(([name]) => name);
  const samples = [...byName]
    .flatMap(([name, groups]) =>
      Array.from(groups, ([group, sample]) => ({
        ...sample,
        name: shared.length > 0 ? `${tidy(group)}-${tidy(name)}` : tidy(name),
        group: tidy(group) || null,
      })),
    )
    .sort((a, b) => (a.indices.at(0) ?? rows.length) - (b.indices.at(0) ?? rows.length));
  const warnings = warnOfSimilarGroups(
    samples.flatMap(({ group, indices }) =>
      group && indices.length > 0 ? [{ group, place: () => place(indices[0]) }] : [],
    ),
  );
  if (shared.length > 0)
    warnings.push(
      `some samples occur in several groups, and are a pattern in each: ${listSome(shared, (name) => `"${name}"`)}`,
    );
  return { samples, warnings };
}
