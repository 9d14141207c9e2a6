import { createRequire } from 'node:module';
import { Piscina } from 'piscina';
import { InputError } from '../core/errors.ts';
import type { Tasks } from './tasks.ts';
import type { Reply, Request } from './thread.ts';

/** Names how draws were computed. One release and one backend always give the same draws. */
export const BACKEND = 'cpu';

/** Runs tasks on worker threads, so that the main thread stays free for heartbeats and progress. */
export class ComputePool {
  private readonly threads: Piscina<Request, Reply>;

  constructor(size: number) {
    this.threads = new Piscina({
      filename: createRequire(import.meta.url).resolve('#built/bundle/thread.js'),
      minThreads: 1,
      maxThreads: size,
      // A thread that lives on keeps its optimised code.
      idleTimeout: 60_000,
    });
  }

  /** Aborting `signal` ends the task's thread. */
  async run<Name extends keyof Tasks>(
    task: Name,
    args: Parameters<Tasks[Name]>,
    signal?: AbortSignal,
  ): Promise<ReturnType<Tasks[Name]>> {
    const reply = await this.threads.run({ task, args }, { signal });
    if ('badInput' in reply) throw new InputError(reply.badInput);
    return reply.value as ReturnType<Tasks[Name]>;
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
