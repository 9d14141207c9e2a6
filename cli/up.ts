import { join, resolve } from 'node:path';
import { authenticate, ensureOwner, issueToken, revokeTokens } from '../prisma/accounts.ts';
import { connectDatabase } from '../prisma/client.ts';
import { migrate } from '../prisma/migrate.ts';
import { inDays } from '../prisma/secrets.ts';
import { readSite } from '../server/site.ts';
import { importExamples } from './examples.ts';
import { runUntilSignal } from './lifetime.ts';
import { startApi, startComputing, type WorkerFlags } from './parts.ts';
import { readIfPresent, writeSecret } from './services/files.ts';
import { lockDataDirectory } from './services/lock.ts';
import { startPostgres } from './services/postgres.ts';
import { startTemporal } from './services/temporal.ts';
import { createLog, DEFAULT_QUEUE } from './settings.ts';

export interface UpFlags extends WorkerFlags {
  readonly data: string;
  readonly host: string;
  readonly port: number;
  readonly examples: boolean;
}

const SIGN_IN_DAYS = 30;
/** A server may listen on these, but nothing can connect to them. */
const EVERY_ADDRESS = /\/\/(0\.0\.0\.0|\[::\]):/;

const say = (message: string): void => console.error(message);

/** Supervises the whole of Stipple on one machine. */
export async function up(flags: UpFlags): Promise<void> {
  const [folder, site] = [resolve(flags.data), readSite(process.env)];
  await runUntilSignal(
    async (start) => {
      await start('The lock', async () => {
        const lock = await lockDataDirectory(folder);
        return { stop: () => lock.release() };
      });
      say(`Starting Postgres and Temporal in ${folder}`);
      const { url: databaseUrl } = await start(`Postgres (see ${folder}/logs)`, () => startPostgres(folder));
      const { address } = await start(`Temporal (see ${folder}/logs)`, () => startTemporal(folder, say));
      await migrate(databaseUrl);
      const { apiToken, signInToken } = await prepareOwner(databaseUrl, folder, flags.examples);

      const log = createLog(join(folder, 'logs', 'stipple.log'));
      const backends = { databaseUrl, temporal: { address, ...DEFAULT_QUEUE }, log };
      const api = await start('The API', () =>
        startApi({ ...backends, host: flags.host, port: flags.port, site }),
      );
      const url = api.url.replace(EVERY_ADDRESS, '//127.0.0.1:');
      const origin = site.publicOrigin ?? url;
      await start('The worker', () => startComputing(backends, flags));

      const settings = {
        STIPPLE_SERVER: url,
        STIPPLE_TOKEN: apiToken,
        DATABASE_URL: databaseUrl,
        TEMPORAL_ADDRESS: address,
      };
      const script = Object.entries(settings).map(([name, value]) => `export ${name}='${value}'\n`);
      await writeSecret(join(folder, 'env'), script.join(''));
      console.log(
        `\nStipple is running. Sign in as the owner:\n\n  ${origin}/#token=${signInToken}\n\n` +
          `GraphQL is at ${origin}/graphql, and its token in ${join(folder, 'token')}.\n` +
          'Ctrl-C stops everything; the next start carries on.',
      );
    },
    () => say('\nStopping; the segments in hand are being saved.'),
  );
}

/** The API token lasts as long as its file. The link has a token of its own, as terminals keep what they show. */
async function prepareOwner(
  databaseUrl: string,
  folder: string,
  examples: boolean,
): Promise<{ apiToken: string; signInToken: string }> {
  const db = connectDatabase(databaseUrl);
  try {
    const { id } = await ensureOwner(db);
    const file = join(folder, 'token');
    let apiToken = (await readIfPresent(file))?.trim() ?? '';
    if (!(await authenticate(db, apiToken))) {
      // The token is written last, so a first start that was cut short is still a first start.
      if (examples) await importExamples(db, id);
      // A token that was revoked in the dashboard takes no others with it.
      if (apiToken === '') await revokeTokens(db, id);
      apiToken = await issueToken(db, id, 'stipple up');
      await writeSecret(file, `${apiToken}\n`);
    }
    const expiry = inDays(SIGN_IN_DAYS);
    return { apiToken, signInToken: await issueToken(db, id, 'sign-in link', expiry) };
  } finally {
    await db.$disconnect();
  }
}
