import { orient2d } from 'robust-predicates';
import { InputError } from '../errors.ts';
import { edgesOf, rayCrosses, triangleArea, type Edge } from './edges.ts';
import { toPoints, type Points } from './points.ts';

/** Names vertex `index` of ring `ring` (both from 0) for a message: a file's reader names its row. */
export type VertexNamer = (ring: number, index: number) => string;

interface Side extends Edge {
  readonly ring: number;
  readonly position: number;
  readonly vertex: number;
}

/**
 * Checks that rings bound a region and winds them with that region on their left. Nesting alone decides
 * which rings are holes, so they may come in any order and either winding, closed or not.
 */
export function normaliseRings(given: readonly Points[], name: VertexNamer): Points[] {
  if (given.length === 0) throw new InputError('the outline has no vertices');
  const corners = given.map(cornerIndices);
  const rings = given.map(({ x, y }, ring) => {
    const kept = corners[ring];
    if (kept.length < 3) {
      const which = given.length > 1 ? `ring ${ring + 1} of the outline` : 'the outline';
      throw new InputError(`${which} needs at least 3 distinct vertices, but has ${kept.length}`);
    }
    return toPoints(
      kept.map((i) => x[i]),
      kept.map((i) => y[i]),
    );
  });
  const sides = rings.map((points, ring) =>
    edgesOf(points).map((edge, position) => ({ ...edge, ring, position, vertex: corners[ring][position] })),
  );
  rejectCrossings(sides, name);

  return rings.map(({ x, y }, ring) => {
    const area = sides[ring].reduce((sum, side) => sum + triangleArea(side, x[0], y[0]), 0);
    if (area === 0) throw new InputError(`the outline through ${name(ring, 0)} encloses no area`);
    const crossings = sides.flat().filter((side) => side.ring !== ring && rayCrosses(side, x[0], y[0]));
    const isHole = crossings.length % 2 === 1;
    return area < 0 === isHole ? { x, y } : { x: x.reverse(), y: y.reverse() };
  });
}

/** Skips repeated vertices, the closing one among them. */
function cornerIndices({ x, y }: Points): number[] {
  const same = (i: number, j: number): boolean => x[i] === x[j] && y[i] === y[j];
  const kept = [...x.keys()].filter((i) => i === 0 || !same(i, i - 1));
  return kept.length > 1 && same(0, kept[kept.length - 1]) ? kept.slice(0, -1) : kept;
}

/** Sweeps from left to right, so only sides that overlap in x are compared. */
function rejectCrossings(rings: Side[][], name: VertexNamer): void {
  const left = (side: Side): number => Math.min(side.ax, side.bx);
  const sides = rings.flat().sort((a, b) => left(a) - left(b));
  sides.forEach((first, i) => {
    const right = Math.max(first.ax, first.bx);
    for (let j = i + 1; j < sides.length && left(sides[j]) <= right; j++) {
      const second = sides[j];
      const gap = Math.abs(first.position - second.position);
      const adjacent = first.ring === second.ring && (gap === 1 || gap === rings[first.ring].length - 1);
      if (adjacent || !meet(first, second)) continue;
      const [a, b] = [first, second].sort((p, q) => p.ring - q.ring || p.position - q.position);
      throw new InputError(
        `the outline crosses itself: the side from ${name(a.ring, a.vertex)} ` +
          `meets the side from ${name(b.ring, b.vertex)}`,
      );
    }
  });
}

/** For two sides whose ranges in x are known to overlap. */
export function meet(p: Edge, q: Edge): boolean {
  if (Math.max(p.ay, p.by) < Math.min(q.ay, q.by) || Math.max(q.ay, q.by) < Math.min(p.ay, p.by))
    return false;
  return straddles(p, q) && straddles(q, p);
}

function straddles({ ax, ay, bx, by }: Edge, other: Edge): boolean {
  const side = (x: number, y: number): number => Math.sign(orient2d(ax, ay, bx, by, x, y));
  return side(other.ax, other.ay) * side(other.bx, other.by) <= 0;
}
