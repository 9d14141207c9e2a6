import type { Factors } from '../factors.ts';
import { forEachInGate, groupedBy } from './candidates.ts';
import type { GatedSum } from './gated-sum.ts';
import { logOddsOf } from './summation.ts';

/** In standard deviations. Every true point beyond it is counted as if it were at it. */
const HORIZON = 13;

/**
 * The most by which the pairs outside the gate could raise the log likelihood; NaN if a cluster was approximated.
 *
 * Such a pair needs its observed point to be single among the kept pairs, and those events are negatively correlated
 * (Heilmann and Lieb 1972). So the full sum is at most the gated one times the product, over the observed points, of
 * 1 + P(single) x (the odds of its omitted pairs). That is loose if true points are hardly ever missed; but what is
 * omitted only grows with their chance of being missed, so the bound is taken with that chance raised.
 */
export function gatingBound(gated: GatedSum, factors: Factors): number {
  if (gated.crowdedSizes.length > 0) return NaN;
  const { training, displacement, logSingle } = factors;
  const { truth, observed } = training;
  const logLeastMiss = -Math.log(2 * truth.count);
  const raise = logSingle.slice(0, truth.count).map((logMiss) => Math.max(0, logLeastMiss - logMiss));
  const logOdds = logOddsOf(gated.pairs, factors).map((value, e) => value - raise[gated.pairs.truth[e]]);
  const raised = gated.sumOver(logOdds, logSingle.length);
  const logGrowth = raise.reduce(
    (total, value) => total + value,
    raised.logGain - gated.sum(factors).logGain,
  );

  const keptAt = groupedBy(gated.kept, (e) => gated.pairs.observed[e]);
  const logBeyond = Math.log(truth.count) + displacement.logDensityAt(HORIZON ** 2) - logLeastMiss;
  let logProduct = 0;
  for (let j = 0; j < observed.count; j++) {
    const kept = keptAt.get(j)?.map((e) => gated.pairs.truth[e]) ?? [];
    let omitted = Math.exp(logBeyond - logSingle[truth.count + j]);
    forEachInGate(training, displacement, HORIZON, j, (i) => {
      if (!kept.includes(i)) omitted += Math.exp(factors.logOdds(i, j) - raise[i]);
    });
    logProduct += Math.log1p(raised.single[truth.count + j] * omitted);
  }
  // Formed as a logarithm, as either factor may overflow.
  const logShare = logGrowth + logProduct + Math.log(-Math.expm1(-logProduct));
  return Math.max(0, logShare) + Math.log1p(Math.exp(-Math.abs(logShare)));
}
