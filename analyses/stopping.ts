import { essBulk, rhat } from '../core/diagnostics/convergence.ts';
import { clamp } from '../core/numeric/special.ts';
import type { Column, Draws, Schedule } from './analysis.ts';

export const MAX_RHAT = 1.01;
export const MIN_ESS = 400;

/** Over all chains. Fewer could hardly reach the effective size. */
const FIRST_REVIEW_DRAWS = 1200;

/** Kept draws per chain: where the next review is, and where the run is expected to end. */
export interface Target {
  readonly draws: number;
  readonly forecast: number;
}

export function hasConverged(diagnostics: { rhat: number | null; essBulk: number | null }): boolean {
  return (diagnostics.rhat ?? NaN) < MAX_RHAT && (diagnostics.essBulk ?? NaN) >= MIN_ESS;
}

export function firstTarget({ chains, draws, maxDraws }: Schedule): Target {
  if (draws !== undefined) return { draws, forecast: draws };
  const first = Math.max(100, Math.ceil(FIRST_REVIEW_DRAWS / chains));
  return { draws: Math.min(first, maxDraws), forecast: Math.min(2 * first, maxDraws) };
}

/** Undefined when the run is done. It depends on the draws alone, never on a clock, so every replay stops alike. */
export function nextTarget(schedule: Schedule, columns: readonly Column[], draws: Draws): Target | undefined {
  const done = drawCount(draws);
  if (schedule.draws !== undefined || done >= schedule.maxDraws) return undefined;

  const lagging = columns
    .map((column, place) => ({ ...column, chains: draws.map((chain) => chain[place]) }))
    .filter(({ monitored, isCount, chains }) => monitored && !(isCount && isCertain(chains)))
    .map(({ chains }) => ({ rhat: rhat(chains), essBulk: essBulk(chains) }))
    .filter((diagnostics) => !hasConverged(diagnostics));
  if (lagging.length === 0) return undefined;

  // The effective size grows in proportion to the draws, and R-hat - 1 shrinks so. A stuck chain gives NaN.
  const shortfall = Math.max(
    ...lagging.map((d) => Math.max(MIN_ESS / d.essBulk, (d.rhat - 1) / (MAX_RHAT - 1))),
  );
  const growth = Math.max(1.25, 1.1 * shortfall) || Infinity;
  const grown = (factor: number): number => clamp(Math.ceil(done * factor), done + 1, schedule.maxDraws);
  return { draws: grown(Math.min(growth, 2)), forecast: grown(growth) };
}

function isCertain(chains: readonly Float64Array[]): boolean {
  return chains.every((chain) => chain.every((value) => value === chains[0][0]));
}

/** Kept draws per chain. */
export function drawCount(draws: Draws): number {
  return draws.at(0)?.at(0)?.length ?? 0;
}
