type Cell = (column: number) => string;

/** Some columns of a file's rows. */
export class LabelRows {
  private readonly columns: readonly number[];
  private readonly points: Block;
  private blanks: Block;

  constructor(
    readonly names: readonly string[],
    columns: readonly number[],
  ) {
    this.columns = columns.filter((column) => column >= 0);
    [this.points, this.blanks] = [new Block(this.columns), new Block(this.columns)];
  }

  get length(): number {
    return this.points.length + this.blanks.length;
  }

  addPoint(row: readonly string[]): void {
    this.points.add((column) => row[column] ?? '');
  }

  /** A row with a sample but no point, or with one that is not wanted, shows that the sample was looked at. */
  addBlank(row: readonly string[]): void {
    this.blanks.add((column) => row[column] ?? '');
  }

  /** Returns how many were dropped. */
  dropBlanksUnless(keeps: (cell: Cell) => boolean): number {
    const all = this.blanks;
    this.blanks = new Block(this.columns);
    all.each((cell) => keeps(cell) && this.blanks.add(cell));
    return all.length - this.blanks.length;
  }

  countValues(columns: readonly number[]): number {
    const values = new Set<string>();
    this.each((cell) => values.add(columns.length === 1 ? cell(columns[0]) : columns.map(cell).join('\n')));
    values.delete('');
    return values.size;
  }

  some(test: (cell: Cell) => boolean): boolean {
    let found = false;
    this.each((cell) => (found ||= test(cell)));
    return found;
  }

  /** Points first, with their index, and then the rows without one. */
  each(visit: (cell: Cell, index?: number) => void): void {
    this.points.each(visit);
    this.blanks.each((cell) => visit(cell));
  }
}

/** Rows kept column by column, as there may be millions. */
class Block {
  private readonly cells: Map<number, string[]>;
  length = 0;

  constructor(columns: readonly number[]) {
    this.cells = new Map(columns.map((column) => [column, []]));
  }

  add(cell: Cell): void {
    this.length++;
    for (const [column, cells] of this.cells) cells.push(cell(column));
  }

  each(visit: (cell: Cell, index: number) => void): void {
    let index = 0;
    const cell: Cell = (column) => this.cells.get(column)?.[index] ?? '';
    for (; index < this.length; index++) visit(cell, index);
  }
}
