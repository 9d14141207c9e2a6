import { Delaunay } from 'd3-delaunay';
import { boxRing } from '../../../figures/image/layers.ts';
import { boxOf, type Box, type Coordinates } from '../../../figures/pattern.ts';
import type { Points, Region } from './entry.ts';

/** Enough geometry to draw a window and flag its strays at once. What is stored is the server's to decide. */

const BANDS = 256;
const HULL_COLUMNS = 4096;
/** A share of the window's size: a point on the boundary is inside. */
const TOLERANCE = 1e-9;

/** Undefined if there are no points. A removed one, being NaN, fails every comparison. */
function boundsOf({ x, y }: Points): Box | undefined {
  let [x0, x1, y0, y1] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < x.length; i++) {
    if (x[i] < x0) x0 = x[i];
    if (x[i] > x1) x1 = x[i];
    if (y[i] < y0) y0 = y[i];
    if (y[i] > y1) y1 = y[i];
  }
  return x0 <= x1 ? { x0, x1, y0, y1 } : undefined;
}

export function fittedRings(kind: 'hull' | 'box', points: Points): Coordinates[] {
  const box = boundsOf(points);
  if (!box) return [];
  if (kind === 'box' || box.x0 === box.x1) return [boxRing(box)];
  // Of many points, only the lowest and highest in each thin column can show on the hull.
  const { x, y } = points;
  const [lowest, highest] = [new Map<number, number>(), new Map<number, number>()];
  for (let i = 0; i < x.length; i++) {
    if (Number.isNaN(x[i])) continue;
    const column =
      x.length > HULL_COLUMNS ? Math.floor((HULL_COLUMNS * (x[i] - box.x0)) / (box.x1 - box.x0)) : i;
    if (y[i] <= y[lowest.get(column) ?? i]) lowest.set(column, i);
    if (y[i] >= y[highest.get(column) ?? i]) highest.set(column, i);
  }
  const outer = [...new Set([...lowest.values(), ...highest.values()])];
  // Delaunay takes points within 1e-5 of each other for a line, so they go in at a standard size.
  const scale = 1 / (box.x1 - box.x0);
  const { hull } = Delaunay.from(
    outer,
    (i) => scale * (x[i] - box.x0),
    (i) => scale * (y[i] - box.y0),
  );
  const corners = [...hull, hull[0]].map((k) => outer[k]);
  return [{ x: corners.map((i) => x[i]), y: corners.map((i) => y[i]) }];
}

export function insideTest({ text, rings }: Region): (x: number, y: number) => boolean {
  const { x0, x1, y0, y1 } = boxOf(rings);
  const slack = TOLERANCE * Math.min(x1 - x0, y1 - y0) + 4 * Number.EPSILON * (Math.abs(x1) + Math.abs(y1));
  const disc = /^disc\s*:(.*)/i.exec(text)?.[1].split(',').map(Number);
  if (disc) return (x, y) => Math.hypot(x - disc[0], y - disc[1]) <= disc[2] + slack;

  // Edges are filed by the horizontal bands that they cross, so that a point meets few of them.
  const bandOf = (y: number): number =>
    Math.max(0, Math.min(BANDS - 1, Math.floor((BANDS * (y - y0)) / (y1 - y0))));
  const bands = Array.from({ length: BANDS }, (): Edge[] => []);
  for (const { x, y } of rings) {
    for (let k = 1; k < x.length; k++) {
      const edge = { ax: x[k - 1], ay: y[k - 1], bx: x[k], by: y[k] };
      const [low, high] = [Math.min(edge.ay, edge.by) - slack, Math.max(edge.ay, edge.by) + slack];
      for (let band = bandOf(low); band <= bandOf(high); band++) bands[band].push(edge);
    }
  }
  return (x, y) => {
    const edges = bands[bandOf(y)];
    let isInside = false;
    for (const { ax, ay, bx, by } of edges)
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) isInside = !isInside;
    return isInside || edges.some((edge) => touches(edge, x, y, slack));
  };
}

type Edge = Readonly<Record<'ax' | 'ay' | 'bx' | 'by', number>>;

function touches({ ax, ay, bx, by }: Edge, x: number, y: number, slack: number): boolean {
  const [dx, dy] = [bx - ax, by - ay];
  const t = Math.max(0, Math.min(1, ((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)));
  return (x - ax - t * dx) ** 2 + (y - ay - t * dy) ** 2 <= slack * slack;
}
