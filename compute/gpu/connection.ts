import { fork, type ChildProcess } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Adapter, Answer, FromDevice, Shipment, ToDevice } from './messages.ts';

/** Starts the process that holds the device, and exchanges messages with it. */
export class Connection {
  readonly child: ChildProcess;
  /** Rejects if there is none to use. */
  readonly adapter: Promise<Adapter>;
  readonly exited: Promise<void>;
  /** Why the device can no longer be used, once that is so. */
  ended?: string;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private nextId = 0;

  constructor(env: NodeJS.ProcessEnv) {
    this.child = fork(createRequire(import.meta.url).resolve('#built/bundle/gpu.js'), {
      env: { ...process.env, ...env },
      execArgv: [],
      serialization: 'advanced',
      // Drivers print warnings even when all is well. What matters arrives as a message.
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    });
    this.exited = new Promise((resolve) => {
      this.child.on('close', (code, signal) => {
        this.end(`the GPU process ended with ${signal ?? `code ${code}`}`);
        resolve();
      });
    });
    this.child.on('error', ({ message }) => this.end(`the GPU process failed: ${message}`));
    this.adapter = new Promise((resolve, reject) => {
      void this.exited.then(() => reject(new Error(this.ended)));
      this.child.on('message', (message: FromDevice) => {
        if ('adapter' in message) resolve(message.adapter);
        else if ('ended' in message) this.end(message.ended);
        else this.answer(message.id, message.answer);
      });
    });
  }

  ask({ kernel, parcels }: Shipment): Promise<Answer> {
    return new Promise((resolve) => {
      if (this.ended !== undefined) return resolve({ lost: this.ended });
      const message: ToDevice = { id: this.nextId++, kernel, parcels };
      this.waiting.set(message.id, resolve);
      this.child.send(message);
    });
  }

  end(reason: string): void {
    this.ended ??= reason;
    this.child.kill('SIGKILL');
    for (const id of this.waiting.keys()) this.answer(id, { lost: this.ended });
  }

  private answer(id: number, answer: Answer): void {
    this.waiting.get(id)?.(answer);
    this.waiting.delete(id);
  }
}
