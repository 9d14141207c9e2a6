import { readNumbers } from '../stepping.ts';

/**
 * Evenly spaced rows from a stream of unknown length. When it has twice the `wanted` number, it drops every other one
 * and takes half as many from then on, so its size is bounded and few rows are ever worked out.
 */
export class Thinned {
  rows: Float64Array[] = [];
  private offered = 0;
  private stride = 1;

  constructor(private readonly wanted: number) {}

  offer(rowOf: () => Float64Array): void {
    if (this.wanted === 0 || ++this.offered % this.stride > 0) return;
    if (this.rows.push(rowOf()) < 2 * this.wanted) return;
    this.rows = this.rows.filter((_, k) => k % 2 === 1);
    this.stride *= 2;
  }

  save(): Float64Array[] {
    const lengths = this.rows.map(({ length }) => length);
    return [Float64Array.from([this.offered, this.stride, lengths.length, ...lengths]), ...this.rows];
  }

  read(next: () => number): void {
    [this.offered, this.stride] = [next(), next()];
    this.rows = readNumbers(next, next()).map((length) => new Float64Array(length).map(next));
  }
}
