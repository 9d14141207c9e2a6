import { norm } from '../geometry/points.ts';
import { valueAt, type Plane } from '../imaging/plane.ts';
import { clamp } from '../numeric/special.ts';

/** Along some `share` of an outline. */
export interface Contrast {
  /** The mean just inside, less that just outside. */
  readonly step: number;
  /** The variance inside plus that outside. */
  readonly variance: number;
  readonly share: number;
}

/** In pixels of the plane: the border on each side of the outline (Didden's thesis, after 7.3), and the probes' spacing. */
export const BORDER = 2;
const SPACING = 1.3;
/** These bound the cost of a reading, whatever the sizes of the shape and the image. */
const MAX_AROUND = 48;
const MAX_PER_SIDE = 24;
/** The core's weight beside the inner border's. */
const CORE_SHARE = 0.3;
/** Shares of the typical fall to the outside: with less, a neighbour is in contact; with more, the outline is open. */
const CONTACT_FALL = 0.25;
const OPEN_FALL = 0.65;
/** The length of the open outline's mean normal. A half circle has 0.64. */
const MAX_LOPSIDEDNESS = 0.5;

/** Cosines and sines of evenly spaced directions, for each number of them. */
const DIRECTIONS = Array.from({ length: MAX_AROUND + 1 }, (_, count) =>
  Float64Array.from({ length: 2 * count }, (_, k) =>
    (k & 1 ? Math.sin : Math.cos)((2 * Math.PI * (k >> 1)) / count),
  ),
);
/** Scratch: the mean and variance outside each probe of the circle being read. */
const outsides = new Float64Array(MAX_AROUND);
const outsideVariances = new Float64Array(MAX_AROUND);

/** Weighted sums of the plane's values times `sign`, on either side of an outline and in its core. */
export class Probes {
  seen = 0;
  unseen = 0;
  private inner = 0;
  private innerSquares = 0;
  private outer = 0;
  private outerSquares = 0;
  private lastVariance = 0;
  private cores = 0;
  private core = 0;
  private coreSquares = 0;

  /** `depth` is the width of the inner border. */
  constructor(
    private readonly plane: Plane,
    private readonly sign: number,
    private readonly depth: number,
  ) {}

  get step(): number {
    return (this.inner - this.outer) / this.seen;
  }

  /** The core adds to this but not to the step, which would otherwise peak off the edge. */
  get innerVariance(): number {
    const mean = this.inner / this.seen;
    const border = this.innerSquares / this.seen - mean * mean;
    if (this.cores === 0) return border;
    const core = (this.coreSquares - 2 * mean * this.core) / this.cores + mean * mean;
    return border + CORE_SHARE * (core - border);
  }

  get outerVariance(): number {
    return this.outerSquares / this.seen - (this.outer / this.seen) ** 2;
  }

  /** Returns the contrast of its open part, if it is in contact with something as bright, and open on all sides. */
  circle(x: number, y: number, radius: number): Contrast | undefined {
    const count = clamp(4 * Math.round((Math.PI * radius) / (2 * SPACING)), 16, MAX_AROUND);
    const directions = DIRECTIONS[count];
    for (let k = 0; k < count; k++) {
      const cos = directions[2 * k];
      const sin = directions[2 * k + 1];
      outsides[k] = this.cross(x + radius * cos, y + radius * sin, cos, sin, (2 * Math.PI * radius) / count);
      outsideVariances[k] = this.lastVariance;
      if (k % 3 > 0) continue;
      const out = Math.max(0, radius - BORDER) * (k % 2 ? 0.35 : 0.75);
      this.probeCore(x + out * cos, y + out * sin);
    }
    return this.outerVariance > (CONTACT_FALL * this.step) ** 2 ? this.openPart(count) : undefined;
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

  private openPart(count: number): Contrast | undefined {
    const inside = this.inner / this.seen;
    let probes = 0;
    let falls = 0;
    let squares = 0;
    for (let k = 0; k < count; k++) {
      const fall = inside - outsides[k];
      probes += +!Number.isNaN(fall);
      if (!(fall > 0)) continue;
      falls += fall;
      squares += fall * fall;
    }
    let [open, step, second, nx, ny] = [0, 0, 0, 0, 0];
    for (let k = 0; k < count; k++) {
      const fall = inside - outsides[k];
      const weight = Math.min(1, ((fall * falls) / squares - CONTACT_FALL) / (OPEN_FALL - CONTACT_FALL));
      if (!(weight > 0)) continue;
      open += weight;
      step += weight * fall;
      second += weight * (fall * fall + outsideVariances[k]);
      nx += weight * DIRECTIONS[count][2 * k];
      ny += weight * DIRECTIONS[count][2 * k + 1];
    }
    if (!(norm(nx, ny) < MAX_LOPSIDEDNESS * open)) return undefined;
    const variance = this.innerVariance + second / open - (step / open) ** 2;
    return { step: step / open, variance, share: open / probes };
  }

  /** Returns the value outside, or NaN beyond the image. */
  private cross(x: number, y: number, nx: number, ny: number, length: number): number {
    const { plane, sign, depth } = this;
    if (!this.isInside(x + nx, y + ny) || !this.isInside(x, y)) {
      this.unseen += length;
      return NaN;
    }
    const a = sign * valueAt(plane, x - 0.3 * depth * nx, y - 0.3 * depth * ny);
    const b = sign * valueAt(plane, x - 0.75 * depth * nx, y - 0.75 * depth * ny);
    const c = sign * valueAt(plane, x + 0.3 * BORDER * nx, y + 0.3 * BORDER * ny);
    const d = sign * valueAt(plane, x + 0.75 * BORDER * nx, y + 0.75 * BORDER * ny);
    const weight = length / 2;
    this.seen += length;
    this.inner += weight * (a + b);
    this.innerSquares += weight * (a * a + b * b);
    this.outer += weight * (c + d);
    this.outerSquares += weight * (c * c + d * d);
    this.lastVariance = ((c - d) * (c - d)) / 4;
    return (c + d) / 2;
  }

  private probeCore(x: number, y: number): void {
    if (!this.isInside(x, y)) return;
    const value = this.sign * valueAt(this.plane, x, y);
    this.cores++;
    this.core += value;
    this.coreSquares += value * value;
  }

  private isInside(x: number, y: number): boolean {
    return x >= 0 && y >= 0 && x <= this.plane.width && y <= this.plane.height;
  }
}
