import { EventEmitter } from 'node:events';
import pg from 'pg';
import type { Transaction } from './client.ts';

export const CHANNEL = 'stipple_runs';
const RECONNECT_MS = 1000;

/** Tells every API instance that a run has changed. Postgres delivers it only if the transaction commits. */
export async function announce(tx: Transaction, runId: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${CHANNEL}, ${runId})`;
}

/** Does so for each active run of a project that joined its queue at this time or later, whose place may have changed. */
export async function announceQueue(tx: Transaction, projectId: string, since = new Date(0)): Promise<void> {
  await tx.$executeRaw`
    SELECT pg_notify(${CHANNEL}, id::text) FROM "Run"
    WHERE "projectId" = ${projectId}::uuid AND status IN ('QUEUED', 'RUNNING') AND "queuedAt" >= ${since}`;
}

/** Hears announcements on a connection of its own, which it restores when it drops. */
export class RunEvents {
  private readonly listeners = new EventEmitter().setMaxListeners(0);
  private client?: pg.Client;
  private retry?: NodeJS.Timeout;

  constructor(private readonly databaseUrl: string) {
    this.connect();
  }

  /** Returns the function that stops the calls. */
  onChange(runId: string, listener: () => void): () => void {
    this.listeners.on(runId, listener);
    return () => this.listeners.off(runId, listener);
  }

  async close(): Promise<void> {
    const { client } = this;
    this.client = undefined;
    clearTimeout(this.retry);
    await client?.end();
  }

  private connect(): void {
    const client = new pg.Client({ connectionString: this.databaseUrl, keepAlive: true });
    const reconnect = (): void => {
      if (this.client !== client) return;
      this.client = undefined;
      void client.end();
      this.retry = setTimeout(() => this.connect(), RECONNECT_MS);
    };
    this.client = client;
    client.on('notification', ({ payload }) => this.listeners.emit(payload ?? ''));
    client.on('error', reconnect);
    client
      .connect()
      .then(() => client.query(`LISTEN ${CHANNEL}`))
      // Any run may have changed while nothing listened.
      .then(() => this.listeners.eventNames().forEach((runId) => this.listeners.emit(runId)), reconnect);
  }
}
