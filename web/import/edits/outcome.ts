import type { Coordinates } from '../../../figures/pattern.ts';
import { counted, listed } from '../../../figures/words.ts';
import { draftOf, nameOf, slotCount, type Draft, type Drafts } from './draft.ts';
import type { Entry, Points } from './entry.ts';
import { fittedRings, insideTest } from './regions.ts';

/** An entry with its draft applied. A removed point is NaN. */
export interface Outcome extends Points {
  readonly count: number;
  readonly rings: readonly Coordinates[];
  /** The indices of the points outside the window. */
  readonly outside: readonly number[];
}

/** The latest for each entry, as going through a million points at every keystroke would show. */
const latest = new WeakMap<Entry, { draft: Draft; outcome: Outcome }>();

export function outcomeOf(entry: Entry, draft: Draft): Outcome {
  const known = latest.get(entry);
  if (known && known.draft.points === draft.points && known.draft.window === draft.window)
    return known.outcome;
  const outcome = applied(entry, draft);
  latest.set(entry, { draft, outcome });
  return outcome;
}

function applied(entry: Entry, { points, window }: Draft): Outcome {
  const [x, y] = (['x', 'y'] as const).map((axis) => {
    if (!points) return entry[axis];
    const values = new Float64Array(slotCount(entry, points));
    values.set(entry[axis]);
    for (const [index, place] of points) values[index] = place?.[axis] ?? NaN;
    return values;
  });
  const count = x.length - [...(points?.values() ?? [])].filter((place) => !place).length;
  if (typeof window === 'string') return { x, y, count, rings: fittedRings(window, { x, y }), outside: [] };
  const region = window ?? entry.window;
  const outside: number[] = [];
  if (window || points) {
    const isInside = insideTest(region);
    for (const i of (window ? x : points)?.keys() ?? [])
      if (!Number.isNaN(x[i]) && !isInside(x[i], y[i])) outside.push(i);
  }
  return { x, y, count, rings: region.rings, outside };
}

/** How many of its points would be stored. */
export function keptCount(entry: Entry, draft: Draft): number {
  const { count, outside } = outcomeOf(entry, draft);
  return draft.clip ? count - outside.length : count;
}

/** Such as "6 patterns, 412 points". */
export function describeKept(entries: readonly Entry[], drafts: Drafts, noun: string): string {
  const kept = entries.filter(({ key }) => !drafts.get(key)?.drop);
  const points = kept.reduce((sum, entry) => sum + keptCount(entry, draftOf(drafts, entry)), 0);
  return noun === 'image'
    ? counted(kept.length, noun)
    : `${counted(kept.length, noun)}, ${counted(points, 'point')}`;
}

/** Those with points outside their window that nobody has agreed to lose. */
export function straying(entries: readonly Entry[], drafts: Drafts): Entry[] {
  return entries.filter((entry) => {
    const draft = draftOf(drafts, entry);
    return !draft.drop && !draft.clip && outcomeOf(entry, draft).outside.length > 0;
  });
}

/** Why the drafts cannot be saved, if they cannot. */
export function obstacleTo(entries: readonly Entry[], drafts: Drafts): string | undefined {
  const kept = entries.filter(({ key }) => !drafts.get(key)?.drop);
  if (kept.length === 0) return 'Everything is left out.';
  const strays = straying(kept, drafts).map((entry) => nameOf(drafts, entry));
  if (strays.length > 0) return `Points lie outside the window in ${listed(strays, 3)}.`;
  for (const entry of kept.filter((each) => nameOf(drafts, each) !== each.name)) {
    const name = nameOf(drafts, entry);
    const uses = kept.filter((other) => nameOf(drafts, other) === name).length;
    if (uses > 1) return `The name “${name}” is used ${counted(uses, 'time')}.`;
  }
  return undefined;
}
