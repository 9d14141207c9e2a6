import { Factors, UNMATCHED, type Matching } from '../../core/noise/factors.ts';
import { GatedSum } from '../../core/noise/matchings/gated-sum.ts';
import { gatingBound } from '../../core/noise/matchings/gating-bound.ts';
import { LeadingTerms } from '../../core/noise/matchings/leading-terms.ts';
import type { Sum } from '../../core/noise/matchings/summation.ts';
import type { Training } from '../../core/noise/training.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { orNull } from '../results.ts';
import type { Maximum } from './maximum.ts';
import type { CalibrateResult, MatchedPair } from './results.ts';

const LEAST_LISTED = 0.01;
/** A smaller term may exist only because a rate of 0 is computed a hair above it. */
const LEAST_RATIO = 1e-7;

/** The probability of each pair, by its `pairKey`. */
export type PairProbabilities = ReadonlyMap<number, number>;

export function pairKey({ observed }: Training, i: number, j: number): number {
  return i * observed.count + j;
}

/** What the sum over all matchings says at the estimate, whichever sum was maximised. */
export class Matchings {
  readonly factors: Factors;
  readonly total: Sum;
  readonly probabilities: PairProbabilities;
  readonly summation: CalibrateResult['summation'];
  readonly terms: CalibrateResult['terms'];
  private readonly best: Matching;

  constructor({ fit: { training, noise, summation } }: Maximum, termCount: number) {
    const factors = (this.factors = new Factors(training, noise));
    const gated = summation instanceof GatedSum ? summation : new GatedSum(factors);
    const { logGain, paired } = (this.total = gated.sum(factors));
    const { truth, observed } = gated.pairs;
    this.probabilities = new Map(
      gated.kept.map((e) => [pairKey(training, truth[e], observed[e]), paired[e]]),
    );
    this.summation = {
      gate: gated.gate,
      candidates: gated.kept.length,
      exactClusters: gated.exactSizes.length,
      crowdedClusters: gated.crowdedSizes.length,
      largestCluster: [...gated.exactSizes, ...gated.crowdedSizes].reduce((a, b) => Math.max(a, b), 0),
      gatingBound: orNull(gatingBound(gated, factors)),
    };

    // No two pairs that are each more probable than not can share a point.
    const probable = new Int32Array(training.truth.count).fill(UNMATCHED);
    for (const e of gated.kept) if (paired[e] > 0.501) probable[truth[e]] = observed[e];
    const leading =
      summation instanceof LeadingTerms
        ? summation
        : new LeadingTerms([probable], termCount).adaptedTo(factors);
    const terms = leading
      .terms(factors)
      .filter((term, _, [first]) => term.logGain - first.logGain > Math.log(LEAST_RATIO));
    this.best = terms[0].matching;
    this.terms = terms.map((term) => ({
      ratio: Math.exp(term.logGain - terms[0].logGain),
      probability: Math.min(1, Math.exp(term.logGain - logGain)),
      pairs: term.matching.filter((j) => j !== UNMATCHED).length,
      changed: term.matching.filter((j, i) => j !== this.best[i]).length,
    }));
  }

  pairsWith(
    probabilities: PairProbabilities,
  ): Pick<CalibrateResult, 'pairs' | 'otherPairs' | 'expectedPairs'> {
    const { training } = this.factors;
    const { plots, truth, observed } = training;
    const pairOf = (i: number, j: number): MatchedPair => {
      const plot = truth.plot[i];
      const [own, other] = [i - truth.starts[plot], j - observed.starts[plot]];
      const [dx, dy] = (['x', 'y'] as const).map(
        (axis) => plots[plot].observed[axis][other] - plots[plot].truth[axis][own],
      );
      const probability = Math.min(1, probabilities.get(pairKey(training, i, j)) ?? 0);
      return { plot, truth: own, observed: other, dx, dy, probability };
    };
    const listed = [...probabilities]
      .filter(([, probability]) => probability >= LEAST_LISTED)
      .sort(([a], [b]) => a - b);
    return {
      pairs: Array.from(this.best).flatMap((j, i) => (j === UNMATCHED ? [] : [pairOf(i, j)])),
      otherPairs: listed.flatMap(([key]) => {
        const [i, j] = [Math.floor(key / observed.count), key % observed.count];
        return this.best[i] === j ? [] : [pairOf(i, j)];
      }),
      expectedPairs: sum(probabilities.values()),
    };
  }
}
