import { createClient as createSocketClient } from 'graphql-ws';
import { Client, fetchExchange, mapExchange, subscriptionExchange, type CombinedError } from 'urql';
import { authHeaders, currentToken, signOut } from './session.ts';

const RECONNECT_MS = 2000;

/** It has no cache: results change as chains advance, and each view asks when it needs to. */
export function createApiClient(token: string): Client {
  const authorization = `Bearer ${token}`;
  const socket = createSocketClient({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams: { authorization },
    // A page left open picks up again when the server comes back.
    retryAttempts: Infinity,
    shouldRetry: () => currentToken() === token,
    retryWait: () => new Promise((resolve) => setTimeout(resolve, RECONNECT_MS)),
  });
  return new Client({
    url: '/graphql',
    preferGetMethod: false,
    fetchOptions: { headers: { authorization } },
    exchanges: [
      mapExchange({
        onError({ graphQLErrors }) {
          const unauthenticated = graphQLErrors.some(
            ({ extensions }) => extensions.code === 'UNAUTHENTICATED',
          );
          if (unauthenticated && currentToken() === token) signOut({ because: 'refused' });
        },
      }),
      subscriptionExchange({
        forwardSubscription: (request) => ({
          subscribe: (sink) => ({
            unsubscribe: socket.subscribe({ ...request, query: request.query ?? '' }, sink),
          }),
        }),
      }),
      fetchExchange,
    ],
  });
}

export function describeError({ graphQLErrors }: CombinedError): string {
  return graphQLErrors.at(0)?.message ?? 'The server cannot be reached. Is Stipple running?';
}

/** A plain link could not carry the token. */
export async function download(path: string, fileName: string): Promise<void> {
  const response = await fetch(path, { headers: authHeaders() });
  if (!response.ok) throw new Error(`The download failed (HTTP ${response.status}).`);
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  URL.revokeObjectURL(href);
}
