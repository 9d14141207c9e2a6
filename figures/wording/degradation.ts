import type { DegradeResult } from '../../analyses/index.ts';
import { tableBlock, type TableBlock } from '../page.ts';
import { counted, formatCount } from '../words.ts';

export const FATES = ['true', 'kept', 'thinned', 'censored', 'ghosts', 'observed'] as const;

/** In the order of `FATES`. */
export function fatesOf({
  x,
  truth,
  thinned,
  censored,
  ghosts,
}: DegradeResult['patterns'][number]): number[] {
  return [truth.x.length, x.length - ghosts, thinned, censored, ghosts, x.length];
}

export function describeDegradation({ patterns }: DegradeResult): string {
  const [truths, kept, thinned, censored, ghosts, observed] = patterns
    .map(fatesOf)
    .reduce((totals, fates) => totals.map((total, k) => total + fates[k]));
  return (
    `A simulated detector kept ${formatCount(kept)} of ${counted(truths, 'true point')}, missed ${formatCount(thinned)}, ` +
    `moved ${formatCount(censored)} out of the window and added ${counted(ghosts, 'ghost')}, so it reports ${counted(observed, 'point')}.`
  );
}

export function fateTable({ patterns }: DegradeResult): TableBlock {
  return tableBlock(
    'What became of the points',
    ['Pattern', 'True', 'Kept', 'Thinned', 'Censored', 'Ghosts', 'Observed'],
    patterns.map((pattern) => [pattern.name, ...fatesOf(pattern).map(formatCount)]),
  );
}
