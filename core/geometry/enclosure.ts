import { orient2d } from 'robust-predicates';
import { InputError } from '../errors.ts';
import { boundsOf, toPoints, type Points } from './points.ts';
import { Polygon } from './polygon.ts';
import { Rectangle } from './rectangle.ts';
import type { Window } from './window.ts';

/** A window that is drawn around the points themselves. */
export type Enclosure = 'hull' | 'box';

export const ENCLOSURE_NAMES: Record<Enclosure, string> = { hull: 'convex hull', box: 'bounding box' };

/** Points on a line miss it by rounding, which leaves a hull about this thin for its length. */
const SLIVER = 1e-9;

export function enclosureNamed(text: string): Enclosure | undefined {
  const word = text.trim().toLowerCase();
  return word === 'hull' || word === 'box' ? word : undefined;
}

/** Its vertices or sides are the points' own numbers, so no rounding can leave a point outside. */
export function enclose(enclosure: Enclosure, points: Points): Window {
  const window = enclosure === 'hull' ? hullOf(points) : boxOf(points);
  if (window) return window;
  const cause = points.x.length < 3 ? 'there are too few' : 'they lie on one line';
  throw new InputError(
    `the ${ENCLOSURE_NAMES[enclosure]} of the points has no area, as ${cause}; give their window with --window`,
  );
}

export function isConvexHull(window: Window, points: Points): boolean {
  return window.kind === 'polygon' && window.area === hullOf(points)?.area;
}

function boxOf(points: Points): Window | undefined {
  const { x0, x1, y0, y1 } = boundsOf(points);
  return x0 < x1 && y0 < y1 ? new Rectangle(x0, x1, y0, y1) : undefined;
}

/** Andrew's monotone chain, with exact turns. */
function hullOf(points: Points): Window | undefined {
  const { x, y } = points;
  const turnsLeft = (a: number, b: number, c: number): boolean =>
    orient2d(x[a], y[a], x[b], y[b], x[c], y[c]) < 0;
  const chainThrough = (order: Iterable<number>): number[] => {
    const chain: number[] = [];
    for (const i of order) {
      while (chain.length > 1 && !turnsLeft(chain[chain.length - 2], chain[chain.length - 1], i)) chain.pop();
      chain.push(i);
    }
    return chain.slice(0, -1);
  };
  const order = Uint32Array.from(x.keys()).sort((i, j) => x[i] - x[j] || y[i] - y[j]);
  const corners = [...chainThrough(order), ...chainThrough(order.reverse())];

  const [first] = corners;
  const area = corners.reduce((sum, i, k) => {
    const j = corners[(k + 1) % corners.length];
    return sum - orient2d(x[first], y[first], x[i], y[i], x[j], y[j]) / 2;
  }, 0);
  const { x0, x1, y0, y1 } = boundsOf(points);
  const length = Math.hypot(x1 - x0, y1 - y0);
  const rounding = 4 * Number.EPSILON * Math.max(-x0, x1, -y0, y1);
  if (corners.length < 3 || !(area > length * (SLIVER * length + rounding))) return undefined;
  const [xs, ys] = [x, y].map((values) => corners.map((i) => values[i]));
  return new Polygon([toPoints(xs, ys)]);
}
