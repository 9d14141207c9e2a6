import { createClient } from 'graphql-ws';
import WebSocket from 'ws';

export const codeOf = (reply) => reply.errors?.[0].extensions?.code;
export const keyOf = (link: string) => new URLSearchParams(new URL(link).hash.slice(1)).get('key');

/** Someone at the API who sends these headers: a token's, a browser's or none. */
export function visitor(url: string, headers: Record<string, string> = {}) {
  const request = (path: string, init = {}) =>
    fetch(url + path, { ...init, headers: { ...headers, ...init.headers } });
  const post = (path: string, body: unknown) =>
    request(path, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
  const graphql = async (query: string, variables = {}) =>
    (await post('/graphql', { query, variables })).json();

  /** The value of the one root field, which must not fail. */
  async function ask(query: string, variables = {}) {
    const { data, errors } = await graphql(query, variables);
    if (errors) throw new Error(`${query}: ${errors[0].message}`);
    return Object.values(data)[0];
  }

  /** Yields each reply, and lastly any refusal in the same form. */
  async function* overSocket(query: string, variables = {}) {
    const client = createClient({
      url: `${url.replace('http', 'ws')}/graphql`,
      retryAttempts: 0,
      webSocketImpl: class extends WebSocket {
        constructor(address, protocols) {
          super(address, protocols, { headers });
        }
      },
    });
    try {
      yield* client.iterate({ query, variables });
    } catch (error) {
      if (Array.isArray(error)) yield { errors: error };
      else if (error.code === 4403) yield { errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] };
      else throw error;
    }
  }

  async function firstOverSocket(query: string, variables = {}) {
    for await (const reply of overSocket(query, variables)) return reply;
  }
  return { headers, request, post, graphql, ask, overSocket, firstOverSocket };
}

export const bearer = (url: string, secret: string) => visitor(url, { authorization: `Bearer ${secret}` });
