import { norm, type Point } from '../geometry/points.ts';
import { valueAt, type Plane } from '../imaging/plane.ts';
import { MAX_ASPECT, stripRange } from './model.ts';
import { shapeOf, type Shape } from './shape.ts';

const RAYS = 16;
/** In pixels of the plane. */
const STRIDE = 0.7;
/** Of a circle's radius: how near its outline a ray must end to support it. */
const TOLERANCE = 0.1;

/** The part of a plane that is brighter than `level`, or darker if `sign` is -1. Its pixels are `grain` wide. */
export interface Patch {
  readonly plane: Plane;
  readonly grain: number;
  readonly sign: number;
  readonly level: number;
}

/** Rough shapes of each form for the patch around a place, from where rays leave it. They look as far as `reach`. */
export function guessesAt(patch: Patch, { x, y }: Point, reach: number): Shape[] {
  const hits: Point[] = [];
  for (let ray = 0; ray < RAYS; ray++) {
    const [cos, sin] = [Math.cos((2 * Math.PI * ray) / RAYS), Math.sin((2 * Math.PI * ray) / RAYS)];
    const distance = exit(patch, x, y, cos, sin, reach);
    const hit = { x: x + distance * cos, y: y + distance * sin };
    if (distance < reach && isInside(patch, hit.x, hit.y)) hits.push(hit);
  }
  if (hits.length < RAYS / 4) return [];
  const circle = circleThrough(hits);
  const box = boxAround(patch, x, y, edgeDirection(patch, hits), reach);
  const [cos, sin] = [Math.cos(box.angle), Math.sin(box.angle)];
  const offset = (box.y - y) * cos - (box.x - x) * sin;
  const half = stripRange(box.across)[1] / 2;
  const strip = shapeOf('strip', x - offset * sin, y + offset * cos, half, box.across, box.angle);
  return [...(circle && circle.along < reach ? [circle] : []), box, ...(box.along > half ? [strip] : [])];
}

function isInside({ plane, grain }: Patch, x: number, y: number): boolean {
  return x >= 0 && y >= 0 && x <= grain * plane.width && y <= grain * plane.height;
}

/** The distance at which a ray leaves the patch or the image, up to `reach`. */
function exit(patch: Patch, x: number, y: number, cos: number, sin: number, reach: number): number {
  const { plane, grain, sign, level } = patch;
  const stride = STRIDE * grain;
  for (let distance = 0, last = 0; distance < reach; distance += stride) {
    const u = x + distance * cos;
    const v = y + distance * sin;
    if (!isInside(patch, u, v)) return distance;
    const height = sign * (valueAt(plane, u / grain, v / grain) - level);
    if (height < 0) return Math.max(0, distance + (stride * height) / (last - height));
    last = height;
  }
  return reach;
}

/** Of the circles through three hits, the one that the others support best. Rays may have run on into a neighbour. */
function circleThrough(hits: readonly Point[]): Shape | undefined {
  let best: Shape | undefined;
  let most = RAYS / 4;
  for (const skip of [Math.floor(hits.length / 3), Math.ceil(hits.length / 6)]) {
    for (let k = 0; k < hits.length; k++) {
      const [a, b, c] = [hits[k], hits[(k + skip) % hits.length], hits[(k + 2 * skip) % hits.length]];
      const [bx, by, cx, cy] = [b.x - a.x, b.y - a.y, c.x - a.x, c.y - a.y];
      const [bb, cc, cross] = [bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)];
      const [dx, dy] = [(cy * bb - by * cc) / cross, (bx * cc - cx * bb) / cross];
      const radius = norm(dx, dy);
      let support = 0;
      for (const { x, y } of hits)
        support += Math.max(0, 1 - Math.abs(norm(x - a.x - dx, y - a.y - dy) / radius - 1) / TOLERANCE);
      if (support > most) [best, most] = [shapeOf('circle', a.x + dx, a.y + dy, radius), support];
    }
  }
  return best;
}

/** The mean direction of the gradient at the hits, up to a right angle. */
function edgeDirection({ plane, grain }: Patch, hits: readonly Point[]): number {
  let [cos, sin] = [0, 0];
  for (const hit of hits) {
    const [x, y] = [hit.x / grain, hit.y / grain];
    let [dx, dy] = [0, 0];
    for (let k = -0.6; k < 1; k += 1.2) {
      dx += valueAt(plane, x + 0.6, y + k) - valueAt(plane, x - 0.6, y + k);
      dy += valueAt(plane, x + k, y + 0.6) - valueAt(plane, x + k, y - 0.6);
    }
    const angle = 4 * Math.atan2(dy, dx);
    cos += (dx * dx + dy * dy) * Math.cos(angle);
    sin += (dx * dx + dy * dy) * Math.sin(angle);
  }
  return Math.atan2(sin, cos) / 4;
}

/** Centres itself along each axis in turn, and turns to follow the sides, as a long ray would soon stray from them. */
function boxAround(patch: Patch, x: number, y: number, angle: number, reach: number): Shape {
  const chord = (u: number, v: number, direction: number, limit: number): Point & { half: number } => {
    const [cos, sin] = [Math.cos(direction), Math.sin(direction)];
    const [ahead, behind] = [exit(patch, u, v, cos, sin, limit), exit(patch, u, v, -cos, -sin, limit)];
    const shift = (ahead - behind) / 2;
    return { x: u + shift * cos, y: v + shift * sin, half: (ahead + behind) / 2 };
  };
  if (chord(x, y, angle, reach).half < chord(x, y, angle + Math.PI / 2, reach).half) angle += Math.PI / 2;
  const middle = chord(x, y, angle + Math.PI / 2, reach);
  let across = middle.half;
  let axis = chord(middle.x, middle.y, angle, 2 * MAX_ASPECT * across);
  for (let round = 0; round < 2 && axis.half > 2 * across; round++) {
    const [dx, dy] = [0.6 * axis.half * Math.cos(angle), 0.6 * axis.half * Math.sin(angle)];
    const [a, b] = [-1, 1].map((k) => chord(axis.x + k * dx, axis.y + k * dy, angle + Math.PI / 2, reach));
    if (Math.abs(a.half - b.half) > 0.3 * across) break;
    angle = Math.atan2(b.y - a.y, b.x - a.x);
    across = (a.half + b.half) / 2;
    axis = chord((a.x + b.x) / 2, (a.y + b.y) / 2, angle, 2 * MAX_ASPECT * across);
  }
  return shapeOf('rectangle', axis.x, axis.y, Math.max(axis.half, across), across, angle);
}
