import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { Gpu, GpuLost, type Adapter } from '../compute/gpu/gpu.ts';
import { ComputePool } from '../compute/pool.ts';
import type { Tasks } from '../compute/tasks.ts';

const REOPEN_MS = 10_000;

/** Threads that compute with a GPU, which it opens and tests again whenever it is lost. */
export class GpuPool {
  /** That of the device that was last open. */
  adapter: Adapter;
  /** False from a failure to reopen the device until a success. */
  available = true;
  private open?: { readonly gpu: Gpu; readonly pool: ComputePool };
  private readonly closing = new AbortController();
  private readonly watching: Promise<void>;

  /** It takes over `first`, and closes it. */
  constructor(
    first: Gpu,
    private readonly threads: number,
    private readonly log: Logger,
  ) {
    this.adapter = first.adapter;
    this.watching = this.watch(first);
  }

  /** Rejects with `GpuLost` while there is no device. */
  async run<Name extends keyof Tasks>(
    task: Name,
    args: Parameters<Tasks[Name]>,
    signal?: AbortSignal,
  ): Promise<ReturnType<Tasks[Name]>> {
    if (!this.open) throw new GpuLost('the GPU is being opened again');
    const { gpu, pool } = this.open;
    return pool.run(task, args, signal).catch((cause: unknown) => {
      // Its threads end with the device, which is no fault of their tasks.
      throw gpu.lost && !(cause instanceof GpuLost) ? new GpuLost('the GPU was lost', { cause }) : cause;
    });
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.open?.gpu.close();
    await this.watching;
  }

  private async watch(first: Gpu): Promise<void> {
    for (let gpu: Gpu | undefined = first; gpu; gpu = await this.reopen()) {
      if (this.closing.signal.aborted) return gpu.close();
      const pool = new ComputePool(this.threads, gpu);
      [this.open, this.adapter, this.available] = [{ gpu, pool }, gpu.adapter, true];
      this.log.info({ adapter: gpu.adapter.name, gpuPid: gpu.pid }, 'The GPU has passed its test');
      await gpu.ended;
      this.open = undefined;
      await pool.close();
    }
  }

  /** Undefined once the pool is closed. */
  private async reopen(): Promise<Gpu | undefined> {
    const { signal } = this.closing;
    if (!signal.aborted)
      this.log.warn('The GPU was lost; its chains go on from their checkpoints once it is open again');
    while (!signal.aborted) {
      try {
        const gpu = await Gpu.open();
        if (gpu.adapter.software === this.adapter.software) return gpu;
        // The worker's task queues were chosen for the kind that it started with.
        await gpu.close();
        throw new Error(`${gpu.adapter.name} cannot stand in for ${this.adapter.name}`);
      } catch (error) {
        this.available = false;
        this.log.error({ err: error }, 'Could not open the GPU again; trying again soon');
      }
      await sleep(REOPEN_MS, undefined, { signal }).catch(() => undefined);
    }
    return undefined;
  }
}
