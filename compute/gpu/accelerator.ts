import type { Accelerator } from '../../core/accelerator.ts';
import type { Perform } from './kernel.ts';
import { drawPatterns } from './patterns/patterns.ts';

/** Each method is one operation: a kernel, with what packs its tasks and reads their outputs. */
export function acceleratorOver(perform: Perform): Accelerator {
  return {
    drawPatterns: (requests) => perform(drawPatterns(requests)),
  };
}
