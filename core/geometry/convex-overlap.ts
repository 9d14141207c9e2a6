import { sum } from '../numeric/arrays.ts';
import { perWindow } from './per-window.ts';
import { centreOf, norm, type Bounds, type Point } from './points.ts';
import type { Window } from './window.ts';

/** A piece of a polygon with more vertices than this is halved. */
const LEAF_VERTICES = 24;
/** Halvings beyond those that an evenly traced outline needs. Crowded edges cannot always be parted. */
const SPARE_DEPTH = 4;

/** Coordinates in which the window's bounds are centred on 0 and have their corners on the unit circle. */
export interface Frame extends Readonly<Point> {
  readonly unit: number;
}

/** A convex region, as a, b, c for each half-plane a x + b y <= c. */
export type HalfPlanes = readonly number[];

/** x, y for each vertex in turn. */
type Ring = readonly number[];

/** The part of a window within a box. Only a leaf keeps its rings. */
interface Piece {
  readonly box: Bounds;
  readonly area: number;
  readonly rings: readonly Ring[];
  readonly halves: readonly Piece[];
}

export function frameOf({ bounds }: Window): Frame {
  return { ...centreOf(bounds), unit: norm(bounds.x1 - bounds.x0, bounds.y1 - bounds.y0) / 2 };
}

/** The area of the window within a convex region, both in the window's frame. Reads only the outline nearby. */
export function convexOverlap(window: Window, region: HalfPlanes): number {
  const whole = piecesOf(window);
  if (window.kind !== 'disc') return pieceOverlap(whole, region);
  return areaWithinCircle(clipToRegion(whole.rings[0], region), whole.box.x1);
}

/** A disc stands in as the square around it. */
const piecesOf = perWindow((window: Window): Piece => {
  const { x, y, unit } = frameOf(window);
  const [x1, y1] = [(window.bounds.x1 - x) / unit, (window.bounds.y1 - y) / unit];
  const [x0, y0] = [(window.bounds.x0 - x) / unit, (window.bounds.y0 - y) / unit];
  const box = { x0, x1, y0, y1 };
  if (window.kind !== 'polygon') return divide([[x0, y0, x1, y0, x1, y1, x0, y1]], box, 0);
  const rings = window.rings.map((ring) =>
    Array.from(ring.x).flatMap((u, i) => [(u - x) / unit, (ring.y[i] - y) / unit]),
  );
  return divide(rings, box, Math.log2(window.edges.length) + SPARE_DEPTH);
});

function divide(rings: readonly Ring[], box: Bounds, depth: number): Piece {
  const area = sum(rings.map(areaOf));
  const vertices = sum(rings.map((ring) => ring.length / 2));
  if (depth <= 0 || vertices <= LEAF_VERTICES) return { box, area, rings, halves: [] };
  const half = (a: number, b: number, c: number, side: Partial<Bounds>): Piece =>
    divide(
      rings.map((ring) => clip(ring, a, b, c)).filter((ring) => ring.length > 0),
      { ...box, ...side },
      depth - 1,
    );
  const { x, y } = centreOf(box);
  const halves =
    box.x1 - box.x0 >= box.y1 - box.y0
      ? [half(1, 0, x, { x1: x }), half(-1, 0, -x, { x0: x })]
      : [half(0, 1, y, { y1: y }), half(0, -1, -y, { y0: y })];
  return { box, area, rings: [], halves };
}

function pieceOverlap({ box, area, rings, halves }: Piece, region: HalfPlanes): number {
  let covered = true;
  for (let k = 0; k < region.length; k += 3) {
    const a = region[k];
    const b = region[k + 1];
    if (a * (a > 0 ? box.x0 : box.x1) + b * (b > 0 ? box.y0 : box.y1) >= region[k + 2]) return 0;
    covered &&= a * (a > 0 ? box.x1 : box.x0) + b * (b > 0 ? box.y1 : box.y0) <= region[k + 2];
  }
  if (covered) return area;
  let total = 0;
  for (const half of halves) total += pieceOverlap(half, region);
  for (const ring of rings) total += areaOf(clipToRegion(ring, region));
  return total;
}

export function clipToRegion(ring: Ring, region: HalfPlanes): Ring {
  for (let k = 0; k < region.length; k += 3) ring = clip(ring, region[k], region[k + 1], region[k + 2]);
  return ring;
}

/** The part where a x + b y <= c (Sutherland and Hodgman 1974). Pieces stay joined by edges of no area. */
function clip(ring: Ring, a: number, b: number, c: number): Ring {
  // Most lines miss the ring, which then needs no copy.
  let beyond = 0;
  for (let i = 0; i < ring.length; i += 2) beyond += +(a * ring[i] + b * ring[i + 1] > c);
  if (beyond === 0) return ring;

  const kept: number[] = [];
  for (let i = 0, h = ring.length - 2; i < ring.length; h = i, i += 2) {
    const from = a * ring[h] + b * ring[h + 1] - c;
    const to = a * ring[i] + b * ring[i + 1] - c;
    if (from > 0 !== to > 0) {
      const t = from / (from - to);
      kept.push(ring[h] + t * (ring[i] - ring[h]), ring[h + 1] + t * (ring[i + 1] - ring[h + 1]));
    }
    if (to <= 0) kept.push(ring[i], ring[i + 1]);
  }
  return kept;
}

/** Negative for a hole. */
function areaOf(ring: Ring): number {
  let doubled = 0;
  for (let i = 0, h = ring.length - 2; i < ring.length; h = i, i += 2) {
    doubled += (ring[h] - ring[0]) * (ring[i + 1] - ring[1]) - (ring[i] - ring[0]) * (ring[h + 1] - ring[1]);
  }
  return doubled / 2;
}

/** Seen from the origin, each edge spans a triangle where it is inside the circle and a sector where it is not. */
function areaWithinCircle(ring: Ring, radius: number): number {
  let doubled = 0;
  for (let i = 0, h = ring.length - 2; i < ring.length; h = i, i += 2) {
    const [x, y, dx, dy] = [ring[h], ring[h + 1], ring[i] - ring[h], ring[i + 1] - ring[h + 1]];
    const squaredLength = dx * dx + dy * dy;
    if (squaredLength === 0) continue;
    const [cross, along, squared] = [x * dy - y * dx, x * dx + y * dy, x * x + y * y];
    const halfChord = Math.sqrt(Math.max(0, radius * radius * squaredLength - cross * cross));
    const enter = Math.min(1, Math.max(0, (-along - halfChord) / squaredLength));
    const leave = Math.min(1, Math.max(0, (-along + halfChord) / squaredLength));
    let angle = 0;
    if (enter > 0) angle += Math.atan2(cross * enter, squared + enter * along);
    if (leave < 1) {
      angle += Math.atan2(cross * (1 - leave), squared + (1 + leave) * along + leave * squaredLength);
    }
    doubled += cross * (leave - enter) + radius * radius * angle;
  }
  return doubled / 2;
}
