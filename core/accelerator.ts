import type { Points } from './geometry/points.ts';
import type { StraussModel } from './models/strauss.ts';
import type { RngState } from './random/rng.ts';
import type { SummaryAccelerator } from './summaries/accelerator.ts';

export interface PatternRequest {
  readonly model: StraussModel;
  /** The draw depends on this and the rest of the request, and never on what else was asked for with it. */
  readonly seed: RngState;
  /** Asks for the end of a birth-death chain, rather than a perfect draw. */
  readonly chain?: { readonly start: Points; readonly sweeps: number };
}

/**
 * `declined` follows from the request without its seed, so the CPU can take over with no bias. `unfinished` depends on
 * the seed: whatever stands in for that draw is approximate.
 */
export type PatternAnswer = Points | 'declined' | 'unfinished';

/** A device that does many like things at once. Each call blocks until its answer is ready. */
export interface Accelerator extends SummaryAccelerator {
  drawPatterns(requests: readonly PatternRequest[]): PatternAnswer[];
}
