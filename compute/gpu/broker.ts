import { setImmediate } from 'node:timers/promises';
import { MAX_TASK_WORDS, type Task, type Work } from './kernel.ts';
import { wordsOf } from './layout.ts';

/** With each kernel's bound on what a task does in one dispatch, this bounds the dispatch. */
export const MAX_BATCH_TASKS = 1024;

interface Waiting extends Work {
  readonly outputs: Uint32Array[];
  resolve(outputs: Uint32Array[]): void;
  reject(error: unknown): void;
}

/**
 * Joins the tasks that arrive while the device is busy, from whatever chains, into its next batch. It never waits for
 * a batch to fill. What does not fit goes to the back of the queue, so a large request starves no one.
 */
export class Broker {
  private queue: Waiting[] = [];
  private busy = false;

  constructor(private readonly dispatch: (batch: Work) => Promise<Uint32Array[]>) {}

  run({ kernel, tasks }: Work): Promise<Uint32Array[]> {
    return new Promise((resolve, reject) => {
      if (tasks.length === 0) return resolve([]);
      if (tasks.some((task) => wordsOf(task) > MAX_TASK_WORDS))
        throw new Error(`a task of "${kernel.name}" has more than ${MAX_TASK_WORDS} words`);
      this.queue.push({ kernel, tasks, outputs: [], resolve, reject });
      if (!this.busy) void this.drain();
    });
  }

  private async drain(): Promise<void> {
    this.busy = true;
    for (;;) {
      // Lets in the requests that have already reached the process.
      await setImmediate();
      if (this.queue.length === 0) break;
      await this.runBatch();
    }
    this.busy = false;
  }

  private async runBatch(): Promise<void> {
    const { kernel } = this.queue[0];
    const { tasks, owners } = fill(this.queue.filter((waiting) => waiting.kernel.source === kernel.source));
    const served = new Set(owners);
    this.queue = this.queue.filter((waiting) => !served.has(waiting));
    try {
      const outputs = await this.dispatch({ kernel, tasks });
      outputs.forEach((output, i) => owners[i].outputs.push(output));
    } catch (error) {
      return served.forEach((waiting) => waiting.reject(error));
    }
    for (const waiting of served) {
      if (waiting.outputs.length < waiting.tasks.length) this.queue.push(waiting);
      else waiting.resolve(waiting.outputs);
    }
  }
}

/** As many of the tasks still to do as fit in a batch, and whose each is. */
function fill(queue: readonly Waiting[]): { tasks: Task[]; owners: Waiting[] } {
  const batch = { tasks: [] as Task[], owners: [] as Waiting[] };
  let words = 0;
  for (const waiting of queue) {
    for (const task of waiting.tasks.slice(waiting.outputs.length)) {
      words += wordsOf(task);
      if (words > MAX_TASK_WORDS || batch.tasks.length === MAX_BATCH_TASKS) return batch;
      batch.tasks.push(task);
      batch.owners.push(waiting);
    }
  }
  return batch;
}
