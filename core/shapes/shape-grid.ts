import type { Bounds } from '../geometry/points.ts';
import type { Size } from '../imaging/picture.ts';
import { clamp } from '../numeric/special.ts';
import { boundsOf, halfLengthOf, type Shape } from './shape.ts';

const MAX_CELLS = 40_000;
const MIN_CELL = 16;

interface Entry<Item> {
  readonly item: Item;
  readonly bounds: Bounds;
  /** The last search that met it. */
  visit: number;
}

/** A changing set of shapes. Each is listed in every cell that its box meets, so sizes can be mixed freely. */
export class ShapeGrid<Item extends { readonly shape: Shape }> {
  private readonly side: number;
  private readonly columns: number;
  private readonly rows: number;
  private readonly cells: (Entry<Item>[] | undefined)[];
  private visit = 0;

  /** Cells suit the shapes in `typical`. */
  constructor({ width, height }: Size, typical: readonly Shape[] = []) {
    const halves = Float64Array.from(typical, halfLengthOf).sort();
    const median = halves.at(halves.length >> 1) ?? 0;
    this.side = Math.max(MIN_CELL, 2 * median, Math.sqrt((width * height) / MAX_CELLS));
    this.columns = Math.ceil(width / this.side);
    this.rows = Math.ceil(height / this.side);
    this.cells = Array.from({ length: this.columns * this.rows }, () => undefined);
  }

  add(item: Item): void {
    const entry = { item, bounds: boundsOf(item.shape), visit: 0 };
    this.forCells(entry.bounds, (cell) => (this.cells[cell] ??= []).push(entry));
  }

  remove(item: Item): void {
    this.forCells(boundsOf(item.shape), (cell) => {
      const entries = this.cells[cell] ?? [];
      entries.splice(
        entries.findIndex((entry) => entry.item === item),
        1,
      );
    });
  }

  /** The items whose boxes meet `box`, in an order that depends on the grid's history. */
  within(box: Bounds): Item[] {
    const found: Item[] = [];
    const visit = ++this.visit;
    this.forCells(box, (cell) => {
      const entries = this.cells[cell];
      if (!entries) return;
      for (const entry of entries) {
        if (entry.visit === visit) continue;
        entry.visit = visit;
        const { x0, x1, y0, y1 } = entry.bounds;
        if (x0 <= box.x1 && x1 >= box.x0 && y0 <= box.y1 && y1 >= box.y0) found.push(entry.item);
      }
    });
    return found;
  }

  near(x: number, y: number, reach = 0): Item[] {
    return this.within({ x0: x - reach, x1: x + reach, y0: y - reach, y1: y + reach });
  }

  private forCells({ x0, x1, y0, y1 }: Bounds, visit: (cell: number) => void): void {
    const { side, columns, rows } = this;
    const left = clamp(Math.floor(x0 / side), 0, columns - 1);
    const right = clamp(Math.floor(x1 / side), 0, columns - 1);
    const bottom = clamp(Math.floor(y1 / side), 0, rows - 1);
    for (let row = clamp(Math.floor(y0 / side), 0, rows - 1); row <= bottom; row++)
      for (let column = left; column <= right; column++) visit(row * columns + column);
  }
}

export function gridOf<Item extends { readonly shape: Shape }>(
  size: Size,
  items: readonly Item[],
): ShapeGrid<Item> {
  const grid = new ShapeGrid<Item>(
    size,
    items.map(({ shape }) => shape),
  );
  for (const item of items) grid.add(item);
  return grid;
}
