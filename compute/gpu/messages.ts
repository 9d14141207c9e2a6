import type { Kernel, Operation, Work } from './kernel.ts';
import { split, toParcels, type Parcel } from './layout.ts';

export interface Adapter {
  readonly name: string;
  /** It runs on the CPU, so it gives right answers slowly. */
  readonly software: boolean;
}

/** The device or its process has gone. Nothing of the task was kept, so it can be run again on a new `Gpu`. */
export class GpuLost extends Error {
  override readonly name = 'GpuLost';
}

/** Work as it travels. */
export interface Shipment {
  readonly kernel: Kernel;
  readonly parcels: readonly Parcel[];
}

/** The outputs are by parcel. An error loses its class between threads and processes, so it travels as a value. */
export type Answer =
  { readonly outputs: Uint32Array[] } | { readonly failed: string } | { readonly lost: string };

export interface ToDevice extends Shipment {
  readonly id: number;
}

export type FromDevice =
  | { readonly adapter: Adapter }
  | { readonly ended: string }
  | { readonly id: number; readonly answer: Answer };

export function shipmentOf({ kernel, tasks }: Work): Shipment {
  return { kernel, parcels: toParcels(tasks) };
}

export function resultOf<Result>(operation: Operation<Result>, answer: Answer): Result {
  if ('lost' in answer) throw new GpuLost(answer.lost);
  if ('failed' in answer) throw new Error(answer.failed);
  return operation.read(split(answer.outputs, operation.tasks));
}
