import { GraphQLError } from 'graphql';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { InputError } from '../analyses/index.ts';
import { DEFAULT_REQUESTS_PER_MINUTE } from './limits.ts';

/** Counts one more request of a person or share link, and throws if it is one too many. */
export type RequestCounter = (callerId: string) => Promise<void>;

/** It counts in memory, as it guards this instance from a runaway script, and must not itself load the database. */
export function requestCounter({ STIPPLE_REQUESTS_PER_MINUTE: setting }: NodeJS.ProcessEnv): RequestCounter {
  if (setting && !/^\d+$/.test(setting))
    throw new InputError(
      `STIPPLE_REQUESTS_PER_MINUTE must be a whole number, or 0 for no limit, but is ${setting}`,
    );
  const points = setting ? Number(setting) : DEFAULT_REQUESTS_PER_MINUTE;
  if (points === 0) return () => Promise.resolve();

  const limiter = new RateLimiterMemory({ points, duration: 60 });
  return async (callerId) => {
    try {
      await limiter.consume(callerId);
    } catch (refusal) {
      if (!(refusal instanceof RateLimiterRes)) throw refusal;
      const retryAfter = Math.ceil(refusal.msBeforeNext / 1000);
      throw new GraphQLError(
        `You have sent over ${points} requests in a minute. Try again in ${retryAfter} s.`,
        {
          extensions: { code: 'TOO_MANY_REQUESTS', retryAfter },
        },
      );
    }
  };
}
