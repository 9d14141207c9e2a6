import type { Job } from '../analyses/index.ts';
import { isInputError } from '../core/errors.ts';
import { acceleratorOver } from './gpu/accelerator.ts';
import { performOver, type Link } from './gpu/link.ts';
import { GpuLost } from './gpu/messages.ts';
import { TASKS, type Tasks } from './tasks.ts';

export interface Request {
  readonly task: keyof Tasks;
  readonly args: unknown[];
  readonly link?: Link;
}

/** A thrown error loses its class between threads, so bad input and a lost GPU come back as values. */
export type Reply =
  { readonly value: unknown } | { readonly badInput: string } | { readonly gpuLost: string };

export default function handle(request: Request): Reply {
  try {
    return { value: (TASKS[request.task] as (...args: unknown[]) => unknown)(...argumentsOf(request)) };
  } catch (error) {
    if (isInputError(error)) return { badInput: error.message };
    if (error instanceof GpuLost) return { gpuLost: error.message };
    throw error;
  }
}

/** A plan is never accelerated, so it is the same on every backend. */
function argumentsOf({ task, args, link }: Request): unknown[] {
  if (!link || (task !== 'advance' && task !== 'summarize')) return args;
  return args.with(1, { ...(args[1] as Job), accelerator: acceleratorOver(performOver(link)) } satisfies Job);
}
