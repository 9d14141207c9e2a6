import express, { type Request, type Response, type Router } from 'express';
import { InputError } from '../../analyses/index.ts';
import type { Database, User } from '../../prisma/client.ts';
import { acceptInvitation, findInvitation } from '../../prisma/invitations.ts';
import { useReset, userOfReset } from '../../prisma/passwords.ts';
import { endSession } from '../../prisma/sessions.ts';
import type { Doorkeeper } from '../access/doorkeeper.ts';
import { codedError } from '../errors.ts';
import { checkedName } from '../submit.ts';
import { checkedEmail } from './emails.ts';
import { forgiveGuesses, hashNewPassword, limitingGuesses } from './passwords.ts';

/** What the dashboard needs before there is a user. Everything else goes through GraphQL and its rules. */
export function accountRoutes(db: Database, door: Doorkeeper): Router {
  async function signInAfterLink(request: Request, response: Response, user: User): Promise<void> {
    const email = user.email ?? '';
    await forgiveGuesses(db, email);
    const cookies = await (await door.sessions()).signIn(email, textOf(request, 'password'));
    sendCookies(request, response, cookies ?? []);
  }

  return express
    .Router()
    .use(
      (request, response, next) => {
        door.requireOwnPage(request);
        response.set('Cache-Control', 'no-store');
        next();
      },
      express.json({ limit: '4kb' }),
    )

    .get('/session', async (request, response) => {
      response.json({ signedIn: (await door.admit(request, undefined)) !== null });
    })

    .post('/sign-in', async (request, response) => {
      const [email, password] = [checkedEmail(textOf(request, 'email')), textOf(request, 'password')];
      const sessions = await door.sessions();
      const cookies = await limitingGuesses(db, email, request.ip ?? '', () =>
        sessions.signIn(email, password),
      );
      if (!cookies) throw codedError('UNAUTHENTICATED', 'The email address or password is wrong.');
      sendCookies(request, response, cookies);
    })

    .post('/sign-out', async (request, response) => {
      const sessions = await door.sessions();
      const token = await sessions.tokenIn(request.headers.cookie ?? '');
      if (token) await endSession(db, token);
      response.clearCookie(sessions.cookieName).json({});
    })

    .post('/join/about', async (request, response) => {
      const { email, project, role, createdBy } = valid(await findInvitation(db, textOf(request, 'key')));
      response.json({ email, project: project?.name, role, invitedBy: createdBy.name });
    })

    .post('/join', async (request, response) => {
      const [key, name] = [textOf(request, 'key'), checkedName(textOf(request, 'name'))];
      // The link comes first, so that a stranger cannot make the server hash anything.
      valid(await findInvitation(db, key));
      const hash = await hashNewPassword(textOf(request, 'password'));
      await signInAfterLink(request, response, valid(await acceptInvitation(db, key, name, hash)));
    })

    .post('/reset/about', async (request, response) => {
      response.json({ email: valid(await userOfReset(db, textOf(request, 'key'))).email });
    })

    .post('/reset', async (request, response) => {
      const key = textOf(request, 'key');
      valid(await userOfReset(db, key));
      const hash = await hashNewPassword(textOf(request, 'password'));
      await signInAfterLink(request, response, valid(await useReset(db, key, hash)));
    });
}

function textOf({ body }: Request, name: string): string {
  const value = (body as Record<string, unknown> | undefined)?.[name];
  if (typeof value !== 'string') throw new InputError(`${name} must be text, in a body of JSON`);
  return value;
}

function valid<Found>(found: Found | null): Found {
  if (found) return found;
  const message = 'This link has been used, has expired or was revoked. Ask an administrator for a new one.';
  throw codedError('NOT_FOUND', message);
}

/** The origin has been checked, so it tells whether the browser uses TLS. */
function sendCookies({ headers }: Request, response: Response, cookies: string[]): void {
  const secure = headers.origin?.startsWith('https:') ? '; Secure' : '';
  response
    .set(
      'Set-Cookie',
      cookies.map((cookie) => cookie + secure),
    )
    .json({});
}
