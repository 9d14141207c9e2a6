import { perWindow } from './per-window.ts';
import { norm, type Bounds } from './points.ts';
import type { Window } from './window.ts';

const CELLS_A_SIDE = 64;

/** The boundary as a point in the window sees it: a straight line, with its unit normal pointing out. */
export interface NearestEdge {
  readonly distance: number;
  readonly normalX: number;
  readonly normalY: number;
}

export function nearestEdge(window: Window, x: number, y: number): NearestEdge {
  if (window.kind === 'rectangle') return nearestSide(window.bounds, x, y);
  const depth = (u: number, v: number): number =>
    (window.contains(u, v) ? 1 : -1) * window.boundaryDistance(u, v);
  const step = 1e-6 * Math.sqrt(window.area);
  const normalAt = (u: number, v: number): number[] => [
    (depth(u - step, v) - depth(u + step, v)) / (2 * step),
    (depth(u, v - step) - depth(u, v + step)) / (2 * step),
  ];
  let [dx, dy] = normalAt(x, y);
  // Where two edges are equally near their normals blend or cancel, so a step aside picks one.
  if (norm(dx, dy) < 0.999) [dx, dy] = normalAt(x + 3 * step, y + 7 * step);
  const length = norm(dx, dy);
  const distance = window.boundaryDistance(x, y);
  // Only in a sliver, which is narrower than the step.
  if (length === 0) return { distance, normalX: 1, normalY: 0 };
  return { distance, normalX: dx / length, normalY: dy / length };
}

/** The commonest window has no need of differences, which would take a sixth of a reconstruction's time. */
function nearestSide({ x0, x1, y0, y1 }: Bounds, x: number, y: number): NearestEdge {
  const across = Math.min(x - x0, x1 - x);
  const along = Math.min(y - y0, y1 - y);
  return across <= along
    ? { distance: across, normalX: x - x0 < x1 - x ? -1 : 1, normalY: 0 }
    : { distance: along, normalX: 0, normalY: y - y0 < y1 - y ? -1 : 1 };
}

/** Whether the boundary is within `reach` of a point in the window. It is quick even for a traced outline. */
export function isNearEdge(window: Window, x: number, y: number, reach: number): boolean {
  if (window.kind === 'polygon' && clearanceOf(window)(x, y) > reach) return false;
  return window.boundaryDistance(x, y) <= reach;
}

/** A lower bound on the distance to the boundary, from that of the nearest node of a grid. */
const clearanceOf = perWindow((window: Window): ((x: number, y: number) => number) => {
  const { x0, x1, y0, y1 } = window.bounds;
  const [width, height] = [(x1 - x0) / CELLS_A_SIDE, (y1 - y0) / CELLS_A_SIDE];
  const side = CELLS_A_SIDE + 1;
  const clearances = new Float64Array(side * side).map(
    (_, node) =>
      window.boundaryDistance(x0 + width * (node % side), y0 + height * Math.floor(node / side)) -
      norm(width, height) / 2,
  );
  return (x, y) => clearances[Math.round((y - y0) / height) * side + Math.round((x - x0) / width)];
});
