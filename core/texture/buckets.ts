import type { Point } from '../geometry/points.ts';

/** Keys stay small integers for any plane that fits in memory. */
const ROW = 1 << 14;

/** Items by place, so that finding those nearby does not depend on how many there are. */
export class Buckets<Item extends Readonly<Point>> {
  private readonly cells = new Map<number, Item[]>();

  constructor(private readonly side: number) {}

  add(item: Item): void {
    const key = this.keyOf(item);
    this.cells.set(key, [...(this.cells.get(key) ?? []), item]);
  }

  remove(item: Item): void {
    const key = this.keyOf(item);
    this.cells.set(key, this.cells.get(key)?.filter((other) => other !== item) ?? []);
  }

  /** Of `term` over every item within `reach`, and some beyond. */
  total({ x, y }: Readonly<Point>, reach: number, term: (item: Item) => number): number {
    const { side, cells } = this;
    let total = 0;
    for (let row = Math.floor((y - reach) / side); row * side <= y + reach; row++) {
      for (let column = Math.floor((x - reach) / side); column * side <= x + reach; column++) {
        const items = cells.get(row * ROW + column);
        if (items) for (const item of items) total += term(item);
      }
    }
    return total;
  }

  private keyOf({ x, y }: Item): number {
    return Math.floor(y / this.side) * ROW + Math.floor(x / this.side);
  }
}
