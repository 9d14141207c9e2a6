import { useQuery, type CombinedError } from 'urql';
import type { Outline, Outlines } from '../../figures/noise/map.ts';
import { distinct } from '../../figures/words.ts';

/** The outlines of any number of windows, in one request. */
export function useOutlines(windows: readonly string[]): { outlines?: Outlines; error?: CombinedError } {
  const wanted = distinct(windows);
  const fields = wanted.map((window, k) => `w${k}: outline(window: ${JSON.stringify(window)}) { x y }`);
  const [{ data, error }] = useQuery<Record<string, Outline>>({
    query: `query Outlines { __typename ${fields.join(' ')} }`,
    pause: wanted.length === 0,
  });
  if (wanted.length > 0 && !data) return { error };
  return { outlines: (window) => data?.[`w${wanted.indexOf(window)}`] ?? [] };
}
