import { distanceToEdge, type Edge } from '../geometry/edges.ts';
import type { Pattern } from '../geometry/pattern.ts';
import { boundsOf, centreOf, norm, toPoints } from '../geometry/points.ts';
import type { Polygon } from '../geometry/polygon.ts';
import type { Window } from '../geometry/window.ts';
import { perWindow } from '../geometry/per-window.ts';

const LEAF_EDGES = 6;
/** Keeps a vertex inside its circle despite rounding. */
const SLACK = 1 + 1e-6;

/** A circle around a run of consecutive edges, so that a query can skip most of a long outline. */
export interface EdgeTree {
  readonly x: number;
  readonly y: number;
  readonly radius: number;
  /** Empty except in a leaf. */
  readonly edges: readonly Edge[];
  readonly halves: readonly [EdgeTree, EdgeTree] | undefined;
}

export const edgeTreeOf = perWindow((polygon: Polygon) => buildTree(polygon.edges));

/** `window.boundaryDistance`, but faster on long outlines, where it is asked of every simulated point. */
export function distanceToBoundary(window: Window, x: number, y: number): number {
  if (window.kind !== 'polygon') return window.boundaryDistance(x, y);
  return nearestEdge(edgeTreeOf(window), x, y, Infinity);
}

/** Each point's distance to the boundary. */
export function clearancesOf({ x, y, window }: Pattern): Float64Array {
  const clearance = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) clearance[i] = distanceToBoundary(window, x[i], y[i]);
  return clearance;
}

function buildTree(edges: readonly Edge[]): EdgeTree {
  const ends = toPoints(
    edges.flatMap(({ ax, bx }) => [ax, bx]),
    edges.flatMap(({ ay, by }) => [ay, by]),
  );
  const { x, y } = centreOf(boundsOf(ends));
  const radius = SLACK * ends.x.reduce((most, endX, i) => Math.max(most, norm(endX - x, ends.y[i] - y)), 0);
  if (edges.length <= LEAF_EDGES) return { x, y, radius, edges, halves: undefined };
  const middle = edges.length >> 1;
  const halves = [buildTree(edges.slice(0, middle)), buildTree(edges.slice(middle))] as const;
  return { x, y, radius, edges: [], halves };
}

function nearestEdge({ edges, halves }: EdgeTree, x: number, y: number, nearest: number): number {
  if (!halves) {
    for (const edge of edges) nearest = Math.min(nearest, distanceToEdge(edge, x, y));
    return nearest;
  }
  const firstGap = gapTo(halves[0], x, y);
  const secondGap = gapTo(halves[1], x, y);
  const nearer = firstGap <= secondGap ? 0 : 1;
  if (Math.min(firstGap, secondGap) < nearest) nearest = nearestEdge(halves[nearer], x, y, nearest);
  if (Math.max(firstGap, secondGap) < nearest) nearest = nearestEdge(halves[1 - nearer], x, y, nearest);
  return nearest;
}

function gapTo(tree: EdgeTree, x: number, y: number): number {
  return norm(tree.x - x, tree.y - y) - tree.radius;
}
