import { NORMAL_REACH } from '../numeric/tails.ts';
import { Displacement } from './displacement.ts';
import { insideLimits, type Noise, type Trend } from './model.ts';
import { tiltFrom } from './rates.ts';
import type { Training } from './training.ts';

/** For each true point, the observed point that it became, or UNMATCHED. */
export type Matching = Int32Array;
export const UNMATCHED = -1;

/**
 * The factors of the likelihood's terms (Lund and Rudemo 2000, Theorem 1) at given parameters. A matching's term has
 * one for each pair and one for each point left single. True point i is node i, and observed point j is node m + j.
 */
export class Factors {
  /** The given parameters, a hair inside their limits. */
  readonly noise: Noise;
  readonly displacement: Displacement;
  readonly scatter: Displacement;
  /** For each true point: the probability of detection, and of then being lost over the boundary. */
  readonly detection: Float64Array;
  readonly censoring: Float64Array;
  /** What the trends multiply the ghost rate by, at each observed point and each node of the quadrature. */
  readonly ghostTilts: Float64Array;
  readonly nodeTilts: Float64Array;
  /** For each node: a true point's probability of going unseen, or the ghost rate at an observed one. */
  readonly logSingle: Float64Array;
  /** The term with no pairs, relative to the Poisson process of unit rate, less the total area. */
  readonly logEmpty: number;
  private readonly logDetection: Float64Array;

  constructor(
    readonly training: Training,
    readonly given: Noise,
  ) {
    const { truth, observed, edges, nodes, covariates } = training;
    const noise = (this.noise = insideLimits(given, training.spacing));
    const { p, lambda, nu } = noise;
    this.displacement = new Displacement(noise);
    this.scatter = Displacement.ofOffspring(noise);
    this.detection = tilts(noise, 'detection', covariates, truth.count);
    this.ghostTilts = tilts(noise, 'ghosts', covariates, observed.count);
    this.nodeTilts = tilts(noise, 'ghosts', nodes.covariates, nodes.areas.length);
    this.censoring = new Float64Array(truth.count);
    this.logDetection = new Float64Array(truth.count);
    this.logSingle = new Float64Array(truth.count + observed.count);

    let logEmpty = 0;
    const [logOfSeen, logOfSingle] = [repeatedLog(), repeatedLog()];
    const reach = this.displacement.reach(NORMAL_REACH);
    for (let i = 0; i < truth.count; i++) {
      // The odds stay apart, as one minus a probability near 1 has few digits.
      const odds = p * this.detection[i];
      const nearEdge = i < edges.length && edges[i].distance < reach;
      this.censoring[i] = nearEdge ? this.displacement.crossing(edges[i]) : 0;
      this.detection[i] = odds / (1 - p + odds);
      this.logDetection[i] = logOfSeen(this.detection[i]);
      logEmpty += this.logSingle[i] = logOfSingle((1 - p + odds * this.censoring[i]) / (1 - p + odds));
      if (nu > 0) logEmpty -= nu * (i < edges.length ? 1 - this.scatter.crossing(edges[i]) : 1);
    }
    for (let j = 0; j < observed.count; j++) {
      let rate = lambda * this.ghostTilts[j];
      if (nu > 0) this.forEachParent(j, (density) => (rate += nu * density));
      logEmpty += this.logSingle[truth.count + j] = logOfSingle(rate);
    }
    for (let k = 0; k < nodes.areas.length; k++) logEmpty -= lambda * nodes.areas[k] * this.nodeTilts[k];
    this.logEmpty = logEmpty;
  }

  /** What pairing true point i with observed point j multiplies a term by, as a logarithm. */
  logOdds(i: number, j: number): number {
    const { truth, observed } = this.training;
    if (truth.plot[i] !== observed.plot[j]) return -Infinity;
    const logDensity = this.displacement.logDensity(observed.x[j] - truth.x[i], observed.y[j] - truth.y[i]);
    return this.logDetection[i] + logDensity - this.logSingle[i] - this.logSingle[truth.count + j];
  }

  /** The matching's term over that of the empty one, as a logarithm. */
  logGain(matching: Matching): number {
    let total = 0;
    for (let i = 0; i < matching.length; i++)
      if (matching[i] !== UNMATCHED) total += this.logOdds(i, matching[i]);
    return total;
  }

  /** Visits the true points that could have scattered a ghost to observed point j, which is (dx, dy) off centre. */
  forEachParent(j: number, visit: (density: number, dx: number, dy: number) => void): void {
    const { truth, observed } = this.training;
    const { mu1, mu2, tau } = this.noise;
    const [x, y] = [observed.x[j] - mu1, observed.y[j] - mu2];
    truth.index().forEachWithin(x, y, NORMAL_REACH * tau, (i, squared) => {
      if (truth.plot[i] !== observed.plot[j]) return;
      visit(Math.exp(this.scatter.logDensityAt(squared / tau ** 2)), x - truth.x[i], y - truth.y[i]);
    });
  }
}

function tilts(
  { trends }: Noise,
  rate: Trend['rate'],
  covariates: readonly Float64Array[],
  count: number,
): Float64Array {
  const logs = new Float64Array(count);
  if (trends.every((trend) => trend.rate !== rate)) return logs.fill(1);
  trends.forEach((trend, t) => {
    if (trend.rate === rate) for (let k = 0; k < count; k++) logs[k] += trend.coefficient * covariates[t][k];
  });
  return logs.map(tiltFrom);
}

/** Most points have the same factor as the one before. */
function repeatedLog(): (value: number) => number {
  const last = { value: NaN, log: NaN };
  return (value) => (value === last.value ? last.log : (last.log = Math.log((last.value = value))));
}
