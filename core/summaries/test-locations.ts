import { perWindow } from '../geometry/per-window.ts';
import { toPoints, type Points } from '../geometry/points.ts';
import type { Window } from '../geometry/window.ts';
import { clamp } from '../numeric/special.ts';
import { clearancesOf } from './edge-tree.ts';

/** Bounds the work for a sliver that fills almost none of its bounding box. */
const MAX_CELLS = 2 ** 22;

/** The places from which F is measured, along a Hilbert curve, so that any run of them lies close together. */
export interface TestLocations extends Points {
  /** Each one's distance to the boundary. */
  readonly clearance: Float64Array;
  /** The area that each stands for. */
  readonly weight: number;
}

const gridsOf = perWindow(() => new Map<number, TestLocations>());

/** The centres of a grid of nearly square cells, about `count` of which fall in the window. */
export function testLocationsOf(window: Window, count: number): TestLocations {
  const grids = gridsOf(window);
  const known = grids.get(count);
  if (known) return known;
  const { x, y } = cellCentres(window, count);
  const weight = window.area / Math.max(1, x.length);
  const grid = { x, y, clearance: clearancesOf({ x, y, window }), weight };
  grids.set(count, grid);
  return grid;
}

function cellCentres(window: Window, count: number): Points {
  const { x0, x1, y0, y1 } = window.bounds;
  const [width, height] = [x1 - x0, y1 - y0];
  const cells = Math.min(Math.ceil((count * width * height) / window.area), MAX_CELLS);
  const columns = clamp(Math.round(Math.sqrt((cells * width) / height)), 1, cells);
  const rows = Math.max(1, Math.round(cells / columns));

  const xs: number[] = [];
  const ys: number[] = [];
  alongHilbertCurve(columns, rows, (column, row) => {
    const x = x0 + (width * (column + 0.5)) / columns;
    const y = y0 + (height * (row + 0.5)) / rows;
    if (!window.contains(x, y)) return;
    xs.push(x);
    ys.push(y);
  });
  return toPoints(xs, ys);
}

function alongHilbertCurve(
  columns: number,
  rows: number,
  visit: (column: number, row: number) => void,
): void {
  /** Crosses the square with a corner at (x, y) and the sides a and b from there, and leaves at the end of a. */
  const cross = (x: number, y: number, ax: number, ay: number, bx: number, by: number): void => {
    const [column, row] = [x + Math.min(0, ax + bx), y + Math.min(0, ay + by)];
    if (column >= columns || row >= rows) return;
    if (Math.abs(ax + ay) === 1) return visit(column, row);
    const [ux, uy, vx, vy] = [ax / 2, ay / 2, bx / 2, by / 2];
    cross(x, y, vx, vy, ux, uy);
    cross(x + vx, y + vy, ux, uy, vx, vy);
    cross(x + ux + vx, y + uy + vy, ux, uy, vx, vy);
    cross(x + ax + vx, y + ay + vy, -vx, -vy, -ux, -uy);
  };
  const side = 2 ** Math.ceil(Math.log2(Math.max(columns, rows)));
  cross(0, 0, side, 0, 0, side);
}
