import { counted, listed } from '../../../figures/words.ts';
import type { Entry, Point, Region } from './entry.ts';

/** A hull or a box follows the points as they change. */
export type WindowChoice = Region | 'hull' | 'box';

/** The unsaved changes to one entry. */
export interface Draft {
  readonly name?: string;
  /** Empty for none. */
  readonly group?: string;
  readonly drop?: boolean;
  readonly window?: WindowChoice;
  readonly clip?: boolean;
  /** Each changed point's place, or null if it is removed. Indices past the entry's own are added points. */
  readonly points?: ReadonlyMap<number, Point | null>;
  /** That of the entry whose points those indices count. */
  readonly checksum?: number;
}

export type Drafts = ReadonlyMap<string, Draft>;

/** As `editDataset` and `importFiles` take it. */
export interface Change extends Omit<Draft, 'window' | 'points' | 'checksum'> {
  readonly position: number;
  readonly window?: string;
  readonly remove?: number[];
  readonly move?: (Point & { index: number })[];
  readonly add?: Point[];
}

/** Whether its file now gives other points than those that were edited. */
export function isOutdated(drafts: Drafts, { key, checksum }: Entry): boolean {
  const draft = drafts.get(key);
  return draft?.points !== undefined && draft.checksum !== checksum;
}

export function draftOf(drafts: Drafts, entry: Entry): Draft {
  const draft = drafts.get(entry.key) ?? {};
  return isOutdated(drafts, entry) ? { ...draft, points: undefined } : draft;
}

export function groupOf(drafts: Drafts, entry: Entry): string {
  return drafts.get(entry.key)?.group ?? entry.group ?? '';
}

export function nameOf(drafts: Drafts, entry: Entry): string {
  return drafts.get(entry.key)?.name || entry.name;
}

export function revised(
  drafts: Drafts,
  entries: readonly Entry[],
  patch: Draft | ((entry: Entry) => Draft),
): Drafts {
  const next = new Map(drafts);
  for (const entry of entries)
    next.set(entry.key, {
      ...drafts.get(entry.key),
      ...(typeof patch === 'function' ? patch(entry) : patch),
    });
  return next;
}

/** Moves the point at `index`, or removes it; without an index, adds one. */
export function withPoint(
  drafts: Drafts,
  entry: Entry,
  index: number | undefined,
  place: Point | null,
): Drafts {
  const points = new Map(draftOf(drafts, entry).points);
  points.set(index ?? slotCount(entry, points), place);
  return revised(drafts, [entry], { points, checksum: entry.checksum });
}

/** A removed point keeps its index, so that the others keep theirs. */
export function slotCount({ x }: Entry, points: Draft['points']): number {
  return [...(points?.keys() ?? [])].reduce((count, index) => Math.max(count, index + 1), x.length);
}

/** Only what differs from the entries. */
export function toChanges(entries: readonly Entry[], drafts: Drafts): Change[] {
  return entries.flatMap((entry): Change[] => {
    const { name, group, drop, window, clip, points = [] } = draftOf(drafts, entry);
    const { position, x, y } = entry;
    if (drop) return [{ position, drop }];
    const text = typeof window === 'object' ? window.text : window;
    const [remove, move, add] = [[] as number[], [] as (Point & { index: number })[], [] as Point[]];
    for (const [index, place] of points) {
      if (index >= x.length) add.push(...(place ? [place] : []));
      else if (!place) remove.push(index);
      else if (place.x !== x[index] || place.y !== y[index]) move.push({ index, ...place });
    }
    const change = {
      ...(name && name !== entry.name && { name }),
      ...(group !== undefined && group !== (entry.group ?? '') && { group }),
      ...(text !== undefined && text !== entry.window.text && { window: text }),
      ...(remove.length > 0 && { remove }),
      ...(move.length > 0 && { move }),
      ...(add.length > 0 && { add }),
    };
    return Object.keys(change).length > 0 ? [{ position, ...change, ...(clip && { clip }) }] : [];
  });
}

/** Such as "2 points added and 1 window changed". */
export function describeChanges(changes: readonly Change[], noun: string): string {
  const tally = (
    what: string,
    verb: string,
    size: (change: Change) => number | boolean | undefined,
  ): string[] => {
    const count = changes.reduce((sum, change) => sum + Number(size(change) ?? 0), 0);
    return count > 0 ? [`${counted(count, what)} ${verb}`] : [];
  };
  return listed([
    ...tally('point', 'added', ({ add }) => add?.length),
    ...tally('point', 'moved', ({ move }) => move?.length),
    ...tally('point', 'removed', ({ remove }) => remove?.length),
    ...tally('window', 'changed', ({ window }) => window !== undefined),
    ...tally(noun, 'regrouped', ({ group }) => group !== undefined),
    ...tally(noun, 'renamed', ({ name }) => name !== undefined),
    ...tally(noun, 'left out', ({ drop }) => drop),
  ]);
}
