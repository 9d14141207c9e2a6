import type { Draws } from '../analysis.ts';
import type { ShapeAnnealing } from './results.ts';

/** Shares: of the count of circles and rectangles, of the length of bands and lines, and of the energy. */
const COUNT_TOLERANCE = 0.02;
const LENGTH_TOLERANCE = 0.05;
const ENERGY_TOLERANCE = 0.005;
/** In this many sweeps, every candidate has had its turn. */
const RECENT_SWEEPS = 3;

/** Why the annealings cannot be said to have found one optimum. `objects` is each one's circles and rectangles. */
export function agreementWarnings(
  annealings: readonly ShapeAnnealing[],
  objects: readonly number[],
  draws: Draws,
): string[] {
  const [fewest, most] = rangeOf(objects);
  const [shortest, longest] = rangeOf(annealings.map(({ networkLength }) => Math.round(networkLength)));
  const isFalling = draws.some(([, energy]) => {
    const [earlier, last] = [energy.at(-1 - RECENT_SWEEPS), energy.at(-1)];
    return earlier === undefined || last === undefined || earlier - last > ENERGY_TOLERANCE * Math.abs(last);
  });
  return [
    annealings.length < 2 &&
      'With one chain, nothing shows whether another annealing would end the same way.',
    most - fewest > COUNT_TOLERANCE * most &&
      `The annealings disagree: they found from ${fewest} to ${most} circles and rectangles. The one of lowest energy is shown.`,
    longest - shortest > LENGTH_TOLERANCE * longest &&
      `The annealings disagree: their bands and lines run from ${shortest} to ${longest} pixels in all. The one of lowest energy is shown.`,
    isFalling && 'The energy is still falling, so more draws would refine the shapes.',
  ].filter((warning) => warning !== false);
}

function rangeOf(values: readonly number[]): [number, number] {
  return [Math.min(...values), Math.max(...values)];
}
