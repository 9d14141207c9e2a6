import { Client, Connection } from '@temporalio/client';
import type { Database } from '../prisma/client.ts';
import { standingOf, type Standing, type WorkerKind } from '../prisma/queue.ts';
import type { runWorkflow } from './workflows.ts';

export interface TemporalSettings {
  readonly address: string;
  readonly namespace: string;
  readonly taskQueue: string;
}

const CALL_TIMEOUT_MS = 5000;

/** A run's workflow, its children and their activities all stay on the queue of the workers that it needs. */
export function taskQueueFor({ taskQueue }: TemporalSettings, kind: WorkerKind): string {
  return kind === 'cpu' ? taskQueue : `${taskQueue}-${kind}`;
}

/** Starts the workflows of runs. It connects on first use, so the API can start while Temporal is down. */
export class RunWorkflows {
  private readonly connection: Connection;
  private readonly client: Client;

  constructor(
    private readonly settings: TemporalSettings,
    private readonly db: Database,
  ) {
    this.connection = Connection.lazy({ address: settings.address });
    this.client = new Client({ connection: this.connection, namespace: settings.namespace });
  }

  /** For a run that has just become active. The signal reaches a workflow that was about to end. */
  async wake(runId: string): Promise<void> {
    const run = await standingOf(this.db, runId);
    // The worker that a stranded run waits for wakes it on joining.
    if (!run || run.stranded) return;
    const options = { ...this.optionsFor(run), signal: 'wake' };
    await this.briefly(() =>
      this.client.workflow.signalWithStart<typeof runWorkflow>('runWorkflow', options),
    );
  }

  /** Starts the run's workflow unless it has one, and otherwise adds nothing to its history. */
  async ensure(run: Standing): Promise<void> {
    const options = { ...this.optionsFor(run), workflowIdConflictPolicy: 'USE_EXISTING' } as const;
    await this.briefly(() => this.client.workflow.start<typeof runWorkflow>('runWorkflow', options));
  }

  async ping(): Promise<void> {
    await this.briefly(() =>
      this.connection.workflowService.describeNamespace({ namespace: this.settings.namespace }),
    );
  }

  close(): Promise<void> {
    return this.connection.close();
  }

  private optionsFor({ id, needs }: Standing): { workflowId: string; taskQueue: string; args: [string] } {
    return { workflowId: `run-${id}`, taskQueue: taskQueueFor(this.settings, needs), args: [id] };
  }

  private briefly<T>(call: () => Promise<T>): Promise<T> {
    return this.connection.withDeadline(Date.now() + CALL_TIMEOUT_MS, call);
  }
}
