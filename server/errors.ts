import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { isInputError } from '../analyses/index.ts';

export type ErrorCode =
  | 'UNAUTHENTICATED'
  | 'FORBIDDEN'
  | 'NOT_FOUND'
  | 'BAD_USER_INPUT'
  | 'WRONG_STATE'
  | 'TOO_MANY_REQUESTS'
  | 'INTERNAL_SERVER_ERROR';

export function codedError(code: ErrorCode, message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code } });
}

/** Gives bad input its code, and keeps the details of a fault in the log rather than in the reply. */
export function presentError(
  formatted: GraphQLFormattedError,
  error: unknown,
  log: Logger,
): GraphQLFormattedError {
  const cause = error instanceof GraphQLError ? (error.originalError ?? error) : error;
  if (cause instanceof GraphQLError) return formatted;
  if (isInputError(cause)) return { ...formatted, extensions: { code: 'BAD_USER_INPUT' } };
  log.error({ err: cause }, 'A request failed');
  const message = "The server could not answer; the reason is in the server's log.";
  return { ...formatted, message, extensions: { code: 'INTERNAL_SERVER_ERROR' } };
}
