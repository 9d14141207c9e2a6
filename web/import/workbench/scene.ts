import { useMemo } from 'react';
import type { Draft } from '../edits/draft.ts';
import type { Entry } from '../edits/entry.ts';
import type { Scene } from '../stage/paint.ts';

/** With its changed points marked. It stays the same object until the picture must be painted again. */
export function useScene({ x, y }: Entry, { points }: Draft, { outcome, colour, backdrop }: Scene): Scene {
  return useMemo(() => {
    const changed = [...(points ?? [])];
    const placed = changed.flatMap(([, place]) => place ?? []);
    const removed = changed.flatMap(([i, place]) => (!place && i < x.length ? [{ x: x[i], y: y[i] }] : []));
    return { outcome, colour, backdrop, placed, removed };
  }, [outcome, colour, backdrop, points, x, y]);
}
