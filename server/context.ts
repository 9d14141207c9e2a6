import type { Logger } from 'pino';
import type { Database } from '../prisma/client.ts';
import type { RunEvents } from '../prisma/events.ts';
import type { RunWorkflows } from '../workflows/client.ts';
import type { Caller } from './access/caller.ts';
import type { Reporter } from './report.ts';
import type { RequestCounter } from './request-rate.ts';

export interface Services {
  readonly db: Database;
  readonly events: RunEvents;
  readonly workflows: RunWorkflows;
  readonly countRequest: RequestCounter;
  readonly reporter: Reporter;
  readonly log: Logger;
}

/** A request never reaches a resolver without a user. */
export interface Context extends Services, Caller {
  /** Where people reach this server, for the links that it makes. */
  readonly origin: string;
}
