import { useEffect, useSyncExternalStore } from 'react';
import { useParameter } from '../api/address.ts';

/** What follows from whichever page is on show, so that no page need declare it. */

function onPageChange(listener: () => void): () => void {
  const observer = new MutationObserver(listener);
  observer.observe(document.body, { childList: true, characterData: true, subtree: true });
  return () => observer.disconnect();
}

/** Names the browser's tab after the page's heading. */
export function useTitleFromHeading(): void {
  const heading = useSyncExternalStore(onPageChange, () => document.querySelector('h1')?.textContent);
  useEffect(() => {
    document.title =
      !heading || heading.includes('Stipple') ? (heading ?? 'Stipple') : `${heading} · Stipple`;
  }, [heading]);
}

function sections(): HTMLElement[] {
  return [...document.querySelectorAll<HTMLElement>('[data-section]')];
}

export function useSectionTitles(): string[] {
  // As text, since a snapshot must compare equal while nothing has changed.
  const titles = useSyncExternalStore(onPageChange, () =>
    JSON.stringify(sections().map(({ ariaLabel }) => ariaLabel)),
  );
  return JSON.parse(titles) as string[];
}

export function showSection(slug: string): boolean {
  const section = sections().find(({ dataset }) => dataset.section === slug);
  section?.scrollIntoView();
  section?.focus({ preventScroll: true });
  return section !== undefined;
}

/** Goes to the section that the address names, once that has loaded. */
export function useSectionFromAddress(): void {
  const slug = useParameter('section');
  useEffect(() => {
    if (!slug) return;
    // Whatever is still loading may push the section down.
    const settle = (): boolean => showSection(slug) && !document.querySelector('main .loading');
    if (settle()) return;
    const stop = onPageChange(() => settle() && stop());
    return stop;
  }, [slug]);
}
