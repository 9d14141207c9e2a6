import { useEffect } from 'react';

export const REFRESH_MS = 3000;

/** Colleagues and scripts change the lists too, which no subscription to one run would reveal. */
export function usePolling(refresh: () => void, pause = false): void {
  useEffect(() => {
    if (pause) return;
    const timer = setInterval(() => document.hidden || refresh(), REFRESH_MS);
    return () => clearInterval(timer);
  }, [refresh, pause]);
}
