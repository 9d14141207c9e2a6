import type { Accelerator } from '../../core/accelerator.ts';
import type { Perform } from './kernel.ts';
import { drawPatterns } from './patterns/patterns.ts';
import { findNearest } from './summaries/nearest.ts';
import { sumPairs } from './summaries/pairs.ts';
import { smooth } from './summaries/smoothing.ts';

/** Each method is one operation: a kernel, with what packs its tasks and reads their outputs. */
export function acceleratorOver(perform: Perform): Accelerator {
  return {
    drawPatterns: (requests) => perform(drawPatterns(requests)),
    sumPairs: (patterns, r) => perform(sumPairs(patterns, r)),
    findNearest: (requests, reach) => perform(findNearest(requests, reach)),
    smooth: (smoothing) => perform(smooth(smoothing)),
  };
}
