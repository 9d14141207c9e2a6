import type { Pattern } from '../geometry/pattern.ts';
import type { Points } from '../geometry/points.ts';

/** Asks for the distance to a pattern's nearest point from each of the `places`, or else from each of its points. */
export interface NearestRequest {
  readonly pattern: Pattern;
  readonly places?: Points;
}

export interface NearestDistances {
  /** In the places' order; the points' may come in any. One beyond the reach may be any other beyond it. */
  readonly distances: Float64Array;
  /** To the boundary, in the same order. It is empty for places, which know theirs. */
  readonly clearance: Float64Array;
}

/** Rasters of one size, to be summed under a separable kernel at the centre of each block of `stride` cells squared. */
export interface Smoothing {
  readonly layers: readonly Float64Array[];
  readonly columns: number;
  readonly rows: number;
  readonly stride: number;
  /** The kernel at 0, 1, 2, ... cells from its centre. */
  readonly alongX: Float64Array;
  readonly alongY: Float64Array;
}

/** What a device can do for summaries, in single precision. Whatever it declines is left to the CPU. */
export interface SummaryAccelerator {
  /** For each pattern, the summed isotropic weights of the ordered pairs that each r is the first to hold. */
  sumPairs(patterns: readonly Pattern[], r: Float64Array): (Float64Array | 'declined')[];
  findNearest(requests: readonly NearestRequest[], reach: number): (NearestDistances | 'declined')[];
  /** The sums for each layer. */
  smooth(smoothing: Smoothing): Float64Array[] | 'declined';
}
