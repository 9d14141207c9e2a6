import { distinct } from '../../../figures/words.ts';

/** A name's words, as in wt_01; or its first letters, as in wt01. */
const PARTS = [/[\p{L}\p{N}]+/gu, /^\p{L}+/gu];

/** The ways to read groups off names such as wt_01 and bm3_02: each has a group for every name. */
export function groupingsOf(names: readonly string[]): string[][] {
  const groupings = new Map<string, string[]>();
  for (const pattern of PARTS) {
    const parts = names.map((name) => name.match(pattern) ?? []);
    const shortest = parts.reduce((least, { length }) => Math.min(least, length), parts.at(0)?.length ?? 0);
    for (let k = 0; k < shortest; k++) {
      const groups = parts.map((each) => each[k]);
      const labels = distinct(groups);
      const split = groups.map((group) => labels.indexOf(group)).join();
      if (labels.length > 1 && labels.length < names.length && !groupings.has(split))
        groupings.set(split, groups);
    }
  }
  return [...groupings.values()];
}
