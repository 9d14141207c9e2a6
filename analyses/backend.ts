import { InputError } from '../core/errors.ts';
import type { Analysis } from './analysis.ts';

export const BACKEND_CHOICES = ['cpu', 'gpu', 'auto'] as const;
/** What a run asks to be computed on. `auto` takes a hardware GPU if there is one and it has work, and otherwise the CPU. */
export type BackendChoice = (typeof BACKEND_CHOICES)[number];

/** Whether to look for a GPU. Throws an InputError if the run insists on one that would have nothing to do. */
export function wantsGpu(analysis: Analysis, options: unknown, choice: BackendChoice): boolean {
  const hasWork = analysis.accelerated?.(options) ?? false;
  if (choice === 'gpu' && !hasWork) {
    const subject = analysis.accelerated ? `with these options, ${analysis.name}` : analysis.name;
    throw new InputError(`${subject} has no work for a GPU; choose the backend cpu or auto`);
  }
  return hasWork && choice !== 'cpu';
}
