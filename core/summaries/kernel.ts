import type { Pattern } from '../geometry/pattern.ts';
import type { Window } from '../geometry/window.ts';
import { clamp } from '../numeric/special.ts';
import { instantiate } from '../simd/generated/summaries.ts';
import { Circles } from './isotropic.ts';
import type { TestLocations } from './test-locations.ts';

/** A kernel's memory never shrinks, so one that a huge pattern has swollen beyond this is not used again. */
const MAX_KEPT_BYTES = 2 ** 26;
/** Longer runs of test locations share more searches, and leave each location more points to try. Found by timing. */
const RUN_FACTOR = 7;

/** Where some doubles, or some bins, lie in the kernel's memory. */
export type Address = number;

/** Distances to the nearest point. One beyond the last r may come out as any other beyond it. */
export interface Sample {
  readonly distances: Address;
  readonly clearance: Address;
  readonly count: number;
  /** What each observation counts for when patterns are pooled. */
  readonly weight: number;
}

const circles = new Circles();
const imports = {
  centreCircles: (x: number, y: number, reach: number): void => circles.centre(windowInUse, x, y, reach),
  weightOfCircle: (radius: number): number => circles.weight(radius),
};
let windowInUse: Window;

interface Instance {
  readonly exports: ReturnType<typeof instantiate>;
  /** For how many test locations there is room, and which are there. */
  room: number;
  locations?: TestLocations;
}
let shared: Instance | undefined;

/** The SIMD kernel, set up to measure patterns at the distances `r`. Setting it up again ends this one's use. */
export class SummaryKernel {
  private readonly instance = (shared ??= { exports: instantiate(imports), room: 0 });
  readonly exports = this.instance.exports;
  readonly rAt: Address;
  private readonly ofPoints: Record<'x' | 'y' | 'clearance', Address>;
  private readonly ofLocations: Record<'x' | 'y' | 'clearance', Address>;
  private readonly distances: Address;
  private pairBins: Address | undefined;
  private count = 0;

  constructor(
    readonly r: Float64Array,
    mostPoints: number,
    mostLocations: number,
  ) {
    const { freeAll, reserve, scratch } = this.exports;
    freeAll();
    // These come first and never shrink, so that the last call's locations are still in place.
    if (mostLocations > this.instance.room)
      Object.assign(this.instance, { room: mostLocations, locations: undefined });
    [this.ofLocations, this.ofPoints] = [this.instance.room, mostPoints].map((most) => ({
      x: scratch(most),
      y: scratch(most),
      clearance: scratch(most),
    }));
    this.distances = scratch(Math.max(mostPoints, mostLocations));
    reserve(mostPoints);
    this.rAt = this.put(r);
  }

  /** Makes this the pattern that is measured. `clearance` is from `clearancesOf`, and F needs none. */
  index({ x, y, window }: Pattern, clearance?: Float64Array): void {
    const { ofPoints } = this;
    const { x0, x1, y0, y1 } = window.bounds;
    const spacing = Math.sqrt(window.area / Math.max(1, x.length));
    windowInUse = window;
    this.count = x.length;
    if (clearance) this.put(clearance, ofPoints.clearance);
    this.exports.sortIntoCells(
      this.put(x, ofPoints.x),
      this.put(y, ofPoints.y),
      x.length,
      x0,
      y0,
      x1 - x0,
      y1 - y0,
      spacing,
    );
  }

  /** For each ordered pair, adds the window's area, perhaps times its isotropic weight, to the step of its r. */
  addPairs(steps: Address, weighted: boolean): void {
    const { exports, r, rAt } = this;
    const { clearance } = this.ofPoints;
    const { kind, area, bounds } = windowInUse;
    const isWide = 2 * r[r.length - 1] < 0.99 * Math.min(bounds.x1 - bounds.x0, bounds.y1 - bounds.y0);
    const bins = (this.pairBins ??= exports.mergeLimits(rAt, r.length, rAt, 0));
    if (!weighted) exports.countPairs(bins, area, steps);
    else if (kind === 'polygon' || !isWide) exports.weighPairs(bins, clearance, area, steps);
    else exports.weighPairsInShape(bins, clearance, Number(kind === 'disc'), area, steps);
  }

  /** For G. Like the next, it is good until the pattern is measured again. */
  fromPoints(): Sample {
    const { distances, count, r } = this;
    this.exports.measureFromPoints(r[r.length - 1], distances);
    return { distances, clearance: this.ofPoints.clearance, count, weight: 1 };
  }

  /** For F. */
  fromLocations(locations: TestLocations): Sample {
    const { distances, ofLocations, r } = this;
    if (locations !== this.instance.locations) {
      for (const list of ['x', 'y', 'clearance'] as const) this.put(locations[list], ofLocations[list]);
      this.instance.locations = locations;
    }
    const count = locations.x.length;
    const run = 2 ** clamp(Math.round(Math.log2(RUN_FACTOR * Math.sqrt(count / (this.count + 1)))), 2, 8);
    this.exports.measureFromPlaces(ofLocations.x, ofLocations.y, count, run, r[r.length - 1], distances);
    return { distances, clearance: ofLocations.clearance, count, weight: locations.weight };
  }

  put(values: Float64Array, at = this.exports.doubles(values.length)): Address {
    this.view(at, values.length).set(values);
    return at;
  }

  /** It is good until the kernel next allocates. */
  view(at: Address, length: number): Float64Array {
    const { buffer } = this.exports.memory;
    if (buffer.byteLength > MAX_KEPT_BYTES) shared = undefined;
    return new Float64Array(buffer, at >>> 0, length);
  }
}
