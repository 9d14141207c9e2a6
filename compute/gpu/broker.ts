import { setImmediate } from 'node:timers/promises';
import type { Kernel } from './kernel.ts';
import { fitTogether, join, split, type Parcel } from './layout.ts';
import type { Shipment } from './messages.ts';

interface Waiting {
  readonly kernel: Kernel;
  readonly parcel: Parcel;
  resolve(outputs: Uint32Array): void;
  reject(error: unknown): void;
}

/**
 * Joins the parcels that arrive while the device is busy, from whatever chains, into its next batch. It never waits for
 * a batch to fill.
 */
export class Broker {
  private queue: Waiting[] = [];
  private busy = false;

  constructor(private readonly dispatch: (kernel: Kernel, batch: Parcel) => Promise<Uint32Array>) {}

  /** Each parcel joins the back of the queue in its turn, so a large shipment starves no one. */
  async run({ kernel, parcels }: Shipment): Promise<Uint32Array[]> {
    const outputs: Uint32Array[] = [];
    for (const parcel of parcels) outputs.push(await this.enqueue(kernel, parcel));
    return outputs;
  }

  private enqueue(kernel: Kernel, parcel: Parcel): Promise<Uint32Array> {
    return new Promise((resolve, reject) => {
      this.queue.push({ kernel, parcel, resolve, reject });
      if (!this.busy) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.busy = true;
    for (;;) {
      // Lets in the shipments that have already reached the process.
      await setImmediate();
      if (this.queue.length === 0) break;
      await this.runBatch(this.takeBatch());
    }
    this.busy = false;
  }

  /** The first in the queue, and all that can go with it. */
  private takeBatch(): Waiting[] {
    const batch = this.queue.splice(0, 1);
    this.queue = this.queue.filter((waiting) => {
      const sameKernel = waiting.kernel.source === batch[0].kernel.source;
      const joins = sameKernel && fitTogether([...batch, waiting].map(({ parcel }) => parcel));
      if (joins) batch.push(waiting);
      return !joins;
    });
    return batch;
  }

  private async runBatch(batch: readonly Waiting[]): Promise<void> {
    const parcels = batch.map(({ parcel }) => parcel);
    try {
      const outputs = await this.dispatch(batch[0].kernel, join(parcels));
      split([outputs], parcels).forEach((part, i) => batch[i].resolve(part));
    } catch (error) {
      for (const waiting of batch) waiting.reject(error);
    }
  }
}
