import { navigate, useLocationProperty } from 'wouter/use-browser-location';

type Changes = Readonly<Record<string, string | undefined>>;

/** This page's address, with some parameters changed. A blank one is left out. */
export function addressWith(changes: Changes): string {
  const address = new URL(location.href);
  for (const [name, value] of Object.entries(changes)) {
    if (value) address.searchParams.set(name, value);
    else address.searchParams.delete(name);
  }
  return address.pathname + address.search.replaceAll('%2C', ',') + address.hash;
}

/** Keeps a choice in the address, so that a reload or a link shows the same view. */
export function setParameters(changes: Changes, { replace = true } = {}): void {
  navigate(addressWith(changes), { replace });
}

/** A change to another parameter causes no render, and so redraws no figure. */
export function useParameter(name: string): string | undefined {
  return useLocationProperty(() => new URLSearchParams(location.search).get(name) ?? undefined);
}
