import { listSome, type PointNamer } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { nameColumn } from '../coordinates/layout.ts';
import { withoutFormulaGuard } from '../csv.ts';
import { requireWithin } from '../limits.ts';
import { warnOfSimilarGroups } from './groups.ts';
import type { LabelRows } from './label-rows.ts';

/** One pattern of a long table. */
export interface Sample {
  readonly name: string;
  readonly group: string | null;
  /** Its cell in the column `window`; empty if it has none. */
  readonly window: string;
  readonly indices: readonly number[];
}

/** Columns, by index from 0. */
interface Roles {
  readonly sample: readonly number[];
  readonly group: number | undefined;
  readonly window: number;
}

/** Each sample's rows in each group. Samples may be numbered afresh in every group, so both make a pattern. */
type Parts = Map<string, Map<string, Part>>;

interface Part {
  window: string;
  readonly indices: number[];
}

export function gatherSamples(
  rows: LabelRows,
  roles: Roles,
  place: PointNamer,
): { samples: Sample[]; warnings: string[] } {
  const parts = partRows(rows, roles, place);
  const shared = [...parts].filter(([, groups]) => groups.size > 1).map(([name]) => name);
  const samples = [...parts]
    .flatMap(([name, groups]) =>
      Array.from(groups, ([group, part]) => ({
        ...part,
        name: shared.length > 0 ? `${group}-${name}` : name,
        group: group || null,
      })),
    )
    .sort((a, b) => (a.indices.at(0) ?? rows.length) - (b.indices.at(0) ?? rows.length));
  if (shared.length === 1) rejectStrayGroup(shared[0], parts, place);

  const warnings = warnOfSimilarGroups(
    samples.flatMap(({ group, indices }) =>
      group && indices.length > 0 ? [{ group, place: () => place(indices[0]) }] : [],
    ),
  );
  if (shared.length > 0)
    warnings.push(
      `some samples occur in several groups, and are a pattern in each: ${listSome(shared, (name) => `"${name}"`)}`,
    );
  return { samples, warnings };
}

function partRows(rows: LabelRows, roles: Roles, place: PointNamer): Parts {
  const parts: Parts = new Map();
  const tidied = new Map<string, string>();
  const tidy = (label: string): string => {
    const known = tidied.get(label);
    if (known !== undefined) return known;
    tidied.set(label, withoutFormulaGuard(label).normalize('NFC').replace(/\s+/g, ' '));
    return tidy(label);
  };
  let count = 0;
  rows.each((cell, index) => {
    const name = roles.sample.map((column) => tidy(cell(column))).join('-');
    const groups = parts.get(name) ?? new Map<string, Part>();
    // Merged cells leave the group in a sample's first row only.
    const inherited = (): string => (groups.size === 1 ? [...groups.keys()][0] : '');
    const group = roles.group === undefined ? '' : tidy(cell(roles.group)) || inherited();
    const empty =
      roles.sample.find((column) => cell(column) === '') ?? (group === '' ? roles.group : undefined);
    if (empty !== undefined) {
      if (index === undefined) return;
      throw new InputError(
        `${place(index)}, ${nameColumn(rows.names, empty)}: the cell is empty, but every point needs one`,
      );
    }
    let part = groups.get(group);
    if (!part) {
      requireWithin('patterns', ++count, 'the table has # samples or more', 'choose another --sample-column');
      part = { window: '', indices: [] };
      parts.set(name, groups.set(group, part));
    }
    const window = cell(roles.window);
    if (window && part.window && window !== part.window)
      throw new InputError(`the sample "${name}" has more than one window`);
    part.window ||= window;
    if (index !== undefined) part.indices.push(index);
  });
  return parts;
}

/** One point of one sample in another group is a slip, not a pattern. */
function rejectStrayGroup(name: string, parts: Parts, place: PointNamer): void {
  const groups = [...(parts.get(name) ?? [])].sort(([, a], [, b]) => a.indices.length - b.indices.length);
  const [[stray, { indices }], [usual, others]] = [groups[0], groups[groups.length - 1]];
  if (indices.length !== 1 || others.indices.length === 1) return;
  throw new InputError(
    `${place(indices[0])} has the group "${stray}", but the rest of sample "${name}" has "${usual}"`,
  );
}
