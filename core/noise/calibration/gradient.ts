import type { NearestEdge } from '../../geometry/nearest-edge.ts';
import { normalDensity } from '../../numeric/tails.ts';
import type { Displacement } from '../displacement.ts';
import type { Factors } from '../factors.ts';
import type { Pairs, Sum } from '../matchings/summation.ts';
import { FIRST_TREND, LAMBDA, MU1, MU2, NU, P, RHO, SIGMA1, SIGMA2, TAU } from '../model.ts';

/**
 * The log likelihood's gradient, in the order of `toVector`. By Fisher's identity it is that of each log factor,
 * weighted by the probability that the factor is in the term.
 */
export function gradientOf(
  factors: Factors,
  pairs: Pairs,
  { single, paired }: Sum,
  clustered: boolean,
): number[] {
  const gradient = new Array<number>(FIRST_TREND + factors.noise.trends.length).fill(0);
  addPairs(gradient, factors, pairs, paired);
  addTruth(gradient, factors, single);
  addGhosts(gradient, factors, single);
  if (clustered) addOffspring(gradient, factors, single);
  return gradient;
}

function addPairs(
  gradient: number[],
  { noise, training }: Factors,
  pairs: Pairs,
  paired: Float64Array,
): void {
  const { truth, observed } = training;
  const { mu1, mu2, sigma1, sigma2, rho } = noise;
  let [count, u, v, uu, vv, uv] = [0, 0, 0, 0, 0, 0];
  for (let e = 0; e < paired.length; e++) {
    const share = paired[e];
    const a = (observed.x[pairs.observed[e]] - truth.x[pairs.truth[e]] - mu1) / sigma1;
    const b = (observed.y[pairs.observed[e]] - truth.y[pairs.truth[e]] - mu2) / sigma2;
    count += share;
    u += share * a;
    v += share * b;
    uu += share * a * a;
    vv += share * b * b;
    uv += share * a * b;
  }
  const slack = 1 - rho * rho;
  gradient[MU1] += (u - rho * v) / (slack * sigma1);
  gradient[MU2] += (v - rho * u) / (slack * sigma2);
  gradient[SIGMA1] += ((uu - rho * uv) / slack - count) / sigma1;
  gradient[SIGMA2] += ((vv - rho * uv) / slack - count) / sigma2;
  gradient[RHO] += (rho * count + uv - (rho * (uu - 2 * rho * uv + vv)) / slack) / slack;
}

function addTruth(gradient: number[], factors: Factors, single: Float64Array): void {
  const { noise, training, displacement, detection, censoring, logSingle } = factors;
  const { p, sigma1, sigma2, rho, trends } = noise;
  for (let i = 0; i < detection.length; i++) {
    const perMiss = single[i] * Math.exp(-logSingle[i]);
    const byLogOdds = (1 - detection[i]) * (1 - single[i] - perMiss * detection[i] * (1 - censoring[i]));
    gradient[P] += byLogOdds / (p * (1 - p));
    for (let t = 0; t < trends.length; t++)
      if (trends[t].rate === 'detection') gradient[FIRST_TREND + t] += byLogOdds * training.covariates[t][i];

    if (censoring[i] === 0) continue;
    const edge = training.edges[i];
    const byVariance = addCrossing(gradient, displacement, edge, perMiss * detection[i]);
    const [a, b] = [edge.normalX * sigma1, edge.normalY * sigma2];
    gradient[SIGMA1] += 2 * byVariance * edge.normalX * (a + rho * b);
    gradient[SIGMA2] += 2 * byVariance * edge.normalY * (b + rho * a);
    gradient[RHO] += 2 * byVariance * a * b;
  }
}

function addGhosts(gradient: number[], factors: Factors, single: Float64Array): void {
  const { noise, training, ghostTilts, nodeTilts, logSingle } = factors;
  const { truth, nodes, covariates } = training;
  const add = (byLambda: number, values: readonly Float64Array[], k: number): void => {
    gradient[LAMBDA] += byLambda;
    for (let t = 0; t < noise.trends.length; t++)
      if (noise.trends[t].rate === 'ghosts')
        gradient[FIRST_TREND + t] += noise.lambda * byLambda * values[t][k];
  };
  ghostTilts.forEach((tilt, j) =>
    add(tilt * single[truth.count + j] * Math.exp(-logSingle[truth.count + j]), covariates, j),
  );
  nodeTilts.forEach((tilt, k) => add(-tilt * nodes.areas[k], nodes.covariates, k));
}

function addOffspring(gradient: number[], factors: Factors, single: Float64Array): void {
  const { noise, training, scatter, logSingle } = factors;
  const { nu, tau } = noise;
  const { truth, observed, edges } = training;
  for (let j = 0; j < observed.count; j++) {
    const perRate = single[truth.count + j] * Math.exp(-logSingle[truth.count + j]);
    factors.forEachParent(j, (density, dx, dy) => {
      const weight = (perRate * nu * density) / tau ** 2;
      gradient[NU] += perRate * density;
      gradient[MU1] += weight * dx;
      gradient[MU2] += weight * dy;
      gradient[TAU] += weight * ((dx * dx + dy * dy) / tau - 2 * tau);
    });
  }
  gradient[NU] -= truth.count;
  for (const edge of edges) {
    gradient[NU] += scatter.crossing(edge);
    gradient[TAU] += 2 * tau * addCrossing(gradient, scatter, edge, nu);
  }
}

/** Adds `weight` times the crossing probability's slope in the mean, and returns that in the variance across. */
function addCrossing(gradient: number[], spread: Displacement, edge: NearestEdge, weight: number): number {
  const [score, sd] = [spread.scoreOf(edge), spread.sdAcross(edge)];
  const byMean = (weight * normalDensity(score)) / sd;
  gradient[MU1] += byMean * edge.normalX;
  gradient[MU2] += byMean * edge.normalY;
  return (byMean * score) / (2 * sd);
}
