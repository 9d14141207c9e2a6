import { PrismaPg } from '@prisma/adapter-pg';
import { PrismaClient, type Prisma } from './generated/client.ts';

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;
export type { Dataset as DatasetRecord, Project, Role, RunStatus, User } from './generated/client.ts';

/** Postgres shows `name` beside each connection. */
export function connectDatabase(url: string, name = 'stipple'): Database {
  return new PrismaClient({
    adapter: new PrismaPg({
      connectionString: url,
      application_name: name,
      connectionTimeoutMillis: 30_000,
      keepAlive: true,
      // A worker that freezes or loses power in mid-commit would otherwise hold its chain's row for hours.
      idle_in_transaction_session_timeout: 30_000,
    }),
    // The defaults, 2 and 5 seconds, are too short for a large import on a machine busy with chains.
    transactionOptions: { maxWait: 30_000, timeout: 120_000 },
  });
}

/** A page of rows, newest first. Ids are time-ordered UUIDs, so an id serves as the cursor. */
export interface Page {
  readonly take: number;
  readonly after?: string;
}

export function pageOf({ take, after }: Page): {
  where: { id?: { lt: string } };
  orderBy: { id: 'desc' };
  take: number;
} {
  return { where: after ? { id: { lt: after } } : {}, orderBy: { id: 'desc' }, take };
}

/** Postgres raises an error for a malformed UUID, where callers want "not found". */
export function isId(text: string): boolean {
  return /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i.test(text);
}
