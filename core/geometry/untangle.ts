import { edgesOf, triangleArea, type Edge } from './edges.ts';
import { fromList, type Point, type Points } from './points.ts';
import { meet } from './rings.ts';

/** More than this is a figure of eight, not a slip of the hand. */
const MAX_LOST_SHARE = 0.01;
/** Every pair of sides is compared. */
const MAX_VERTICES = 20_000;

/**
 * Cuts off the small loops that a freehand outline makes where it overshoots its start, and a traced one where it
 * touches itself. Returns the ring as it was if that would change its area by more than a hundredth.
 */
export function untangle(ring: Points): Points {
  if (ring.x.length > MAX_VERTICES) return ring;
  let vertices = Array.from(ring.x, (x, i) => ({ x, y: ring.y[i] }));
  let lost = 0;
  for (let from = 0; ;) {
    vertices = vertices.filter(({ x, y }, i, all) => x !== all.at(i - 1)?.x || y !== all.at(i - 1)?.y);
    const sides = edgesOf(fromList(vertices));
    const crossing = firstCrossing(sides, from);
    if (!crossing) break;
    const [i, j] = crossing;
    // Both parts have fewer vertices than the ring, so this ends.
    const knot = meetingPoint(sides[i], sides[j]);
    const [inner, outer] = [[knot, ...vertices.slice(i + 1, j + 1)], vertices.toSpliced(i + 1, j - i, knot)];
    const keepsOuter = areaOf(outer) >= areaOf(inner);
    vertices = keepsOuter ? outer : inner;
    lost += areaOf(keepsOuter ? inner : outer);
    if (lost > MAX_LOST_SHARE * areaOf(vertices)) return ring;
    from = keepsOuter ? Math.max(0, i - 1) : 0;
  }
  return fromList(vertices);
}

/** The first side from `from` on that meets another, and the other, in the ring's order. */
function firstCrossing(sides: readonly Edge[], from: number): [number, number] | undefined {
  for (let i = from; i < sides.length; i++) {
    const [left, right] = [Math.min(sides[i].ax, sides[i].bx), Math.max(sides[i].ax, sides[i].bx)];
    for (let j = 0; j < sides.length; j++) {
      const [{ ax, bx }, gap] = [sides[j], Math.abs(i - j)];
      if (gap <= 1 || gap === sides.length - 1 || Math.max(ax, bx) < left || Math.min(ax, bx) > right)
        continue;
      if (meet(sides[i], sides[j])) return [Math.min(i, j), Math.max(i, j)];
    }
  }
  return undefined;
}

/** For sides that meet. Those that overlap along a line give the end of the first. */
function meetingPoint(p: Edge, q: Edge): Point {
  const [before, after] = [triangleArea(q, p.ax, p.ay), triangleArea(q, p.bx, p.by)];
  if (after === 0 || before === after) return { x: p.bx, y: p.by };
  const share = before / (before - after);
  return { x: p.ax + share * (p.bx - p.ax), y: p.ay + share * (p.by - p.ay) };
}

function areaOf(vertices: readonly Point[]): number {
  const sides = edgesOf(fromList(vertices));
  return Math.abs(sides.reduce((sum, side) => sum + triangleArea(side, vertices[0].x, vertices[0].y), 0));
}
