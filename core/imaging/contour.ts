import { distanceToEdge } from '../geometry/edges.ts';
import type { Point } from '../geometry/points.ts';
import type { Mask } from './threshold.ts';

/**
 * The outer boundary of the mask's first region, through the middles of its pixels' outer sides. Unlike their
 * corners, those are never visited twice, so the ring is simple.
 */
export function traceBoundary({ width, height, pixels }: Mask): Point[] {
  const isIn = (x: number, y: number): boolean =>
    x >= 0 && x < width && y >= 0 && y < height && pixels[y * width + x] > 0;
  const first = pixels.indexOf(1);
  const start = { x: first % width, y: Math.floor(first / width) };
  // It walks along (dx, dy) with the outside towards (dy, -dx).
  let [{ x, y }, dx, dy] = [start, 1, 0];
  const ring: Point[] = [];
  do {
    ring.push({ x: x + 0.5 + dy / 2, y: y + 0.5 - dx / 2 });
    if (!isIn(x + dx, y + dy)) [dx, dy] = [-dy, dx];
    else if (!isIn(x + dx + dy, y + dy - dx)) [x, y] = [x + dx, y + dy];
    else [x, y, dx, dy] = [x + dx + dy, y + dy - dx, dy, -dx];
  } while (x !== start.x || y !== start.y || dx !== 1);
  return ring;
}

/** Drops vertices while the ring moves by at most `tolerance` (the Douglas-Peucker rule). */
export function simplified(ring: readonly Point[], tolerance: number): Point[] {
  const between = (from: number, to: number): Point[] => {
    const [a, b] = [ring[from], ring[to % ring.length]];
    const chord = { ax: a.x, ay: a.y, bx: b.x, by: b.y };
    let [farthest, greatest] = [-1, tolerance];
    for (let i = from + 1; i < to; i++) {
      const distance = distanceToEdge(chord, ring[i].x, ring[i].y);
      if (distance > greatest) [farthest, greatest] = [i, distance];
    }
    return farthest < 0 ? [a] : [...between(from, farthest), ...between(farthest, to)];
  };
  return [...between(0, ring.length >> 1), ...between(ring.length >> 1, ring.length)];
}
