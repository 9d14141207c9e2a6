import express, { type Router } from 'express';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';

/** Plot writes inline styles; nothing else may come from anywhere but this server. */
const POLICY =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; frame-ancestors 'none'";

/** Serves the built dashboard. It holds no data, which it asks the API for with the user's token. */
export function dashboard(): Router {
  const folder = dirname(createRequire(import.meta.url).resolve('#built/web/index.html'));
  return express
    .Router()
    .use((_request, response, next) => {
      response.set({ 'Content-Security-Policy': POLICY, 'X-Content-Type-Options': 'nosniff' });
      next();
    })
    .use('/assets', express.static(`${folder}/assets`, { immutable: true, maxAge: '1y', fallthrough: false }))
    .get('/{*view}', (_request, response) => response.sendFile('index.html', { root: folder }));
}
