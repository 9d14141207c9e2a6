import { messageOf } from '../../core/errors.ts';
import { Connection } from './connection.ts';
import type { Operation } from './kernel.ts';
import { serveLink } from './link.ts';
import { resultOf, shipmentOf, type Adapter } from './messages.ts';
import { selfTest } from './self-test.ts';

export { GpuLost, type Adapter } from './messages.ts';

/** A WebGPU device. It lives in a child process, since ending a thread during GPU work aborts the thread's process. */
export class Gpu {
  private constructor(
    private readonly connection: Connection,
    readonly adapter: Adapter,
  ) {}

  /** Rejects unless there is an adapter and it agrees with the CPU. `env` is added to the driver's environment. */
  static async open(env: NodeJS.ProcessEnv = {}): Promise<Gpu> {
    const connection = new Connection(env);
    try {
      const gpu = new Gpu(connection, await connection.adapter);
      const fault = await selfTest((operation) => gpu.perform(operation)).catch(messageOf);
      if (fault) throw new Error(`${gpu.adapter.name} failed its test against the CPU: ${fault}`);
      return gpu;
    } catch (error) {
      connection.end('the GPU was refused');
      await connection.exited;
      throw new Error(`No GPU can be used: ${messageOf(error)}`, { cause: error });
    }
  }

  get pid(): number {
    return this.connection.child.pid as number;
  }

  /** Whether it has been lost or closed. It never recovers: open another. */
  get lost(): boolean {
    return this.connection.ended !== undefined;
  }

  /** Resolves once it is lost or closed, even if it was idle. */
  get ended(): Promise<void> {
    return this.connection.exited;
  }

  async perform<Result>(operation: Operation<Result>): Promise<Result> {
    return resultOf(operation, await this.connection.ask(shipmentOf(operation)));
  }

  /** For one task on a compute thread. */
  link(): ReturnType<typeof serveLink> {
    return serveLink((shipment) => this.connection.ask(shipment));
  }

  close(): Promise<void> {
    this.connection.end('the GPU was closed');
    return this.ended;
  }
}
