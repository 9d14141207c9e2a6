import { PointGrid } from './point-grid.ts';
import type { Bounds, Points } from './points.ts';

/** The box of all but the outermost hundredth on each side, which one mistyped coordinate cannot stretch. */
export function bulkOf({ x, y }: Points): Bounds {
  const trimmed = Math.floor(x.length / 100);
  const ends = (values: Float64Array): number[] => {
    const sorted = values.toSorted();
    return [sorted.at(trimmed) ?? 0, sorted.at(-1 - trimmed) ?? 0];
  };
  const [[x0, x1], [y0, y1]] = [ends(x), ends(y)];
  return { x0, x1, y0, y1 };
}

/** Searches among points that stay put, or among some of them. Points are named by their place in `points`. */
export class PointIndex {
  private readonly grid = new PointGrid();
  private readonly members: number[] = [];
  private readonly spacing: number;

  constructor(points: Points, includes: (point: number) => boolean = () => true, bulk = bulkOf(points)) {
    for (let i = 0; i < points.x.length; i++) if (includes(i)) this.members.push(i);
    const [width, height, count] = [bulk.x1 - bulk.x0, bulk.y1 - bulk.y0, Math.max(1, this.members.length)];
    this.spacing = Math.max(Math.sqrt((width * height) / count), (width + height) / count) || 1;
    this.grid.reset(bulk, this.spacing / 2, this.members.length);
    for (const i of this.members) this.grid.add(points.x[i], points.y[i]);
  }

  /** `visit` must not search this index. */
  forEachWithin(x: number, y: number, reach: number, visit: (point: number, squared: number) => void): void {
    const { grid, members } = this;
    const count = grid.search(x, y, reach);
    for (let k = 0; k < count; k++) visit(members[grid.found[k]], grid.foundSquared[k]);
  }

  /** The nearest point other than `except`, or -1 if there is none. */
  nearest(x: number, y: number, except = -1): number {
    const { grid, members } = this;
    for (let reach = this.spacing; ; reach *= 2) {
      const count = grid.search(x, y, reach);
      let [nearest, least] = [-1, Infinity];
      for (let k = 0; k < count; k++) {
        if (grid.foundSquared[k] >= least || members[grid.found[k]] === except) continue;
        nearest = members[grid.found[k]];
        least = grid.foundSquared[k];
      }
      if (nearest >= 0 || count === members.length) return nearest;
    }
  }
}
