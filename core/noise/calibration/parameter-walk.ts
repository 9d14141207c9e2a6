import type { Rng } from '../../random/rng.ts';
import { Factors, type Matching } from '../factors.ts';
import { toVector, withVector } from '../model.ts';
import type { Axis } from './axes.ts';

const TARGET_ACCEPTANCE = 0.44;
const ADAPTATION_RATE = 0.1;

export interface Walk {
  readonly axes: readonly Axis[];
  /** Each axis's step, which adapts in place while `warmingUp`. */
  readonly steps: number[];
  /** Within the axes' limits; without it, the prior is uniform there. */
  readonly logPrior?: (vector: readonly number[]) => number;
}

/** One Metropolis step along each axis, given the matching. */
export function walkParameters(
  start: Factors,
  matching: Matching,
  { axes, steps, logPrior }: Walk,
  rng: Rng,
  warmingUp: boolean,
): Factors {
  const heightOf = (factors: Factors): number =>
    factors.logEmpty + factors.logGain(matching) + (logPrior?.(toVector(factors.given)) ?? 0);
  let [current, height] = [start, heightOf(start)];
  axes.forEach(({ places, lower, upper }, k) => {
    const vector = toVector(current.given);
    const value = vector[places[0]] + steps[k] * rng.normal();
    for (const place of places) vector[place] = value;
    const allowed = value >= lower && value <= upper;
    const proposed = allowed ? new Factors(start.training, withVector(start.given, vector)) : undefined;
    const proposedHeight = proposed ? heightOf(proposed) : -Infinity;
    const accepted = proposed !== undefined && rng.accepts(proposedHeight - height);
    if (accepted) [current, height] = [proposed, proposedHeight];
    if (warmingUp) steps[k] *= Math.exp(ADAPTATION_RATE * (Number(accepted) - TARGET_ACCEPTANCE));
  });
  return current;
}
