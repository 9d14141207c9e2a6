import type { Point } from '../../geometry/points.ts';
import { clamp } from '../../numeric/special.ts';
import { UNMATCHED, type Matching } from '../factors.ts';
import { growCircles } from '../matchings/growing-circles.ts';
import type { Pairs } from '../matchings/summation.ts';
import type { Noise } from '../model.ts';
import type { Training } from '../training.ts';
import { MAX_CORRELATION, resolutionOf } from './axes.ts';

/** With fewer pairs the best normal distribution is degenerate. */
const LEAST_PAIRS = 3;

/** The starting procedure of Lund and Rudemo (2000, section 4.5). */
export class Start {
  /** For each number of pairs from 0, the most that its term (their eq. 5) can be, less the area, as a logarithm. */
  readonly heights: number[] = [];
  /** Numbers of pairs, from the highest term down. */
  readonly ranking: number[];
  /** The parameters of the highest. */
  readonly noise: Noise;
  private readonly pairs: Pairs;

  constructor(
    private readonly training: Training,
    offset: Point = { x: 0, y: 0 },
  ) {
    const { truth, observed, spacing } = training;
    const pairs = (this.pairs = growCircles(truth, observed, spacing, offset));
    const leastSd = resolutionOf(training);
    const least = Math.min(LEAST_PAIRS, pairs.truth.length);
    const moments: Moments = { count: 0, x: 0, y: 0, xx: 0, yy: 0, xy: 0 };
    let best = bestFor(training, moments, leastSd);
    this.heights.push(best.height);
    pairs.truth.forEach((i, k) => {
      const j = pairs.observed[k];
      addTo(moments, observed.x[j] - truth.x[i], observed.y[j] - truth.y[i]);
      const fit = bestFor(training, moments, leastSd);
      this.heights.push(fit.height);
      if (k < least || fit.height > best.height) best = fit;
    });
    this.noise = best.noise;
    this.ranking = [...this.heights.keys()].slice(least).sort((a, b) => this.heights[b] - this.heights[a]);
  }

  /** How much better the highest term is than having no pairs, as a logarithm. */
  get evidence(): number {
    return this.heights[this.ranking[0]] - this.heights[0];
  }

  /** Of the first `count` pairs. */
  matching(count: number): Matching {
    const matching = new Int32Array(this.training.truth.count).fill(UNMATCHED);
    for (let k = 0; k < count; k++) matching[this.pairs.truth[k]] = this.pairs.observed[k];
    return matching;
  }
}

/** Means, and sums of squares and products about them. */
type Moments = Record<'count' | 'x' | 'y' | 'xx' | 'yy' | 'xy', number>;

function addTo(moments: Moments, x: number, y: number): void {
  const [dx, dy] = [x - moments.x, y - moments.y];
  moments.x += dx / ++moments.count;
  moments.y += dy / moments.count;
  moments.xx += dx * (x - moments.x);
  moments.yy += dy * (y - moments.y);
  moments.xy += dx * (y - moments.y);
}

function bestFor(training: Training, moments: Moments, leastSd: number): { noise: Noise; height: number } {
  const { truth, observed, area, spacing, trends } = training;
  const { count, x: mu1, y: mu2, xx, yy, xy } = moments;
  const [missed, ghosts] = [truth.count - count, observed.count - count];
  const [p, lambda] = [count / truth.count, ghosts / area];
  const sdOf = (squares: number): number =>
    count === 0 ? spacing : Math.max(leastSd, Math.sqrt(squares / count));
  const [sigma1, sigma2] = [sdOf(xx), sdOf(yy)];
  const [uu, vv, uv] = [xx / sigma1 ** 2, yy / sigma2 ** 2, xy / (sigma1 * sigma2)];
  const rho = count < LEAST_PAIRS ? 0 : clamp(uv / count, -MAX_CORRELATION, MAX_CORRELATION);
  const slack = 1 - rho * rho;
  const timesLog = (times: number, value: number): number => (times === 0 ? 0 : times * Math.log(value));
  const height =
    timesLog(count, p / (2 * Math.PI * sigma1 * sigma2 * Math.sqrt(slack))) -
    (uu - 2 * rho * uv + vv) / (2 * slack) +
    timesLog(missed, 1 - p) +
    timesLog(ghosts, lambda / Math.E);
  return { noise: { p, lambda, mu1, mu2, sigma1, sigma2, rho, nu: 0, tau: 0, trends }, height };
}
