import { DUPLICATES_KEPT, listSome, type Dataset } from '../core/dataset.ts';
import { isBoundingBox } from '../core/geometry/bounding-box.ts';
import { ENCLOSURE_NAMES, enclosureNamed, isConvexHull } from '../core/geometry/enclosure.ts';
import { parseWindow } from '../core/geometry/window-text.ts';
import type { Change } from './editing.ts';

/** What a reader says of a window that was drawn around the points, after the names of their files. */
const ENCLOSED = /(no window was given|the window is the (convex hull|bounding box) of the points).*/;

/** A dataset's warnings once it is edited. `changes` has one for each pattern that is left. */
export function warningsAfter(
  { replicates, warnings }: Dataset,
  changes: readonly Change[],
  hasNewPoints: boolean,
): string[] {
  const dropsSome = changes.length < replicates.length;
  const isSequence = replicates.some(({ frame }) => frame !== undefined);
  const hasNewWindows = !isSequence && (dropsSome || changes.some(({ window }) => window));
  const about = (some: readonly Change[], what: string): string[] =>
    some.length > 0
      ? [`${listSome(some, ({ position, name }) => name ?? replicates[position].name)}: ${what}`]
      : [];

  const stillTrue = warnings.flatMap((warning) => {
    // Duplicates are looked for again.
    if ((hasNewPoints || dropsSome) && warning.includes(DUPLICATES_KEPT)) return [];
    const what = hasNewWindows && ENCLOSED.exec(warning)?.[0];
    if (!what) return [warning];
    const encloses = what.includes(ENCLOSURE_NAMES.hull) ? isConvexHull : isBoundingBox;
    const unchanged = changes.filter(({ window }) => !window);
    return about(
      unchanged.filter(({ position }) =>
        encloses(parseWindow(replicates[position].window), replicates[position]),
      ),
      what,
    );
  });
  const added = Object.entries(ENCLOSURE_NAMES).flatMap(([enclosure, words]) =>
    about(
      changes.filter(({ window }) => enclosureNamed(window ?? '') === enclosure),
      `the window is the ${words} of the points, which overstates their density`,
    ),
  );
  return [...stillTrue, ...added];
}
