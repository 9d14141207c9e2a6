/** The columns that one row may take, and what each would cost. */
export type Choices = readonly { readonly column: number; readonly cost: number }[];

export const UNASSIGNED = -1;

/**
 * For each row its column, or UNASSIGNED at the cost `forfeit`, so that the total is least. Rows are added one by one
 * along shortest augmenting paths. A path ends once it would cost more than a forfeit, so each search stays local.
 */
export function assign(rows: readonly Choices[], columnCount: number, forfeit: number): Int32Array {
  const columnOf = new Int32Array(rows.length).fill(UNASSIGNED);
  const rowOf = new Int32Array(columnCount).fill(UNASSIGNED);
  // With these prices every row holds its cheapest choice, so no step of a path costs less than nothing.
  const [prices, costs] = [new Float64Array(columnCount), new Float64Array(rows.length)];

  rows.forEach((_, start) => {
    const reached = new Map<number, { distance: number; row: number; cost: number }>();
    const open = new Set<number>();
    let quitter = { row: start, distance: Infinity };
    const expand = (row: number, base: number): void => {
      if (base + forfeit < quitter.distance) quitter = { row, distance: base + forfeit };
      for (const { column, cost } of rows[row]) {
        const [distance, known] = [base + cost + prices[column], reached.get(column)];
        if (known && (!open.has(column) || known.distance <= distance)) continue;
        reached.set(column, { distance, row, cost });
        open.add(column);
      }
    };

    let end: number;
    let length: number;
    for (expand(start, 0); ;) {
      [end, length] = [UNASSIGNED, quitter.distance];
      for (const column of open) {
        const distance = reached.get(column)?.distance ?? Infinity;
        if (distance < length) [end, length] = [column, distance];
      }
      if (end === UNASSIGNED || rowOf[end] === UNASSIGNED) break;
      open.delete(end);
      expand(rowOf[end], length - costs[rowOf[end]] - prices[end]);
    }

    for (const [column, { distance }] of reached) if (!open.has(column)) prices[column] += length - distance;
    if (end === UNASSIGNED) [end, columnOf[quitter.row]] = [columnOf[quitter.row], UNASSIGNED];
    for (let step = reached.get(end); step; step = reached.get(end)) {
      const { row, cost } = step;
      [rowOf[end], costs[row]] = [row, cost];
      [end, columnOf[row]] = [columnOf[row], end];
    }
  });
  return columnOf;
}
