import type { Work } from './kernel.ts';

export interface Adapter {
  readonly name: string;
  /** It runs on the CPU, so it gives right answers slowly. */
  readonly software: boolean;
}

/** The device or its process has gone. Nothing of the task was kept, so it can be run again on a new `Gpu`. */
export class GpuLost extends Error {
  override readonly name = 'GpuLost';
}

/** How work ended. An error loses its class between threads and processes, so it travels as a value. */
export type Answer =
  { readonly outputs: Uint32Array[] } | { readonly failed: string } | { readonly lost: string };

export interface ToDevice extends Work {
  readonly id: number;
}

export type FromDevice =
  | { readonly adapter: Adapter }
  | { readonly ended: string }
  | { readonly id: number; readonly answer: Answer };

export function outputsOf(answer: Answer): Uint32Array[] {
  if ('lost' in answer) throw new GpuLost(answer.lost);
  if ('failed' in answer) throw new Error(answer.failed);
  return answer.outputs;
}
