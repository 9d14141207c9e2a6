import { distanceToEdge, type Edge } from '../geometry/edges.ts';
import { norm } from '../geometry/points.ts';
import type { Polygon } from '../geometry/polygon.ts';
import { edgeTreeOf, type EdgeTree } from './edge-tree.ts';

const TURN = 2 * Math.PI;
/** An angle this small could as well be a whole turn that was rounded. */
const GRAZING_ANGLE = 1e-6;
/** Keeps an edge among those that a circle may cross, despite rounding. */
const SLACK = 1 + 1e-6;
/** Runs of edges smaller than this share of the reach stay together, so that a fine outline makes no long list. */
const FINEST_RUN = 1 / 16;

/** A circle, and the sum so far of its arcs outside, kept as a rotation so that one arctangent serves. */
interface Crossings {
  x: number;
  y: number;
  radius: number;
  cos: number;
  sin: number;
}

/** The part of a polygon's outline near one point, found once for all the circles about it. */
export class NearbyOutline {
  private readonly crossings: Crossings = { x: NaN, y: NaN, radius: NaN, cos: NaN, sin: NaN };
  private readonly pieces: (Edge | EdgeTree)[] = [];
  /** The least and the greatest distance of each piece. */
  private readonly ranges: number[] = [];
  private count = 0;

  centre(polygon: Polygon, x: number, y: number, reach: number): void {
    this.crossings.x = x;
    this.crossings.y = y;
    this.count = 0;
    this.collect(edgeTreeOf(polygon), reach * SLACK);
  }

  /**
   * Each arc outside runs anticlockwise from where the outline enters the circle to where it leaves. So the
   * arcs add up to the exits' bearings less the entries', modulo a turn, however the crossings pair up.
   */
  angleOutside(polygon: Polygon, radius: number): number {
    const { crossings, pieces, ranges } = this;
    crossings.radius = radius;
    crossings.cos = 1;
    crossings.sin = 0;
    for (let k = 0; k < this.count; k++) {
      if (radius < ranges[2 * k] || radius > ranges[2 * k + 1]) continue;
      const piece = pieces[k];
      if ('edges' in piece) crossTree(piece, crossings);
      else crossEdge(piece, crossings);
    }
    const angle = Math.atan2(crossings.sin, crossings.cos);
    if (Math.abs(angle) > GRAZING_ANGLE) return angle > 0 ? angle : angle + TURN;
    // All in or all out. The bearing of one radian avoids the places where lattice data touch the outline.
    return polygon.contains(crossings.x + radius * Math.cos(1), crossings.y + radius * Math.sin(1))
      ? 0
      : TURN;
  }

  private collect(tree: EdgeTree, reach: number): void {
    const { x, y } = this.crossings;
    const distance = norm(tree.x - x, tree.y - y);
    if (distance - tree.radius > reach) return;
    if (tree.radius < FINEST_RUN * reach)
      return this.keep(tree, distance - tree.radius, distance + tree.radius);
    if (tree.halves) {
      this.collect(tree.halves[0], reach);
      this.collect(tree.halves[1], reach);
    }
    for (const edge of tree.edges) {
      const least = distanceToEdge(edge, x, y);
      if (least > reach) continue;
      this.keep(edge, least, Math.max(norm(edge.ax - x, edge.ay - y), norm(edge.bx - x, edge.by - y)));
    }
  }

  private keep(piece: Edge | EdgeTree, least: number, greatest: number): void {
    const k = this.count++;
    this.pieces[k] = piece;
    this.ranges[2 * k] = least / SLACK;
    this.ranges[2 * k + 1] = greatest * SLACK;
  }
}

function crossTree(tree: EdgeTree, crossings: Crossings): void {
  if (Math.abs(norm(tree.x - crossings.x, tree.y - crossings.y) - crossings.radius) > tree.radius) return;
  if (tree.halves) {
    crossTree(tree.halves[0], crossings);
    crossTree(tree.halves[1], crossings);
  } else {
    for (const edge of tree.edges) crossEdge(edge, crossings);
  }
}

function crossEdge(edge: Edge, crossings: Crossings): void {
  const { x, y, radius } = crossings;
  const ax = edge.ax - x;
  const ay = edge.ay - y;
  const bx = edge.bx - x;
  const by = edge.by - y;
  // Both edges at a vertex put it on the same side of the circle, so entries and exits always balance.
  const startsInside = ax * ax + ay * ay < radius * radius;
  const endsInside = bx * bx + by * by < radius * radius;
  if (startsInside && endsInside) return;

  const dx = bx - ax;
  const dy = by - ay;
  const squaredLength = dx * dx + dy * dy;
  const foot = -(ax * dx + ay * dy) / squaredLength;
  const footX = ax + foot * dx;
  const footY = ay + foot * dy;
  const depth = radius * radius - footX * footX - footY * footY;
  if (!startsInside && !endsInside && (depth <= 0 || foot <= 0 || foot >= 1)) return;

  const halfChord = Math.sqrt(Math.max(0, depth) / squaredLength);
  if (!startsInside) rotate(crossings, footX - halfChord * dx, -(footY - halfChord * dy));
  if (!endsInside) rotate(crossings, footX + halfChord * dx, footY + halfChord * dy);
}

/** Adds the bearing of (dx, dy), a point of the circle. */
function rotate(crossings: Crossings, dx: number, dy: number): void {
  const { cos, sin, radius } = crossings;
  crossings.cos = (cos * dx - sin * dy) / radius;
  crossings.sin = (sin * dx + cos * dy) / radius;
}
