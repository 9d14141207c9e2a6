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
