import { Delaunay } from 'd3-delaunay';
import { sum } from '../numeric/arrays.ts';
import { edgeTreeOf, type EdgeTree } from '../summaries/edge-tree.ts';
import { convexOverlap, frameOf, type HalfPlanes } from './convex-overlap.ts';
import { distanceToEdge } from './edges.ts';
import type { Pattern } from './pattern.ts';
import { norm } from './points.ts';
import type { Window } from './window.ts';

/**
 * Four more sites, in the window's frame, too far off to claim any of it. They close every cell, and keep
 * d3-delaunay from its special cases: it jitters collinear points, and makes up a triangle for one or two.
 */
const FENCE = [-3, -3, 3, -3, 3, 3, -3, 3];
/** Sites are rounded to this many steps a unit, as two that differ only in their last bits upset the triangulation. */
const RESOLUTION = 2 ** 42;
/** What d3-delaunay gives as the incoming edge of all but one of a set of coincident points. */
const LEFT_OUT = -1;
/** Cells whose total misses the window's area by more than this share come from a faulty triangulation. */
const AREA_TOLERANCE = 1e-6;

type Triangulation = Delaunay<unknown>;

/**
 * The area of each point's Voronoi cell within the window, in which the points must lie. Coincident points share
 * their cell equally.
 */
export function voronoiAreas({ x, y, window }: Pattern): Float64Array {
  const count = x.length;
  const frame = frameOf(window);
  const sites = new Float64Array(2 * count + FENCE.length);
  for (let i = 0; i < count; i++) {
    sites[2 * i] = Math.round(((x[i] - frame.x) / frame.unit) * RESOLUTION) / RESOLUTION;
    sites[2 * i + 1] = Math.round(((y[i] - frame.y) / frame.unit) * RESOLUTION) / RESOLUTION;
  }
  sites.set(FENCE, 2 * count);
  const delaunay = new Delaunay(sites);
  const { wholeAreas, squaredReaches } = unclippedCells(delaunay);

  const areas = new Float64Array(count);
  for (let i = 0; i < count; i++) {
    if (delaunay.inedges[i] === LEFT_OUT) continue;
    const clipped = nearBoundary(window, x[i], y[i], frame.unit * Math.sqrt(squaredReaches[i]));
    const area = clipped
      ? convexOverlap(window, bisectors(sites, i, neighboursOf(delaunay, i)))
      : wholeAreas[i];
    areas[i] = Math.max(0, area) * frame.unit * frame.unit;
  }
  if (!(Math.abs(sum(areas) / window.area - 1) < AREA_TOLERANCE)) {
    // Thousands of points on one slanting line can defeat the triangulation. Comparing all pairs is slow but sure.
    const kept = [...areas.keys()].filter((i) => delaunay.inedges[i] !== LEFT_OUT);
    for (const i of kept) {
      areas[i] = Math.max(0, convexOverlap(window, bisectors(sites, i, kept))) * frame.unit * frame.unit;
    }
  }
  if (delaunay.inedges.includes(LEFT_OUT)) shareAmongCoincident(delaunay, areas);
  return areas;
}

/** Each cell's area, and the squared distance from its site to its farthest corner, in one pass over the triangles. */
function unclippedCells({ points, triangles }: Triangulation): {
  wholeAreas: Float64Array;
  squaredReaches: Float64Array;
} {
  const wholeAreas = new Float64Array(points.length / 2);
  const squaredReaches = new Float64Array(points.length / 2);
  for (let t = 0; t < triangles.length; t += 3) {
    const a = triangles[t];
    const b = triangles[t + 1];
    const c = triangles[t + 2];
    // The other two corners and the circumcentre u, measured from a.
    const bx = points[2 * b] - points[2 * a];
    const by = points[2 * b + 1] - points[2 * a + 1];
    const cx = points[2 * c] - points[2 * a];
    const cy = points[2 * c + 1] - points[2 * a + 1];
    const cross = bx * cy - by * cx;
    const ux = (cy * (bx * bx + by * by) - by * (cx * cx + cy * cy)) / (2 * cross);
    const uy = (bx * (cx * cx + cy * cy) - cx * (bx * bx + by * by)) / (2 * cross);

    // The triangle from u to each side is halved between that side's ends. The corners run clockwise with y up.
    const ab = (by * ux - bx * uy) / 4;
    const ca = (cx * uy - cy * ux) / 4;
    const bc = -cross / 4 - ab - ca;
    wholeAreas[a] += ca + ab;
    wholeAreas[b] += ab + bc;
    wholeAreas[c] += bc + ca;

    const squaredRadius = cross === 0 ? Infinity : ux * ux + uy * uy;
    squaredReaches[a] = Math.max(squaredReaches[a], squaredRadius);
    squaredReaches[b] = Math.max(squaredReaches[b], squaredRadius);
    squaredReaches[c] = Math.max(squaredReaches[c], squaredRadius);
  }
  return { wholeAreas, squaredReaches };
}

function nearBoundary(window: Window, x: number, y: number, reach: number): boolean {
  if (window.kind === 'polygon') return nearEdge(edgeTreeOf(window), x, y, reach);
  return window.boundaryDistance(x, y) < reach;
}

/** Unlike a search for the nearest edge, this ends at once for a point deep inside. */
function nearEdge(tree: EdgeTree, x: number, y: number, reach: number): boolean {
  if (norm(tree.x - x, tree.y - y) >= tree.radius + reach) return false;
  if (tree.halves) return nearEdge(tree.halves[0], x, y, reach) || nearEdge(tree.halves[1], x, y, reach);
  for (const edge of tree.edges) if (distanceToEdge(edge, x, y) < reach) return true;
  return false;
}

/** As `delaunay.neighbors`, whose generator is slower. */
function neighboursOf({ triangles, halfedges, inedges }: Triangulation, site: number): number[] {
  const neighbours: number[] = [];
  let edge = inedges[site];
  do {
    neighbours.push(triangles[edge]);
    edge = halfedges[edge % 3 === 2 ? edge - 2 : edge + 1];
  } while (edge !== inedges[site] && edge !== -1);
  return neighbours;
}

/** A cell by its bisectors, which stay well defined where its corners coincide, as on a lattice. */
function bisectors(sites: Float64Array, site: number, others: readonly number[]): HalfPlanes {
  const [x, y] = [sites[2 * site], sites[2 * site + 1]];
  const region: number[] = [];
  for (const other of others) {
    const dx = sites[2 * other] - x;
    const dy = sites[2 * other + 1] - y;
    if (other !== site) region.push(dx, dy, dx * (x + dx / 2) + dy * (y + dy / 2));
  }
  return region;
}

function shareAmongCoincident(delaunay: Triangulation, areas: Float64Array): void {
  const { points, inedges, hull } = delaunay;
  // `find` walks from a given site, so it is started at the twin. A clash of keys only lengthens the walk.
  const keyOf = (i: number): number => points[2 * i] + Math.PI * points[2 * i + 1];
  const kept = new Map<number, number>();
  for (let i = 0; i < areas.length; i++) if (inedges[i] !== LEFT_OUT) kept.set(keyOf(i), i);
  const owners = Int32Array.from(areas, (_, i) =>
    inedges[i] === LEFT_OUT
      ? delaunay.find(points[2 * i], points[2 * i + 1], kept.get(keyOf(i)) ?? hull[0])
      : i,
  );
  const sharers = new Int32Array(areas.length);
  for (const owner of owners) sharers[owner]++;
  areas.set(Float64Array.from(owners, (owner) => areas[owner] / sharers[owner]));
}
