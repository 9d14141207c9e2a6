import type { TestLocations } from './test-locations.ts';

/** Under the first of the grids. Every replicate of a dataset asks for the same again. */
const remembered = new WeakMap<
  TestLocations,
  { grids: readonly TestLocations[]; censorings: Float64Array }
>();

/** The distinct distances below `reach` at which the boundary could censor an observation, in ascending order. */
export function censoringsOf(clearances: readonly Float64Array[], reach: number): Float64Array {
  const below: number[] = [];
  for (const clearance of clearances) {
    for (let i = 0; i < clearance.length; i++) if (clearance[i] < reach) below.push(clearance[i]);
  }
  const sorted = new Float64Array(below).sort();
  let count = 0;
  for (let i = 0; i < sorted.length; i++) if (sorted[i] !== sorted[i + 1]) sorted[count++] = sorted[i];
  return sorted.subarray(0, count);
}

/** The same for the test locations of some patterns, at any reach. */
export function censoringsOfLocations(ofPatterns: readonly TestLocations[]): Float64Array {
  const grids = [...new Set(ofPatterns)];
  const known = remembered.get(grids[0]);
  if (known?.grids.length === grids.length && known.grids.every((grid, i) => grid === grids[i])) {
    return known.censorings;
  }
  const censorings = censoringsOf(
    grids.map(({ clearance }) => clearance),
    Infinity,
  );
  if (grids.length > 0) remembered.set(grids[0], { grids, censorings });
  return censorings;
}
