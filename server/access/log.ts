import { GraphQLError } from 'graphql';
import { isInputError } from '../../analyses/index.ts';
import {
  authoredBy,
  confirmChange,
  logChange,
  withdrawChange,
  type NewChange,
} from '../../prisma/changes.ts';
import type { Context } from '../context.ts';

/**
 * A change may span transactions, so its entry is written ahead of it and confirmed afterwards. No change is then made
 * without an entry, and a crash or fault in between leaves one that says its outcome is unknown.
 */
export async function logged<Result>(
  { db, user, log }: Context,
  { action, projectId }: Pick<NewChange, 'action' | 'projectId'>,
  change: () => Promise<Result>,
  describe: (result: Result) => Pick<NewChange, 'deed'> & Partial<NewChange>,
): Promise<Result> {
  const intent = { ...authoredBy(user), action, projectId, deed: `asked for ${action}`, isConfirmed: false };
  const id = await logChange(db, intent);
  const warn = (err: unknown): void => log.warn({ err, action }, 'An entry in the log stays unconfirmed');

  const result = await change().catch(async (error: unknown) => {
    const wasRefused = error instanceof GraphQLError || isInputError(error);
    if (wasRefused) await withdrawChange(db, id).catch(warn);
    throw error;
  });
  // The change is made, so its author must hear of that rather than try again.
  await confirmChange(db, id, describe(result)).catch(warn);
  return result;
}
