import { createRequire } from 'node:module';
import { Piscina } from 'piscina';
import { InputError } from '../../analyses/index.ts';
import { loadSharp } from '../../formats/image/library.ts';
import type { Tasks } from './tasks.ts';
import type { Reply, Request } from './thread.ts';

/** The heap of one thread. */
const READER_MEGABYTES = 2048;
/** So that one large upload does not keep a small one waiting. */
const THREADS = 2;

/** Reads and checks data on worker threads, so that a million rows hold up no other request. */
export class Reader {
  private threads?: Piscina<Request, Reply>;

  constructor(private readonly megabytes = READER_MEGABYTES) {}

  async run<Name extends keyof Tasks>(
    task: Name,
    ...args: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    // sharp's native library must be loaded by the main thread first, or it is unloaded when a thread ends.
    if (!this.threads) await loadSharp();
    this.threads ??= this.start();
    const reply = await this.threads.run({ task, args }).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
      return {
        badInput: `reading this needs over ${this.megabytes} MB of memory; import fewer rows or columns at a time`,
      };
    });
    if ('badInput' in reply) throw new InputError(reply.badInput);
    return reply.value as Awaited<ReturnType<Tasks[Name]>>;
  }

  /** Idle threads neither keep the process alive nor hold memory for long. */
  private start(): Piscina<Request, Reply> {
    return new Piscina({
      filename: createRequire(import.meta.url).resolve('#built/bundle/reader.js'),
      minThreads: 0,
      maxThreads: THREADS,
      idleTimeout: 60_000,
      resourceLimits: { maxOldGenerationSizeMb: this.megabytes },
    });
  }
}

export const reader = new Reader();
