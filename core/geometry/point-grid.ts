import { enlarged } from '../numeric/arrays.ts';
import type { Bounds, Points } from './points.ts';

const NONE = -1;

/**
 * A changing set of points, indexed by square cells for searches within a short distance.
 * A point keeps its slot while it lives. Nothing is allocated once the arrays are large enough.
 *
 * The points are random, so a branch on them cannot be predicted and costs more than the arithmetic around it.
 * The code therefore writes unconditionally and advances a counter by 0 or 1.
 */
export class PointGrid {
  count = 0;
  x = new Float64Array(0);
  y = new Float64Array(0);
  /** The slots found by the last `search`, and their squared distances. */
  found = new Int32Array(1);
  foundSquared = new Float64Array(1);

  /** Live slots come first and free ones after them, so both are picked in constant time. */
  private slots = new Int32Array(0);
  /** Each cell is a linked list. Entry `cell` is its first slot, and entry `cells + slot` the one after `slot`. */
  private links = new Int32Array(0);
  /** Entry `slot + 1` is the link that points at `slot`; entry 0 absorbs writes for NONE. */
  private backLinks = new Int32Array(1);
  private x0 = NaN;
  private y0 = NaN;
  private cellsPerUnit = NaN;
  private columns = 0;
  private rows = 0;
  private cells = 0;

  /** Empties the grid and lays it out for about `expectedCount` points and searches to about `reach`. */
  reset(bounds: Bounds, reach: number, expectedCount: number): void {
    const { x0, x1, y0, y1 } = bounds;
    const side = cellSide(bounds, reach, expectedCount);
    this.x0 = x0;
    this.y0 = y0;
    this.cellsPerUnit = 1 / side;
    this.columns = Math.floor((x1 - x0) / side) + 1;
    this.rows = Math.floor((y1 - y0) / side) + 1;
    this.cells = this.columns * this.rows;
    const needed = this.cells + this.slots.length;
    if (this.links.length < needed) this.links = new Int32Array(2 * needed);
    this.links.fill(NONE, 0, this.cells);
    this.count = 0;
  }

  /** The slot of the live point at `position`, from 0 to count - 1. */
  slotAt(position: number): number {
    return this.slots[position];
  }

  add(x: number, y: number): number {
    if (this.count === this.slots.length) this.grow();
    const { links, backLinks } = this;
    const slot = this.slots[this.count++];
    const cell = this.row(y) * this.columns + this.column(x);
    const next = links[cell];
    this.x[slot] = x;
    this.y[slot] = y;
    links[cell] = slot;
    backLinks[slot + 1] = cell;
    links[this.cells + slot] = next;
    backLinks[next + 1] = this.cells + slot;
    return slot;
  }

  addAll({ x, y }: Points): void {
    for (let i = 0; i < x.length; i++) this.add(x[i], y[i]);
  }

  /** Removes the point at `position` and returns its slot, whose coordinates last until the next `add`. */
  removeAt(position: number): number {
    const { slots, links, backLinks } = this;
    const slot = slots[position];
    slots[position] = slots[--this.count];
    slots[this.count] = slot;

    const next = links[this.cells + slot];
    links[backLinks[slot + 1]] = next;
    backLinks[next + 1] = backLinks[slot + 1];
    return slot;
  }

  /** Puts the points within `reach` of (x, y), other than the slot `except`, in `found`; returns how many. */
  search(x: number, y: number, reach: number, except = NONE): number {
    const { links, found, foundSquared, columns, cells, x: xs, y: ys } = this;
    const left = this.column(x - reach);
    const right = this.column(x + reach);
    const top = this.row(y + reach);

    // Queue the first point of each cell, so that all the lists are then walked in one loop.
    let queued = 0;
    for (let row = this.row(y - reach); row <= top; row++) {
      for (let cell = row * columns + left, end = row * columns + right; cell <= end; cell++) {
        found[queued] = links[cell];
        queued += (links[cell] >> 31) + 1;
      }
    }

    // The results overwrite the part of the queue that has been read.
    const limit = reach * reach;
    let count = 0;
    for (let read = 0; read < queued; read++) {
      const slot = found[read];
      const next = links[cells + slot];
      found[queued] = next;
      queued += (next >> 31) + 1;

      const dx = xs[slot] - x;
      const dy = ys[slot] - y;
      const squared = dx * dx + dy * dy;
      found[count] = slot;
      foundSquared[count] = squared;
      count += +(squared <= limit) & +(slot !== except);
    }
    return count;
  }

  toPoints(): Points {
    // One buffer, as allocating a typed array costs as much as placing dozens of points.
    const { count } = this;
    const both = new Float64Array(2 * count);
    for (let i = 0; i < count; i++) {
      both[i] = this.x[this.slots[i]];
      both[count + i] = this.y[this.slots[i]];
    }
    return { x: both.subarray(0, count), y: both.subarray(count) };
  }

  private column(x: number): number {
    return clampIndex((x - this.x0) * this.cellsPerUnit, this.columns);
  }

  private row(y: number): number {
    return clampIndex((y - this.y0) * this.cellsPerUnit, this.rows);
  }

  private grow(): void {
    const capacity = Math.max(256, 2 * this.count);
    this.x = enlarged(this.x, new Float64Array(capacity));
    this.y = enlarged(this.y, new Float64Array(capacity));
    this.links = enlarged(this.links, new Int32Array(this.links.length + capacity));
    this.backLinks = enlarged(this.backLinks, new Int32Array(capacity + 1));
    this.slots = enlarged(this.slots, new Int32Array(capacity));
    for (let slot = this.count; slot < capacity; slot++) this.slots[slot] = slot;
    this.found = new Int32Array(capacity + 1);
    this.foundSquared = new Float64Array(capacity + 1);
  }
}

/** At twice the reach a search reads four cells. Many more cells than points would only cost clearing. */
export function cellSide({ x0, x1, y0, y1 }: Bounds, reach: number, expectedCount: number): number {
  const maxCells = 2 * expectedCount + 1;
  const [width, height] = [x1 - x0, y1 - y0];
  return Math.max(2 * reach, Math.sqrt((width * height) / maxCells), (width + height) / maxCells) || 1;
}

function clampIndex(position: number, count: number): number {
  return position <= 0 ? 0 : position >= count ? count - 1 : position | 0;
}
