import type { GraphQLError } from 'graphql';
import { authenticate } from '../../prisma/accounts.ts';
import type { Database, User } from '../../prisma/client.ts';
import { PREFIXES } from '../../prisma/secrets.ts';
import { userOfSession } from '../../prisma/sessions.ts';
import { findShare, type Share } from '../../prisma/shares.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';

export interface Credential {
  readonly kind: 'bearer' | 'session';
  readonly secret: string;
}

export interface Caller {
  /** For a guest, a stand-in who belongs to no project. */
  readonly user: User;
  /** What a guest's link opens. */
  readonly share?: Share;
  readonly credential: Credential;
}

const GUEST = { name: 'Guest', email: null, isOwner: false, isAdministrator: false, isDisabled: false };

/** Takes one SQL statement. */
export async function callerWith(db: Database, credential: Credential): Promise<Caller | null> {
  const { kind, secret } = credential;
  if (kind === 'bearer' && secret.startsWith(PREFIXES.share)) {
    const share = await findShare(db, secret);
    return share ? { user: { ...GUEST, id: share.id, createdAt: new Date() }, share, credential } : null;
  }
  const user = await (kind === 'session' ? userOfSession : authenticate)(db, secret);
  return user && { user, credential };
}

/** The same request, with its caller as they are now. Its body may have taken an hour to arrive. */
export async function withCurrentCaller(context: Context): Promise<Context> {
  const caller = await callerWith(context.db, context.credential);
  if (!caller) throw noLongerValid();
  return { ...context, ...caller };
}

export function noLongerValid(): GraphQLError {
  return codedError('UNAUTHENTICATED', 'The token, link or session is no longer valid.');
}
