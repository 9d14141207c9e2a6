import { CloseCode, createClient as createSocketClient } from 'graphql-ws';
import { Client, fetchExchange, mapExchange, subscriptionExchange, type CombinedError } from 'urql';
import { authHeaders, currentToken, reasonOf, UNREACHABLE } from './session.ts';

const RECONNECT_MS = 2000;

/** It has no cache: results change as chains advance, and each view asks when it needs to. */
export function createApiClient(token: string | null, onRefused: () => void): Client {
  const headers = authHeaders(token);
  const socket = createSocketClient({
    url: `${location.origin.replace(/^http/, 'ws')}/graphql`,
    connectionParams: headers,
    on: {
      closed: (event) => void ((event as CloseEvent).code === Number(CloseCode.Forbidden) && onRefused()),
    },
    // A page left open picks up again when the server comes back.
    retryAttempts: Infinity,
    shouldRetry: () => currentToken() === token,
    retryWait: () => new Promise((resolve) => setTimeout(resolve, RECONNECT_MS)),
  });
  return new Client({
    url: '/graphql',
    preferGetMethod: false,
    fetchOptions: { headers },
    exchanges: [
      mapExchange({
        onError({ graphQLErrors }) {
          if (graphQLErrors.some(({ extensions }) => extensions.code === 'UNAUTHENTICATED')) onRefused();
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
  return graphQLErrors.at(0)?.message ?? UNREACHABLE;
}

/** A plain link could not carry the token. */
export async function download(path: string, fileName: string): Promise<void> {
  const response = await fetch(path, { headers: authHeaders() });
  if (!response.ok) throw new Error(await reasonOf(response));
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  URL.revokeObjectURL(href);
}
