import type { Context as SocketContext } from 'graphql-ws';
import { useServer, type Extra } from 'graphql-ws/use/ws';
import type { Server } from 'node:http';
import { WebSocketServer } from 'ws';
import type { User } from '../prisma/client.ts';
import { userFor } from './access/lookups.ts';
import type { Context, Services } from './context.ts';
import { codedError, presentError } from './errors.ts';
import { schema } from './schema.ts';

const MAX_MESSAGE_BYTES = 1 << 20;
const TRY_AGAIN_LATER = 1013;

type Given = Record<string, unknown>;
type Connection = SocketContext<Given, Extra & { user?: User }>;

/** Returns the function that closes every socket. A browser cannot set headers here, so it sends a parameter. */
export function serveSubscriptions(server: Server, services: Services): () => Promise<void> {
  const sockets = new WebSocketServer({ noServer: true, path: '/graphql', maxPayload: MAX_MESSAGE_BYTES });
  server.on('upgrade', (request, socket, head) =>
    sockets.handleUpgrade(request, socket, head, (client) => sockets.emit('connection', client, request)),
  );

  async function identify({ connectionParams: given, extra }: Connection): Promise<User | undefined> {
    const authorization = given?.authorization ?? given?.Authorization ?? extra.request.headers.authorization;
    const user = await userFor(services.db, authorization).catch((error: unknown) => {
      // Left to throw, this would close the socket with a code that clients never retry.
      services.log.warn({ err: error }, 'Could not authenticate a socket');
      extra.socket.close(TRY_AGAIN_LATER);
      return null;
    });
    if (user) extra.user = user;
    return user ?? undefined;
  }

  const served = useServer<Given, { user: User }>(
    {
      schema,
      onConnect: async (connection) => (await identify(connection)) !== undefined,
      // Checked again for each operation, as a socket can outlive its token.
      onSubscribe: async (connection) =>
        (await identify(connection))
          ? undefined
          : [codedError('UNAUTHENTICATED', 'The token is no longer valid.')],
      context: ({ extra }): Context => ({ ...services, user: extra.user as User }),
      onNext: (_connection, _id, _payload, _args, { data, errors }) =>
        errors && { data, errors: errors.map((error) => presentError(error.toJSON(), error, services.log)) },
    },
    sockets,
  );
  return async () => served.dispose();
}
