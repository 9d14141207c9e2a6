import { listSome, toPatterns, type Dataset, type Replicate } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import {
  discMapOf,
  discMapWarning,
  MAX_ELONGATION,
  meanEquivalentRadius,
  toUnitDisc,
} from '../../core/geometry/disc-map.ts';
import { Disc } from '../../core/geometry/disc.ts';
import type { Pattern } from '../../core/geometry/pattern.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';

export interface GroupSize {
  readonly name: string | null;
  /** Its mean size over the largest group's. */
  readonly radius: number;
  /** The mean equivalent radius of its windows. */
  readonly meanSize: number;
}

/** Each group's label, in order of first appearance. Patterns without one form the group `null`. */
export function groupLabels(replicates: readonly Replicate[]): (string | null)[] {
  return [...new Set(replicates.map(({ group }) => group))];
}

/** `patterns` are those of the replicates. */
export function groupSizes(replicates: readonly Replicate[], patterns: readonly Pattern[]): GroupSize[] {
  const groups = groupLabels(replicates).map((name) => ({
    name,
    meanSize: meanEquivalentRadius(patterns.filter((_, i) => replicates[i].group === name)),
  }));
  const largest = Math.max(...groups.map(({ meanSize }) => meanSize));
  return groups.map(({ name, meanSize }) => ({ name, radius: meanSize / largest, meanSize }));
}

/** Maps every pattern onto its group's disc about 0 (Didden's thesis, section 5.1). Doing so again changes nothing. */
export function normaliseDataset(data: Dataset): Dataset {
  const patterns = toPatterns(data.replicates);
  const radii = new Map(groupSizes(data.replicates, patterns).map(({ name, radius }) => [name, radius]));
  const warnings = [...data.warnings];
  const replicates = data.replicates.map((replicate, i): Replicate => {
    const { name, group } = replicate;
    const radius = radii.get(group) ?? 1;
    const window = formatWindow(new Disc(0, 0, radius));
    if (window === replicate.window) return replicate;

    // A fit would take the empty sector for a place where no points grow.
    if (discMapOf(patterns[i].window).survey.missedShare > 0) {
      throw new InputError(
        `${name}: the window does not surround its centroid, so part of the disc would stay empty; ` +
          'give the outline of one whole section',
      );
    }
    const warning = discMapWarning(patterns[i].window);
    if (warning) warnings.push(`${name}: ${warning}`);
    const { x, y } = toUnitDisc(patterns[i]);
    return { name, group, window, x: x.map((u) => radius * u), y: y.map((v) => radius * v) };
  });
  return { replicates, warnings: [...warnings, ...stretchWarnings(data.replicates, patterns)] };
}

/** One for all the patterns, since a study's outlines tend to be alike. */
function stretchWarnings(replicates: readonly Replicate[], patterns: readonly Pattern[]): string[] {
  const stretched = replicates
    .map(({ name }, i) => ({ name, elongation: discMapOf(patterns[i].window).survey.elongation }))
    .filter(({ elongation }) => elongation > MAX_ELONGATION);
  if (stretched.length === 0) return [];
  const named = listSome(stretched, ({ name, elongation }) => `${name} (${elongation.toFixed(2)})`);
  return [
    `The outline is far from round, with its longest radius over ${MAX_ELONGATION} times its shortest, in ${named}. ` +
      'The map to the disc distorts spacing, which can lower the fitted R; fit in the original outlines too.',
  ];
}
