import { getOperationAST, GraphQLError, parse, validate, type ExecutionArgs } from 'graphql';
import type { Context as SocketContext, SubscribePayload } from 'graphql-ws';
import { useServer, type Extra } from 'graphql-ws/use/ws';
import type { Server } from 'node:http';
import type { Logger } from 'pino';
import { WebSocketServer } from 'ws';
import { noLongerValid } from './access/caller.ts';
import type { Doorkeeper } from './access/doorkeeper.ts';
import type { Context } from './context.ts';
import { presentError } from './errors.ts';
import { checkQueryCost, checkQueryText } from './query-cost.ts';
import { schema } from './schema.ts';

const MAX_MESSAGE_BYTES = 1 << 20;
const TRY_AGAIN_LATER = 1013;

type Given = Record<string, unknown>;
type Connection = SocketContext<Given, Extra & { context?: Context }>;

/** Returns the function that closes every socket. A browser cannot set headers here, so it sends a parameter. */
export function serveSubscriptions(server: Server, door: Doorkeeper, log: Logger): () => Promise<void> {
  const sockets = new WebSocketServer({ noServer: true, path: '/graphql', maxPayload: MAX_MESSAGE_BYTES });
  server.on('upgrade', (request, socket, head) =>
    sockets.handleUpgrade(request, socket, head, (client) => sockets.emit('connection', client, request)),
  );

  async function admit({ connectionParams: given, extra }: Connection): Promise<boolean> {
    const authorization = given?.authorization ?? given?.Authorization ?? extra.request.headers.authorization;
    const context = await door.admit(extra.request, authorization).catch((error: unknown) => {
      if (error instanceof GraphQLError) return null;
      // Left to throw, this would close the socket with a code that clients never retry.
      log.warn({ err: error }, 'Could not authenticate a socket');
      extra.socket.close(TRY_AGAIN_LATER);
      return null;
    });
    if (context) extra.context = context;
    return context !== null;
  }

  const served = useServer<Given, { context: Context }>(
    {
      schema,
      onConnect: admit,
      // Checked again for each operation, as a socket can outlive its token.
      onSubscribe: async (connection, _id, payload) => {
        const context = (await admit(connection)) && connection.extra.context;
        return context ? withinLimits(context, payload) : [noLongerValid()];
      },
      context: ({ extra }) => ({ ...extra.context }),
      onNext: (_connection, _id, _payload, _args, { data, errors }) =>
        errors && { data, errors: errors.map((error) => presentError(error.toJSON(), error, log)) },
    },
    sockets,
  );
  return async () => served.dispose();
}

/** Parses and validates an operation, as graphql-ws would, under the limits that hold over HTTP. */
async function withinLimits(
  { countRequest, user }: Context,
  { query, operationName, variables }: SubscribePayload,
): Promise<ExecutionArgs | readonly GraphQLError[]> {
  try {
    await countRequest(user.id);
    checkQueryText(query);
    const document = parse(query);
    const errors = validate(schema, document);
    if (errors.length > 0) return errors;
    const operation = getOperationAST(document, operationName);
    if (operation) checkQueryCost(schema, document, operation, variables ?? {});
    return { schema, document, operationName, variableValues: variables };
  } catch (error) {
    if (error instanceof GraphQLError) return [error];
    throw error;
  }
}
