import type { RunRecord } from '../prisma/runs.ts';

/** Fewer would delay the first diagnostics, which need every chain; each one more costs a child workflow a chain. */
const TURNS_PER_TARGET = 10;

/** Chains that wait for each other's threads swap after at most this many segments. */
const SEGMENTS_PER_SWAP = 4;
/** A chain may lead the slowest by this share of what that has left, so that they end together and no thread idles. */
const MAX_LEAD = 1 / 4;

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

/** Whether a chain that has come to `iteration` in so many segments may keep a thread that its run's other chains want. */
export function mayKeepThread(
  run: Progress & Pick<RunRecord, 'summary'>,
  iteration: number,
  segments: number,
): boolean {
  const slowest = Math.min(...run.chains.map((chain) => chain.iteration));
  // The first diagnostics need draws from every chain.
  return (
    run.summary !== null &&
    segments < SEGMENTS_PER_SWAP &&
    iteration - slowest < MAX_LEAD * (run.target - slowest)
  );
}

function turnAt({ target }: Progress, iteration: number): number {
  return Math.floor((TURNS_PER_TARGET * iteration) / target);
}
