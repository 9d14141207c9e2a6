// The process that holds the device. A driver's crash ends it alone, and it ends with its parent.
import { messageOf } from '../../core/errors.ts';
import { openDevice } from './adapter.ts';
import { Broker } from './broker.ts';
import { Dispatcher } from './dispatcher.ts';
import { pacePolling } from './polling.ts';
import { GpuLost, type FromDevice, type ToDevice } from './messages.ts';

/** An orderly exit waits for the driver, which may never answer. */
const die = (): void => void process.kill(process.pid, 'SIGKILL');

function send(message: FromDevice): void {
  process.send?.(message, undefined, {}, (error) => {
    if (error || 'ended' in message) die();
  });
}

process.on('disconnect', die);
// A signal to the whole group is for the parent, which may want to finish its segments first.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => undefined);

pacePolling();
try {
  const { adapter, device } = await openDevice();
  void device.lost.then(({ message }) => send({ ended: `the device was lost: ${message}` }));

  const dispatcher = new Dispatcher(device, adapter);
  const broker = new Broker((kernel, batch) => dispatcher.run(kernel, batch));
  process.on('message', ({ id, ...shipment }: ToDevice) => {
    broker.run(shipment).then(
      (outputs) => send({ id, answer: { outputs } }),
      (error: unknown) =>
        send(
          error instanceof GpuLost ? { ended: error.message } : { id, answer: { failed: messageOf(error) } },
        ),
    );
  });
  send({ adapter });
} catch (error) {
  send({ ended: messageOf(error) });
}
