import { quantileOfSorted } from '../diagnostics/quantile.ts';
import type { Candidate } from './candidates.ts';
import { typical, type Trial } from './trial.ts';

/** The quantile of the steps that stands for the plainest objects, and the share of that below which a shape is faint. */
const PLAINEST = 0.98;
const FAINT = 0.45;
const VAGUE_MISFIT = 0.45;
const FEWEST_BLOTCHES = 5;
/** The blotches' step is this multiple of this quantile of their steps. */
const HEADROOM = 1.25;
const BLOTCH_QUANTILE = 0.9;

/**
 * The step that a textured background makes by chance, or 0 if there is no sign of one. Texture gives faint, vague
 * blotches of both polarities, so those of the other polarity show how strong they come.
 */
export function backgroundStep(trial: Trial, opposite: () => Trial): number {
  if (trial.chosen.length === 0) return 0;
  const limit = FAINT * typical(trial, ({ step }) => step, PLAINEST);
  const isFaint = ({ step }: Candidate): boolean => step < limit;
  const faint = trial.chosen.filter(isFaint);
  const vague = faint.filter(({ misfit }) => misfit > VAGUE_MISFIT).length;
  if (vague < Math.max(FEWEST_BLOTCHES, faint.length / 2)) return 0;
  const steps = Float64Array.from(opposite().chosen.filter(isFaint), ({ step }) => step).sort();
  return 2 * steps.length < vague ? 0 : Math.min(limit, HEADROOM * quantileOfSorted(steps, BLOTCH_QUANTILE));
}
