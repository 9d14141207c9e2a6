import type { Accelerator } from '../../core/accelerator.ts';
import type { Perform } from './kernel.ts';

/** Each method is one operation: a kernel, with what packs its tasks and reads their outputs. */
export function acceleratorOver(_perform: Perform): Accelerator {
  return {
    drawPatterns: (requests) => requests.map(() => 'declined'),
  };
}
