import { convexOverlap } from '../geometry/convex-overlap.ts';
import { Disc } from '../geometry/disc.ts';
import { norm } from '../geometry/points.ts';
import { Rectangle } from '../geometry/rectangle.ts';
import { clamp } from '../numeric/special.ts';
import { areaOf, type Shape } from './shape.ts';

/** Any shape is one of these, stretched and turned. In their frames both reach to 1 / sqrt(2) along each axis. */
const SQUARE = new Rectangle(-1, 1, -1, 1);
const DISC = new Disc(0, 0, 1);

/** The widest gap along any axis of either shape. It is never more than their distance, and negative if they meet. */
export function gapBetween(a: Shape, b: Shape): number {
  if (a.form === 'circle' && b.form === 'circle') return norm(a.x - b.x, a.y - b.y) - a.along - b.along;
  if (a.form === 'circle') return gapAlongAxes(b, a);
  return b.form === 'circle' ? gapAlongAxes(a, b) : Math.max(gapAlongAxes(a, b), gapAlongAxes(b, a));
}

function gapAlongAxes(box: Shape, other: Shape): number {
  const cos = Math.cos(box.angle);
  const sin = Math.sin(box.angle);
  const along = Math.abs((other.x - box.x) * cos + (other.y - box.y) * sin) - box.along;
  const across = Math.abs((other.y - box.y) * cos - (other.x - box.x) * sin) - box.across;
  if (other.form === 'circle') return Math.max(along, across) - other.along;
  const parallel = Math.abs(Math.cos(other.angle - box.angle));
  const square = Math.abs(Math.sin(other.angle - box.angle));
  return Math.max(
    along - other.along * parallel - other.across * square,
    across - other.along * square - other.across * parallel,
  );
}

/** The share of the smaller shape that the other covers. */
export function relativeOverlap(a: Shape, b: Shape): number {
  return sharedArea(a, b) / Math.min(areaOf(a), areaOf(b));
}

export function sharedArea(a: Shape, b: Shape): number {
  if (gapBetween(a, b) >= 0) return 0;
  if (b.form !== 'circle') return areaWithinBox(a, b);
  return a.form === 'circle' ? lensArea(a.along, b.along, norm(a.x - b.x, a.y - b.y)) : areaWithinBox(b, a);
}

function areaWithinBox(shape: Shape, box: Shape): number {
  const [unitX, unitY] = [Math.SQRT2 * shape.along, Math.SQRT2 * shape.across];
  const halfPlanes: number[] = [];
  for (let axis = 0; axis < 2; axis++) {
    const normal = box.angle + (axis * Math.PI) / 2;
    const a = unitX * Math.cos(normal - shape.angle);
    const b = unitY * Math.sin(normal - shape.angle);
    const middle = (box.x - shape.x) * Math.cos(normal) + (box.y - shape.y) * Math.sin(normal);
    const half = axis === 0 ? box.along : box.across;
    halfPlanes.push(a, b, half + middle, -a, -b, half - middle);
  }
  return unitX * unitY * convexOverlap(shape.form === 'circle' ? DISC : SQUARE, halfPlanes);
}

function lensArea(r: number, s: number, distance: number): number {
  if (distance <= Math.abs(r - s)) return Math.PI * Math.min(r, s) ** 2;
  return segmentArea(r, s, distance) + segmentArea(s, r, distance);
}

function segmentArea(r: number, other: number, distance: number): number {
  const half = Math.acos(clamp((distance * distance + r * r - other * other) / (2 * distance * r), -1, 1));
  return r * r * (half - Math.sin(2 * half) / 2);
}
