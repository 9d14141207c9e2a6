import { GraphQLError } from 'graphql';
import { REVOCATIONS } from '../../prisma/revocations.ts';
import type { Context } from '../context.ts';
import { withCurrentCaller } from './caller.ts';

/** Nothing announces that a token or session has expired. */
const EXPIRY_CHECK_MS = 60_000;

/** Passes on a subscription's updates, and ends it with the refusal as soon as `check` throws one. */
export function whileAllowed(
  context: Context,
  updates: AsyncIterable<unknown>,
  check: (now: Context) => Promise<unknown>,
): AsyncIterableIterator<unknown> {
  const source = updates[Symbol.asyncIterator]();
  let refusal: GraphQLError | undefined;
  let checked = Promise.resolve();

  async function verify(): Promise<void> {
    try {
      await check(await withCurrentCaller(context));
    } catch (error) {
      if (!(error instanceof GraphQLError))
        return context.log.warn({ err: error }, "Could not check a subscriber's access");
      refusal = error;
      void close();
    }
  }
  const recheck = (): void => void (checked = checked.then(verify));
  const stopListening = context.events.onChange(REVOCATIONS, recheck);
  const timer = setInterval(recheck, EXPIRY_CHECK_MS).unref();
  // Access may have ended between the guard's check and the listening.
  recheck();

  async function close(): Promise<IteratorResult<unknown>> {
    stopListening();
    clearInterval(timer);
    await source.return?.();
    return { done: true, value: undefined };
  }

  return {
    [Symbol.asyncIterator]() {
      return this;
    },
    async next() {
      const update = await source.next().catch(async (error: unknown) => {
        await close();
        throw error;
      });
      await checked;
      if (refusal) throw refusal;
      return update.done ? close() : update;
    },
    return: close,
  };
}
