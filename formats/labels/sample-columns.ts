import { labelKey } from './column.ts';
import type { LabelRows } from './label-rows.ts';

const SUFFIX = '(id|name|no|nr|num|number|path)?$';
/** From the likeliest down. The first can hardly mean anything else, but a plot or a stem may be part of one pattern. */
const SAMPLE_NAMES = [
  'sample|pattern',
  'image|file',
  'replicate|rep|specimen|subject|section|slide|stem|plant|leaf|animal|mouse|patient|individual|plot|site',
];
const GROUP_NAMES = [
  'group',
  'genotype',
  'treatment',
  'condition',
  'strain',
  'variety',
  'cultivar',
  'cohort',
];
/** A column with more values than this for each row numbers the points, not their samples. */
const MAX_DISTINCT_SHARE = 0.75;

/** Columns whose names suggest samples, in the ranks of `SAMPLE_NAMES`. */
export type Candidates = readonly (readonly number[])[];

export interface SampleColumns {
  /** Together they name a sample. None if the points are one pattern. */
  readonly columns: readonly number[];
  /** Columns that may name samples, or divide them further, but were not taken to. */
  readonly doubtful: readonly number[];
  /** One of those has as good a claim as the column that was taken. */
  readonly isUndecided?: boolean;
}

export function sampleCandidates(names: readonly string[]): Candidates {
  return SAMPLE_NAMES.map((name) => columnsCalled(names, name));
}

export function groupCandidates(names: readonly string[]): number[] {
  return GROUP_NAMES.flatMap((name) => columnsCalled(names, name));
}

function columnsCalled(names: readonly string[], name: string): number[] {
  const pattern = new RegExp(`^(${name})${SUFFIX}`);
  return [...names.keys()].filter((column) => pattern.test(labelKey(names[column])));
}

/** `groups` are the group's column, if there is one, and then any others that could have been. */
export function guessSampleColumns(
  rows: LabelRows,
  candidates: Candidates,
  groups: readonly number[],
): SampleColumns {
  const [, images, units] = candidates;
  const count = (columns: readonly number[]): number => rows.countValues([...groups.slice(0, 1), ...columns]);
  const most = MAX_DISTINCT_SHARE * rows.length;
  const found = candidates
    .flat()
    .filter((column) => rows.countValues([column]) > 1 && count([column]) <= most);
  if (found.length === 0) return { columns: [], doubtful: [] };
  const [first, ...others] = found;
  if (units.includes(first) && groups.length === 0) return { columns: [], doubtful: [first] };

  const [columns, doubtful] = [[first], [] as number[]];
  const isNumbered = (): boolean => !rows.some((cell) => !/^\d*(\.0)?$/.test(cell(first)));
  for (const other of [...others, ...groups.slice(1)]) {
    const finer = count([...columns, other]);
    if (finer === count(columns)) continue;
    // Two images never share their axes, and a study numbers its images afresh in each animal.
    const isApart = images.includes(other) || (images.includes(first) && (groups.length > 0 || isNumbered()));
    const isFilled = (): boolean => !rows.some((cell) => cell(first) !== '' && cell(other) === '');
    (isApart && finer <= most && isFilled() ? columns : doubtful).push(other);
  }
  const isUndecided = units.includes(first) && others.some((other) => doubtful.includes(other));
  // A sample's name must not depend on the order of the columns.
  const key = (column: number): string => `${images.includes(column) ? 1 : 0}${labelKey(rows.names[column])}`;
  return { columns: columns.sort((a, b) => (key(a) < key(b) ? -1 : 1)), doubtful, isUndecided };
}
