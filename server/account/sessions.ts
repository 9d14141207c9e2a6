import { prismaAdapter } from 'better-auth/adapters/prisma';
import { isAPIError } from 'better-auth/api';
import { parseCookies } from 'better-auth/cookies';
import { constantTimeEqual, makeSignature } from 'better-auth/crypto';
import { betterAuth } from 'better-auth/minimal';
import type { Database } from '../../prisma/client.ts';
import { settledPasswordHash } from '../../prisma/passwords.ts';
import { findUser } from '../../prisma/people.ts';
import { cookieSecret, fingerprint } from '../../prisma/secrets.ts';
import { endSession, storeSession } from '../../prisma/sessions.ts';
import type { Services } from '../context.ts';
import { codedError } from '../errors.ts';

const SESSION_DAYS = 30;

export interface Sessions {
  readonly cookieName: string;
  /** Returns the Set-Cookie headers, or null if the email address or password is wrong. */
  signIn(email: string, password: string): Promise<string[] | null>;
  /** The token in a Cookie header, if this server signed it. */
  tokenIn(header: string): Promise<string | undefined>;
}

/** better-auth checks passwords and issues cookies. None of its routes is mounted, so nobody can sign up. */
export async function openSessions({ db, log }: Services): Promise<Sessions> {
  const secret = await cookieSecret(db);
  const auth = betterAuth({
    secrets: [{ version: 1, value: secret }],
    // It makes no links and no redirects here, but warns without an address.
    baseURL: 'http://localhost',
    database: prismaAdapter(storeFor(db), { provider: 'postgresql' }),
    emailAndPassword: { enabled: true, disableSignUp: true },
    session: { expiresIn: SESSION_DAYS * 86_400 },
    telemetry: { enabled: false },
    logger: { level: 'error', log: (_level, message) => log.error(message) },
    advanced: {
      // A browser shares cookies between the ports of a host, which may each have a Stipple.
      cookiePrefix: `stipple-${fingerprint(secret).slice(0, 8)}`,
      defaultCookieAttributes: { httpOnly: true, sameSite: 'strict' },
      // The tables leave out what only its other ways of signing in need.
      database: { generateId: false, validateSchema: false },
    },
  });
  const cookieName = (await auth.$context).authCookies.sessionToken.name;

  return {
    cookieName,
    async signIn(email, password) {
      try {
        const hash = await settledPasswordHash(db, email);
        const { headers, response } = await auth.api.signInEmail({
          body: { email, password },
          returnHeaders: true,
        });
        if (hash === (await settledPasswordHash(db, email))) return headers.getSetCookie();
        // The password changed while it was being checked, perhaps too early to end this session.
        await endSession(db, response.token);
        return null;
      } catch (error) {
        if (isAPIError(error) && error.statusCode < 500) return null;
        throw error;
      }
    },
    async tokenIn(header) {
      const [token, signature = ''] = (parseCookies(header).get(cookieName) ?? '').split('.');
      return token && constantTimeEqual(signature, await makeSignature(token, secret)) ? token : undefined;
    },
  };
}

/** All of the database that the library may use. Left to itself, it would store a session's token unhashed. */
function storeFor(db: Database): object {
  const create = async ({ data }: { data: Parameters<typeof storeSession>[1] }): Promise<object> => {
    if ((await findUser(db, data.userId))?.isDisabled)
      throw codedError('FORBIDDEN', 'This account is disabled. An administrator can enable it.');
    return { ...data, ...(await storeSession(db, data)) };
  };
  return { user: db.user, account: db.account, session: { create } };
}
