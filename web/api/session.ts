import { useSyncExternalStore } from 'react';

/** A browser is signed in by a cookie, which scripts cannot see, or by a token that it was given. */
export type Session =
  | { readonly state: 'unknown' }
  | { readonly state: 'out'; readonly problem?: string }
  | { readonly state: 'in'; readonly token: string | null };

export const UNREACHABLE = 'The server cannot be reached. Is Stipple running?';
const KEY = 'stipple-token';
const listeners = new Set<() => void>();
let session: Session = { state: 'unknown' };

function become(next: Session): void {
  session = next;
  listeners.forEach((listener) => listener());
}

/** Links carry their secret in the fragment, which a browser never sends to a server. */
export function secretInLink(name = 'key'): string {
  // A link that was copied from a message may end in its sentence's full stop.
  return /\w*/.exec(new URLSearchParams(location.hash.slice(1)).get(name) ?? '')?.[0] ?? '';
}

function takeTokenFromLink(): void {
  const token = secretInLink('token');
  if (!token) return;
  history.replaceState(null, '', location.pathname + location.search);
  signInWithToken(token);
}

/** The server's reason for a refusal. */
export async function reasonOf(response: Response): Promise<string> {
  const reply = (await response.json().catch(() => ({}))) as { errors?: { message: string }[] };
  return reply.errors?.at(0)?.message ?? `The server could not answer (HTTP ${response.status}).`;
}

/** Asks one of the routes that need no account. */
export async function askAuth<Reply>(path: string, body?: object): Promise<Reply> {
  const post = {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify(body),
  };
  const response = await fetch(`/auth/${path}`, body && post).catch(() => {
    throw new Error(UNREACHABLE);
  });
  if (!response.ok) throw new Error(await reasonOf(response));
  return (await response.json()) as Reply;
}

/** `problem` is what to say if there is no valid cookie. */
async function lookForCookie(problem?: string): Promise<void> {
  const before = session;
  const next = await askAuth<{ signedIn: boolean }>('session').then(
    ({ signedIn }): Session => (signedIn ? { state: 'in', token: null } : { state: 'out', problem }),
    (error: Error): Session => ({ state: 'out', problem: error.message }),
  );
  const isSame = before.state === 'in' && before.token === null && next.state === 'in';
  if (session === before && !isSame) become(next);
}

export function signInWithToken(token: string): void {
  localStorage.setItem(KEY, token);
  become({ state: 'in', token });
}

/** Each of these routes answers with a cookie. */
export async function signInWithPassword(route: 'sign-in' | 'join' | 'reset', body: object): Promise<void> {
  await askAuth(route, body);
  localStorage.removeItem(KEY);
  become({ state: 'in', token: null });
}

/** Fails if the server cannot end a cookie's session, which would then still work. A token need only be forgotten. */
export async function signOut(): Promise<void> {
  const hasToken = session.state === 'in' && session.token !== null;
  localStorage.removeItem(KEY);
  await askAuth('sign-out', {}).catch((error: unknown) => {
    if (!hasToken) throw error;
  });
  become({ state: 'out' });
}

/** Call it when the API no longer accepts the session. */
export function sessionRefused(refused: Session): void {
  if (session !== refused || session.state !== 'in') return;
  if (localStorage.getItem(KEY) === session.token) localStorage.removeItem(KEY);
  void lookForCookie(session.token ? 'That token is wrong or has expired.' : 'You have been signed out.');
}

/** A share link's secret on its page. Null for someone who signed in with a password, so build requests with `authHeaders`. */
export function currentToken(): string | null {
  if (location.pathname === '/shared') return secretInLink();
  return session.state === 'in' ? session.token : null;
}

/** For any `fetch` of the API. It is empty when a cookie does the job. */
export function authHeaders(token = currentToken()): Record<string, string> {
  return token === null ? {} : { authorization: `Bearer ${token}` };
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useSession(): Session {
  return useSyncExternalStore(subscribe, () => session);
}

const stored = localStorage.getItem(KEY);
if (stored) session = { state: 'in', token: stored };
takeTokenFromLink();
addEventListener('hashchange', takeTokenFromLink);
if (session.state === 'unknown') void lookForCookie();
