import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Perform, Work } from './kernel.ts';
import { outputsOf, type Answer } from './messages.ts';

/** A compute thread's way to the GPU. Analyses are synchronous, so the thread sleeps on `bell` until it has an answer. */
export interface Link {
  readonly port: MessagePort;
  readonly bell: Int32Array;
}

/** On the main thread. The link lasts until `close`. */
export function serveLink(ask: (work: Work) => Promise<Answer>): { link: Link; close(): void } {
  const { port1: ours, port2: port } = new MessageChannel();
  const bell = new Int32Array(new SharedArrayBuffer(4));
  ours.on('message', (work: Work) => {
    void ask(work).then((answer) => {
      ours.postMessage(answer);
      Atomics.store(bell, 0, 1);
      Atomics.notify(bell, 0);
    });
  });
  return { link: { port, bell }, close: () => ours.close() };
}

/** On a compute thread. */
export function performOver({ port, bell }: Link): Perform {
  return (operation) => {
    const { kernel, tasks } = operation;
    if (tasks.length === 0) return operation.read([]);
    Atomics.store(bell, 0, 0);
    port.postMessage({ kernel, tasks } satisfies Work);
    // The last answer's ring may arrive late, so waking proves nothing.
    while (Atomics.load(bell, 0) === 0) Atomics.wait(bell, 0, 0);
    return operation.read(outputsOf(receiveMessageOnPort(port)?.message as Answer));
  };
}
