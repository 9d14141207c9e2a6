import type { IncomingMessage } from 'node:http';
import type { Sessions } from '../account/sessions.ts';
import type { Context, Services } from '../context.ts';
import { codedError } from '../errors.ts';
import type { Site } from '../site.ts';
import { callerWith, type Credential } from './caller.ts';

/** Finds who is behind a request or a socket, by a bearer token or else by the session's cookie. */
export class Doorkeeper {
  private opened?: Promise<Sessions>;

  constructor(
    private readonly services: Services,
    readonly site: Site,
  ) {}

  /** Null for a stranger. Throws if another site's page tries to use the cookie. */
  async admit(request: IncomingMessage, authorization: unknown): Promise<Context | null> {
    const credential = await this.credentialOf(request, authorization);
    const caller = credential && (await callerWith(this.services.db, credential));
    return caller && { ...this.services, ...caller, origin: this.originOf(request) };
  }

  /** The library loads when a browser first needs it, so a server that only scripts use never waits for it. */
  sessions(): Promise<Sessions> {
    this.opened ??= import('../account/sessions.ts')
      .then(({ openSessions }) => openSessions(this.services))
      .catch((error: unknown) => {
        this.opened = undefined;
        throw error;
      });
    return this.opened;
  }

  /** SameSite is not enough: another port, or another host of the same university, is the same site. */
  requireOwnPage(request: IncomingMessage): void {
    const { origin, upgrade, 'sec-fetch-site': from = 'none' } = request.headers;
    // A browser names the origin of everything but a plain read.
    const isPlainRead = !origin && !upgrade && ['GET', 'HEAD'].includes(request.method ?? '');
    if (isPlainRead ? ['same-origin', 'none'].includes(from) : origin === this.originOf(request)) return;
    throw codedError(
      'FORBIDDEN',
      `Only pages at ${this.originOf(request)} may sign in or use the cookie. ` +
        "If that is not Stipple's address, its administrator must set STIPPLE_PUBLIC_URL.",
    );
  }

  private originOf({ headers: { host = 'localhost', origin } }: IncomingMessage): string {
    // Behind a proxy that passes the host on, only the browser can say that it used TLS.
    return this.site.publicOrigin ?? (origin === `https://${host}` ? origin : `http://${host}`);
  }

  private async credentialOf(request: IncomingMessage, authorization: unknown): Promise<Credential | null> {
    const bearer = typeof authorization === 'string' && /^Bearer\b *(.*)$/i.exec(authorization);
    if (bearer) return { kind: 'bearer', secret: bearer[1].trim() };
    const secret = request.headers.cookie && (await (await this.sessions()).tokenIn(request.headers.cookie));
    if (!secret) return null;
    this.requireOwnPage(request);
    return { kind: 'session', secret };
  }
}
