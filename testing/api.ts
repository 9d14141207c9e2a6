import { pino } from 'pino';
import { startApi } from '../cli/parts.ts';
import { DEFAULT_QUEUE } from '../cli/settings.ts';
import type { Site } from '../server/site.ts';

/** The API in this process, for tests that start no run: it dials Temporal only on first use. */
export function startApiAlone(databaseUrl: string, site: Site = { trustedProxies: [] }) {
  const temporal = { ...DEFAULT_QUEUE, address: 'temporal.invalid' };
  return startApi({
    databaseUrl,
    temporal,
    site,
    host: '127.0.0.1',
    port: 0,
    log: pino({ level: 'silent' }),
  });
}
