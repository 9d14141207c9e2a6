import { LRUCache } from 'lru-cache';
import { InputError } from './errors.ts';
import type { Pattern } from './geometry/pattern.ts';
import type { Points } from './geometry/points.ts';
import { parseWindow } from './geometry/window-text.ts';
import { holds, type Window } from './geometry/window.ts';
import type { SourceImage } from './imaging/picture.ts';

/** One observed pattern as plain data, which can be stored, hashed and sent to another thread. */
export interface Replicate extends Points {
  readonly name: string;
  /** The genotype or treatment, where the dataset is a study. */
  readonly group: string | null;
  /** As written by `formatWindow`. */
  readonly window: string;
  /** Its time, where the dataset is a sequence. */
  readonly frame?: number;
}

export interface Dataset {
  readonly replicates: readonly Replicate[];
  /** A dataset holds patterns or images, never both. */
  readonly images?: readonly SourceImage[];
  /** For points that were found or marked in images. Otherwise y runs up. */
  readonly yDown?: boolean;
  /** What reading the data turned up. Every result from the dataset repeats them. */
  readonly warnings: readonly string[];
}

/** Names the point at `index` (from 0) for a message: a file's reader names its row. */
export type PointNamer = (index: number) => string;

/** The groups of a dataset that holds both the truth and a detector's output. */
export const [TRUE_GROUP, OBSERVED_GROUP] = ['true', 'observed'];

/** The group of an image that another is analysed against. */
export const TRAINING_GROUP = 'training';

export const DUPLICATES_KEPT = 'duplicate points were kept';
const MAX_NAMED = 5;

/** Each segment of a chain starts from the stored text, and a traced outline takes milliseconds to check. */
const parsed = new LRUCache<string, Window>({
  maxSize: 2e7,
  sizeCalculation: (_, text) => text.length,
  memoMethod: (text) => parseWindow(text),
});

/** Replicates with the same window share one object, and so share whatever is worked out for it. */
export function toPatterns(replicates: readonly Replicate[]): Pattern[] {
  const windows = new Map<string, Window>();
  return replicates.map(({ x, y, window: text }) => {
    const window = windows.get(text) ?? parsed.memo(text);
    windows.set(text, window);
    return { x, y, window };
  });
}

/** Rejects points outside the window, and returns warnings about duplicates, which are kept. */
export function checkPoints({ x, y }: Points, window: Window, name: PointNamer, remedy = ''): string[] {
  const outside = indicesOutside({ x, y }, window);
  if (outside.length > 0) {
    const count = outside.length === 1 ? 'a point lies' : `${outside.length} points lie`;
    const named = listSome(outside, (i) => `${name(i)} (${x[i]}, ${y[i]})`);
    const isMost = outside.length > Math.max(MAX_NAMED, x.length / 2);
    const hint = isMost
      ? '. That is most of them: the points and the window may be in different units or frames'
      : remedy && `; ${remedy}`;
    throw new InputError(`${count} outside the window: ${named}${hint}`);
  }

  // A plain sort of numbers is far quicker than one with a comparison, and leaves few points to compare.
  const sharedX = new Set(x.toSorted().filter((value, k, sorted) => value === sorted[k - 1]));
  const candidates = new Uint32Array(x.length).map((_, i) => i).filter((i) => sharedX.has(x[i]));
  const order = candidates.sort((i, j) => x[i] - x[j] || y[i] - y[j] || i - j);
  const repeats: [number, number][] = [];
  for (let k = 1; k < order.length; k++) {
    const [earlier, later] = [order[k - 1], order[k]];
    if (x[earlier] === x[later] && y[earlier] === y[later]) repeats.push([earlier, later]);
  }
  if (repeats.length === 0) return [];
  repeats.sort((a, b) => a[1] - b[1]);
  const named = listSome(repeats, ([earlier, later]) => `${name(later)} repeats ${name(earlier)}`);
  return [`${DUPLICATES_KEPT}: ${named}`];
}

export function indicesOutside({ x, y }: Points, window: Window): number[] {
  const outside: number[] = [];
  for (let i = 0; i < x.length; i++) if (!holds(window, x[i], y[i])) outside.push(i);
  return outside;
}

/** Describes the first few items and counts the rest. */
export function listSome<T>(items: readonly T[], describe: (item: T) => string): string {
  const named = items.slice(0, MAX_NAMED).map(describe).join(', ');
  return items.length > MAX_NAMED ? `${named} and ${items.length - MAX_NAMED} more` : named;
}
