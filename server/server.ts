import { ApolloServer, type ApolloServerPlugin } from '@apollo/server';
import {
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Logger } from 'pino';
import { connectDatabase } from '../prisma/client.ts';
import { RunEvents } from '../prisma/events.ts';
import { RunWorkflows, type TemporalSettings } from '../workflows/client.ts';
import { Doorkeeper } from './access/doorkeeper.ts';
import type { Context, Services } from './context.ts';
import { presentError } from './errors.ts';
import { createApp } from './http.ts';
import { checkQueryCost } from './query-cost.ts';
import type { Reporter } from './report.ts';
import { requestCounter } from './request-rate.ts';
import { schema } from './schema.ts';
import { readSite, type Site } from './site.ts';
import { serveSubscriptions } from './subscriptions.ts';

/** Node's five minutes are too few for a project's archive. Headers must still arrive within one. */
const UPLOAD_TIMEOUT_MS = 3600_000;

export interface ServerSettings {
  readonly databaseUrl: string;
  readonly temporal: TemporalSettings;
  readonly host: string;
  /** 0 takes any free port. */
  readonly port: number;
  /** Without it, what the environment says. */
  readonly site?: Site;
  readonly reporter: Reporter;
  readonly log: Logger;
}

export interface RunningServer {
  readonly url: string;
  readonly services: Services;
  stop(): Promise<void>;
}

const costLimit: ApolloServerPlugin<Context> = {
  requestDidStart: () =>
    Promise.resolve({
      didResolveOperation({ document, operation, request }) {
        if (operation) checkQueryCost(schema, document, operation, request.variables);
        return Promise.resolve();
      },
    }),
};

export async function startServer({
  databaseUrl,
  temporal,
  host,
  port,
  site = readSite(process.env),
  reporter,
  log,
}: ServerSettings): Promise<RunningServer> {
  const countRequest = requestCounter(process.env);
  const httpServer = createServer({ requestTimeout: UPLOAD_TIMEOUT_MS });
  const apollo = new ApolloServer<Context>({
    schema,
    logger: log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    formatError: (formatted, error) => presentError(formatted, error, log),
    plugins: [
      costLimit,
      ApolloServerPluginDrainHttpServer({ httpServer, stopGracePeriodMillis: 3000 }),
      // The default landing page loads from a CDN, and Stipple talks to no outside service.
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
  await apollo.start();

  const db = connectDatabase(databaseUrl);
  const services = {
    db,
    events: new RunEvents(databaseUrl),
    workflows: new RunWorkflows(temporal, db),
    countRequest,
    reporter,
    log,
  };
  const door = new Doorkeeper(services, site);
  const closeSockets = serveSubscriptions(httpServer, door, log);
  const stop = async (): Promise<void> => {
    await closeSockets();
    await apollo.stop();
    await Promise.all([services.events.close(), services.workflows.close(), db.$disconnect()]);
  };

  try {
    await once(httpServer.on('request', createApp(apollo, services, door)).listen(port, host), 'listening');
  } catch (error) {
    await stop();
    throw error;
  }
  const address = httpServer.address() as AddressInfo;
  return { url: `http://${host.includes(':') ? `[${host}]` : host}:${address.port}`, services, stop };
}
