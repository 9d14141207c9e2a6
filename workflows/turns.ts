import type { RunRecord } from '../prisma/runs.ts';

/** Fewer would delay the first diagnostics, which need every chain; each one more costs a child workflow a chain. */
const TURNS_PER_TARGET = 10;

type Progress = Pick<RunRecord, 'target'> & {
  readonly chains: readonly { number: number; iteration: number }[];
};

/**
 * The chains that may compute now, in a run that has this many slots: those that have had the fewest turns. Only a
 * chain's own commit can take it off this list, so workers that read it at different times never exceed the slots.
 */
export function chainsInTurn(run: Progress, slots: number): number[] {
  return run.chains
    .filter(({ iteration }) => iteration < run.target)
    .toSorted((a, b) => turnAt(run, a.iteration) - turnAt(run, b.iteration) || a.number - b.number)
    .slice(0, slots)
    .map(({ number }) => number);
}

function turnAt({ target }: Progress, iteration: number): number {
  return Math.floor((TURNS_PER_TARGET * iteration) / target);
}
