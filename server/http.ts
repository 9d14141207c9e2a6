import type { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type ErrorRequestHandler, type Express, type RequestHandler, type Response } from 'express';
import { GraphQLError } from 'graphql';
import { setTimeout as sleep } from 'node:timers/promises';
import { isInputError, messageOf } from '../analyses/index.ts';
import type { Doorkeeper } from './access/doorkeeper.ts';
import { enforce } from './access/enforce.ts';
import { accountRoutes } from './account/routes.ts';
import type { Context, Services } from './context.ts';
import { dashboard } from './dashboard.ts';
import { DOWNLOADS } from './downloads/index.ts';
import { codedError, presentError } from './errors.ts';
import { MAX_BODY_MEGABYTES } from './limits.ts';
import { checkQueryText } from './query-cost.ts';

const READINESS_MS = 5000;
const STATUS_BY_CODE: Record<string, number> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  WRONG_STATE: 409,
  TOO_MANY_REQUESTS: 429,
};

/** No cache may pass on what a cookie fetched, and a file that holds users' text may never act as this site. */
const DOWNLOAD_HEADERS = {
  'Cache-Control': 'private, no-store',
  'Content-Security-Policy': 'sandbox',
  'X-Content-Type-Options': 'nosniff',
};

const contextOf = (response: Response): Context => response.locals.context as Context;

const checkText: RequestHandler = ({ body, query }, _response, next) => {
  checkQueryText((body as { query?: unknown } | undefined)?.query ?? query.query);
  next();
};

export function createApp(apollo: ApolloServer<Context>, services: Services, door: Doorkeeper): Express {
  const { db, workflows, log } = services;

  // It comes before the body is read, so a stranger cannot make the server parse anything.
  const authenticate: RequestHandler = async (request, response, next) => {
    const context = await door.admit(request, request.headers.authorization);
    if (!context) {
      const advice = 'Sign in, or send a valid token in the header "Authorization: Bearer TOKEN".';
      throw codedError('UNAUTHENTICATED', advice);
    }
    await services.countRequest(context.user.id);
    response.locals.context = context;
    next();
  };

  const readiness: RequestHandler = async (_request, response) => {
    const overdue = sleep(READINESS_MS, undefined, { ref: false }).then(() =>
      Promise.reject(new Error('no answer')),
    );
    const checks = await Promise.allSettled([
      Promise.race([db.$queryRaw`SELECT 1`, overdue]),
      workflows.ping(),
    ]);
    const [postgres, temporal] = checks.map(({ status }) => status === 'fulfilled');
    response
      .status(postgres && temporal ? 200 : 503)
      .json({ ready: postgres && temporal, postgres, temporal });
  };

  const reportError: ErrorRequestHandler = (error: unknown, _request, response, next) => {
    if (response.headersSent) return next(error);
    const [status, shown] = classify(error);
    if (status === 401) response.set('WWW-Authenticate', 'Bearer');
    if (status === 429) response.set('Retry-After', String((shown as GraphQLError).extensions.retryAfter));
    const formatted = shown instanceof GraphQLError ? shown.toJSON() : { message: messageOf(shown) };
    response.status(status).json({ errors: [presentError(formatted, shown, log)] });
  };

  const downloads = express.Router();
  for (const { path, method = 'get', rule, send } of DOWNLOADS) {
    downloads[method](path, authenticate, async ({ params }, response) => {
      await enforce(contextOf(response), rule, params);
      response.set(DOWNLOAD_HEADERS);
      await send(contextOf(response), params as Record<string, string>, response);
    });
  }

  return express()
    .disable('x-powered-by')
    .set('trust proxy', door.site.trustedProxies)
    .get('/healthz', (_request, response) => void response.json({ alive: true }))
    .get('/readyz', readiness)
    .use(
      '/graphql',
      authenticate,
      express.json({ limit: `${MAX_BODY_MEGABYTES}mb` }),
      checkText,
      expressMiddleware(apollo, { context: ({ res }) => Promise.resolve(contextOf(res)) }),
    )
    .use('/auth', accountRoutes(db, door))
    .use(downloads)
    .use(dashboard())
    .use(reportError);
}

/** Express's own middleware marks a faulty request with a status of 4xx. */
function classify(error: unknown): [number, unknown] {
  if (error instanceof GraphQLError) return [STATUS_BY_CODE[String(error.extensions.code)] ?? 400, error];
  if (isInputError(error)) return [400, error];
  const { status = 500, limit = 0 } = error as { status?: number; limit?: number };
  if (status === 404) return [status, codedError('NOT_FOUND', 'There is no such file.')];
  if (status === 413) {
    const size = limit < 2 ** 20 ? `${limit / 2 ** 10} kB` : `${limit / 2 ** 20} MB`;
    return [status, codedError('BAD_USER_INPUT', `The request is over ${size}.`)];
  }
  return [
    status,
    status < 500 ? codedError('BAD_USER_INPUT', `The request is malformed: ${messageOf(error)}`) : error,
  ];
}
