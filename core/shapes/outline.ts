import { valueAt, type Plane } from '../imaging/plane.ts';
import { clamp } from '../numeric/special.ts';
import { halfLengthOf, radiusOf, type Shape } from './shape.ts';

/** What the image shows along a shape's outline. Lengths are in the image's pixels. */
export interface Reading {
  /** The mean just inside, less that just outside. */
  readonly step: number;
  /** The variance inside plus that outside. */
  readonly variance: number;
  /** The lengths of outline that are in the image, and beyond it. */
  readonly seen: number;
  readonly unseen: number;
  /** Whether the step is there on each side that the form needs. One edge alone makes no shape. */
  readonly isEnclosed: boolean;
}

/** In pixels of the plane: the border on each side of the outline (Didden's thesis, after 7.3), and the probes' spacing. */
const BORDER = 2;
const SPACING = 1.3;
/** These bound the cost of a reading, whatever the sizes of the shape and the image. */
const MAX_AROUND = 48;
const MAX_PER_SIDE = 24;
/** The core's weight beside the inner border's. */
const CORE_SHARE = 0.3;
/** Shares of the mean step. */
const WEAKEST_SIDE = 0.35;
const WEAKEST_END = 0.5;

/** Cosines and sines of evenly spaced directions, for each number of them. */
const DIRECTIONS = Array.from({ length: MAX_AROUND + 1 }, (_, count) =>
  Float64Array.from({ length: 2 * count }, (_, k) =>
    (k & 1 ? Math.sin : Math.cos)((2 * Math.PI * (k >> 1)) / count),
  ),
);

/** `plane` has pixels `grain` wide, and `sign` is -1 for dark shapes. */
export function readOutline(plane: Plane, grain: number, sign: number, shape: Shape): Reading {
  const probes = new Probes(plane, Math.min(BORDER, radiusOf(shape) / grain));
  const [x, y] = [shape.x / grain, shape.y / grain];
  const [long, short] = [halfLengthOf(shape) / grain, radiusOf(shape) / grain];
  if (shape.form === 'circle') {
    probes.circle(x, y, short);
    return probes.reading(grain, sign, true);
  }

  const angle = shape.angle + (shape.along < shape.across ? Math.PI / 2 : 0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  // A strip is read beyond its ends, so that the whole of a rectangle is no strip.
  const reach = shape.form === 'strip' ? long + Math.max(BORDER, short) : long;
  const left = sign * probes.side(x, y, -sin, cos, short, reach);
  const right = sign * probes.side(x, y, sin, -cos, short, reach);
  probes.axis(x, y, cos, sin, Math.max(0, reach - BORDER));
  // A side beyond the image gives NaN.
  if (shape.form === 'strip') {
    const isEnclosed = Math.min(left, right) > WEAKEST_SIDE * sign * probes.step;
    return probes.reading((grain * long) / reach, sign, isEnclosed);
  }
  const front = sign * probes.side(x, y, cos, sin, long, short);
  const back = sign * probes.side(x, y, -cos, -sin, long, short);
  const [side, end] = [WEAKEST_SIDE * sign * probes.step, WEAKEST_END * sign * probes.step];
  const hasSides = (left > side || right > side) && !(left <= side || right <= side);
  return probes.reading(grain, sign, hasSides && (front > end || back > end));
}

/** Weighted sums of the plane's values, on either side of an outline and in its core. */
class Probes {
  private seen = 0;
  private unseen = 0;
  private inner = 0;
  private innerSquares = 0;
  private outer = 0;
  private outerSquares = 0;
  private cores = 0;
  private core = 0;
  private coreSquares = 0;

  constructor(
    private readonly plane: Plane,
    private readonly depth: number,
  ) {}

  get step(): number {
    return (this.inner - this.outer) / this.seen;
  }

  circle(x: number, y: number, radius: number): void {
    const count = clamp(4 * Math.round((Math.PI * radius) / (2 * SPACING)), 16, MAX_AROUND);
    const directions = DIRECTIONS[count];
    for (let k = 0; k < count; k++) {
      const cos = directions[2 * k];
      const sin = directions[2 * k + 1];
      this.cross(x + radius * cos, y + radius * sin, cos, sin, (2 * Math.PI * radius) / count);
      if (k % 3 > 0) continue;
      const out = Math.max(0, radius - BORDER) * (k % 2 ? 0.35 : 0.75);
      this.probeCore(x + out * cos, y + out * sin);
    }
  }

  /** The side at `offset` from the centre along the normal (nx, ny). Returns its own step. */
  side(x: number, y: number, nx: number, ny: number, offset: number, half: number): number {
    const [seen, difference] = [this.seen, this.inner - this.outer];
    const count = clamp(Math.round((2 * half) / SPACING), 3, MAX_PER_SIDE);
    const length = (2 * half) / count;
    for (let k = 0, t = length / 2 - half; k < count; k++, t += length)
      this.cross(x + offset * nx - t * ny, y + offset * ny + t * nx, nx, ny, length);
    return (this.inner - this.outer - difference) / (this.seen - seen);
  }

  axis(x: number, y: number, cos: number, sin: number, half: number): void {
    const count = clamp(Math.round(half), 1, 2 * MAX_PER_SIDE);
    for (let k = 0.5; k < count; k++) {
      const t = half * ((2 * k) / count - 1);
      this.probeCore(x + t * cos, y + t * sin);
    }
  }

  /** The core adds to the variance but not to the step, which would otherwise peak off the edge. */
  reading(unit: number, sign: number, isEnclosed: boolean): Reading {
    const { seen, cores } = this;
    const [inner, outer] = [this.inner / seen, this.outer / seen];
    const border = this.innerSquares / seen - inner * inner;
    const core = cores > 0 ? (this.coreSquares - 2 * inner * this.core) / cores + inner * inner : border;
    const variance = border + CORE_SHARE * (core - border) + this.outerSquares / seen - outer * outer;
    return { step: sign * this.step, variance, seen: unit * seen, unseen: unit * this.unseen, isEnclosed };
  }

  private cross(x: number, y: number, nx: number, ny: number, length: number): void {
    const { plane, depth } = this;
    if (!this.isInside(x + nx, y + ny) || !this.isInside(x, y)) {
      this.unseen += length;
      return;
    }
    const a = valueAt(plane, x - 0.3 * depth * nx, y - 0.3 * depth * ny);
    const b = valueAt(plane, x - 0.75 * depth * nx, y - 0.75 * depth * ny);
    const c = valueAt(plane, x + 0.3 * BORDER * nx, y + 0.3 * BORDER * ny);
    const d = valueAt(plane, x + 0.75 * BORDER * nx, y + 0.75 * BORDER * ny);
    const weight = length / 2;
    this.seen += length;
    this.inner += weight * (a + b);
    this.innerSquares += weight * (a * a + b * b);
    this.outer += weight * (c + d);
    this.outerSquares += weight * (c * c + d * d);
  }

  private probeCore(x: number, y: number): void {
    if (!this.isInside(x, y)) return;
    const value = valueAt(this.plane, x, y);
    this.cores++;
    this.core += value;
    this.coreSquares += value * value;
  }

  private isInside(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x <= this.plane.width && y <= this.plane.height;
  }
}
