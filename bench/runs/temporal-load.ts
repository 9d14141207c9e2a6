import { Client, Connection } from '@temporalio/client';
import { DefaultLogger, NativeConnection, Runtime, Worker } from '@temporalio/worker';
import { createRequire } from 'node:module';

const CHAINS = 32;
const SEGMENTS = 25;
const TASK_QUEUE = 'bench';

/** Runs the real workflow of a chain, over segments that take no time. */
export async function measureTemporal(
  address: string,
): Promise<{ segmentsPerSecond: number; eventsPerSegment: number }> {
  Runtime.install({ logger: new DefaultLogger('ERROR'), shutdownSignals: [] });
  const [connection, native] = [
    await Connection.connect({ address }),
    await NativeConnection.connect({ address }),
  ];
  try {
    const done = Array<number>(CHAINS).fill(0);
    const worker = await Worker.create({
      connection: native,
      taskQueue: TASK_QUEUE,
      workflowBundle: { codePath: createRequire(import.meta.url).resolve('#built/workflows/bundle.js') },
      activities: {
        advanceChain: (_run: string, chain: number) => Promise.resolve(++done[chain] < SEGMENTS),
      },
    });
    const { workflow } = new Client({ connection });
    const started = performance.now();
    const seconds = await worker.runUntil(async () => {
      await Promise.all(
        done.map((_, chain) =>
          workflow.execute('chainWorkflow', {
            workflowId: `bench-${chain}`,
            taskQueue: TASK_QUEUE,
            args: ['', chain],
          }),
        ),
      );
      return (performance.now() - started) / 1000;
    });
    const { historyLength } = await workflow.getHandle('bench-0').describe();
    return { segmentsPerSecond: (CHAINS * SEGMENTS) / seconds, eventsPerSegment: historyLength / SEGMENTS };
  } finally {
    await Promise.all([connection.close(), native.close()]);
  }
}
