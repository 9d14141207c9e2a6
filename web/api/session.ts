import { useSyncExternalStore } from 'react';

const KEY = 'stipple-token';
const listeners = new Set<() => void>();
let refused = false;

/** A sign-in link carries its token in the fragment, which a browser never sends to a server. */
function takeTokenFromLink(): void {
  const token = new URLSearchParams(location.hash.slice(1)).get('token');
  if (!token) return;
  history.replaceState(null, '', location.pathname);
  signIn(token);
}
takeTokenFromLink();
addEventListener('hashchange', takeTokenFromLink);

export function signIn(token: string): void {
  localStorage.setItem(KEY, token);
  listeners.forEach((listener) => listener());
}

export function signOut({ because }: { because: 'asked' | 'refused' }): void {
  refused = because === 'refused';
  localStorage.removeItem(KEY);
  listeners.forEach((listener) => listener());
}

export function wasRefused(): boolean {
  return refused;
}

/** Null for someone who signed in with a password, so build requests with `authHeaders`. */
export function currentToken(): string | null {
  return localStorage.getItem(KEY);
}

/** For any `fetch` of the API. It is empty when a cookie does the job. */
export function authHeaders(): Record<string, string> {
  const token = currentToken();
  return token ? { authorization: `Bearer ${token}` } : {};
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useToken(): string | null {
  return useSyncExternalStore(subscribe, currentToken);
}
