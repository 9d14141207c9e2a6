import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads';
import type { Perform } from './kernel.ts';
import { resultOf, shipmentOf, type Answer, type Shipment } from './messages.ts';

/** A compute thread's way to the GPU. Analyses are synchronous, so the thread sleeps on `bell` until it has an answer. */
export interface Link {
  readonly port: MessagePort;
  readonly bell: Int32Array;
}

/** On the main thread. The link lasts until `close`. */
export function serveLink(ask: (shipment: Shipment) => Promise<Answer>): { link: Link; close(): void } {
  const { port1: ours, port2: port } = new MessageChannel();
  const bell = new Int32Array(new SharedArrayBuffer(4));
  ours.on('message', (shipment: Shipment) => {
    void ask(shipment).then((answer) => {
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
    if (operation.tasks.length === 0) return operation.read([]);
    Atomics.store(bell, 0, 0);
    port.postMessage(shipmentOf(operation));
    // The last answer's ring may arrive late, so waking proves nothing.
    while (Atomics.load(bell, 0) === 0) Atomics.wait(bell, 0, 0);
    return resultOf(operation, receiveMessageOnPort(port)?.message as Answer);
  };
}
