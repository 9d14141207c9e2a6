import type { Transaction } from './client.ts';
import { announce } from './events.ts';

/** Stands where a run's id does among the announcements. */
export const REVOCATIONS = 'revocations';

/** Has every API instance check its open subscriptions again. */
export function announceRevocation(tx: Transaction): Promise<void> {
  return announce(tx, REVOCATIONS);
}
