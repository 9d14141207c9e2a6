import { createRequire } from 'node:module';
import { Piscina } from 'piscina';
import { InputError } from '../core/errors.ts';
import type { Gpu } from './gpu/gpu.ts';
import { GpuLost } from './gpu/messages.ts';
import type { Tasks } from './tasks.ts';
import type { Reply, Request } from './thread.ts';

/** Names how draws were computed. One release and one backend always give the same draws. */
export type Backend = 'cpu' | 'gpu';

/** The backend of a pool that has no GPU. */
export const BACKEND: Backend = 'cpu';

/** Runs tasks on worker threads, so that the main thread stays free for heartbeats and progress. */
export class ComputePool {
  private readonly threads: Piscina<Request, Reply>;

  /** With a `gpu`, every task hands it what it can. The caller closes it. */
  constructor(
    size: number,
    private readonly gpu?: Gpu,
  ) {
    this.threads = new Piscina({
      filename: createRequire(import.meta.url).resolve('#built/bundle/thread.js'),
      minThreads: 1,
      maxThreads: size,
      // A thread that lives on keeps its optimised code.
      idleTimeout: 60_000,
    });
  }

  get backend(): Backend {
    return this.gpu ? 'gpu' : BACKEND;
  }

  /** Aborting `signal` ends the task's thread. A task that loses its GPU rejects with `GpuLost`. */
  async run<Name extends keyof Tasks>(
    task: Name,
    args: Parameters<Tasks[Name]>,
    signal?: AbortSignal,
  ): Promise<ReturnType<Tasks[Name]>> {
    const served = this.gpu?.link();
    const transferList = served && [served.link.port];
    const reply = await this.threads
      .run({ task, args, link: served?.link }, { signal, transferList })
      .finally(() => served?.close());
    if ('gpuLost' in reply) throw new GpuLost(reply.gpuLost);
    if ('badInput' in reply) throw new InputError(reply.badInput);
    return reply.value as ReturnType<Tasks[Name]>;
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
