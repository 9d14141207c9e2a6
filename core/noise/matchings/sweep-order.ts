import { groupedBy } from './candidates.ts';

/** The node at one end of a pair. */
export type End = (pair: number) => number;

/** One point of the cluster's larger side (a row), with its pairs to points of the smaller (columns). */
export interface Visit {
  readonly row: number;
  readonly pairs: readonly number[];
  /** The columns that no later row can take. */
  readonly closes: readonly number[];
}

/**
 * An order of a cluster's rows that keeps few columns open at once, as the sum costs up to 2 to that power.
 * Undefined if more than `maxOpen` would be.
 */
export function sweepOrder(
  cluster: readonly number[],
  rowOf: End,
  columnOf: End,
  maxOpen: number,
): Visit[] | undefined {
  const [rows, columns] = [groupedBy(cluster, rowOf), groupedBy(cluster, columnOf)];
  const waiting = new Map(Array.from(columns, ([column, pairs]) => [column, pairs.length]));
  const open = new Set<number>();
  /** Opening a column costs 1. A column with k rows to go is 1/k nearer to closing. */
  const costOf = (row: number): number => {
    let cost = 0;
    for (const pair of rows.get(row) ?? [])
      cost += Number(!open.has(columnOf(pair))) - 1 / (waiting.get(columnOf(pair)) ?? 1);
    return cost;
  };

  const visits: Visit[] = [];
  const reached = new Set([farthestRow(rows, columns, rowOf, columnOf)]);
  while (reached.size > 0) {
    let [row, least] = [NaN, Infinity];
    for (const other of reached) {
      const cost = costOf(other);
      if (cost < least) [row, least] = [other, cost];
    }
    const pairs = rows.get(row) ?? [];
    for (const column of pairs.map(columnOf)) {
      waiting.set(column, (waiting.get(column) ?? 0) - 1);
      if (!open.has(column)) for (const pair of columns.get(column) ?? []) reached.add(rowOf(pair));
      open.add(column);
    }
    reached.delete(row);
    if (open.size > maxOpen) return undefined;
    const closes = pairs.map(columnOf).filter((column) => waiting.get(column) === 0);
    for (const column of closes) open.delete(column);
    visits.push({ row, pairs, closes });
  }
  return visits;
}

/** The last that a breadth-first search reaches. A sweep from there has one front rather than two. */
function farthestRow(
  rows: ReadonlyMap<number, number[]>,
  columns: ReadonlyMap<number, number[]>,
  rowOf: End,
  columnOf: End,
): number {
  const [[first]] = rows;
  const seen = new Set([first]);
  let last = first;
  for (const row of seen) {
    last = row;
    for (const pair of rows.get(row) ?? [])
      for (const onward of columns.get(columnOf(pair)) ?? []) seen.add(rowOf(onward));
  }
  return last;
}
