import type { Factors } from '../factors.ts';

/** Pair e joins true point `truth[e]` and observed point `observed[e]`. */
export interface Pairs {
  readonly truth: readonly number[];
  readonly observed: readonly number[];
}

/** A sum of the likelihood's terms, and what it says about the matching. */
export interface Sum {
  /** The sum over the term with no pairs, as a logarithm. */
  readonly logGain: number;
  /** The probability that each node is single, and of each of the summation's pairs. */
  readonly single: Float64Array;
  readonly paired: Float64Array;
  /** About how far `logGain` would move if it were summed again, which only an unsettled iteration does. */
  readonly creep?: number;
}

/** A choice of the matchings to sum over. */
export interface Summation {
  readonly pairs: Pairs;
  sum(factors: Factors): Sum;
  /** A better choice for these parameters; or itself, if there is none. */
  adaptedTo(factors: Factors): Summation;
}

export function logOddsOf({ truth, observed }: Pairs, factors: Factors): Float64Array {
  const logOdds = new Float64Array(truth.length);
  for (let e = 0; e < truth.length; e++) logOdds[e] = factors.logOdds(truth[e], observed[e]);
  return logOdds;
}
