import { norm, type Point } from '../../geometry/points.ts';
import { clamp } from '../../numeric/special.ts';
import { UNMATCHED, type Matching } from '../factors.ts';
import { growCircles } from '../matchings/growing-circles.ts';
import type { Pairs } from '../matchings/summation.ts';
import type { Noise } from '../model.ts';
import type { Training } from '../training.ts';
import { MAX_CORRELATION, resolutionOf } from './axes.ts';

/** With fewer pairs the best normal distribution is degenerate. */
const LEAST_PAIRS = 3;
/** A few pairs that are close by chance can gain nearly this much, as a logarithm. */
const CHANCE_EVIDENCE = 30;
/** The share of the pairs in the second guess. The last ones to form are mostly wrong. */
const MOST = 0.6;

/** The starting procedure of Lund and Rudemo (2000, section 4.5). */
export class Start {
  /** For each number of pairs from 0, the most that its term (their eq. 5) can be, less the area, as a logarithm. */
  readonly heights: number[] = [];
  /** Numbers of pairs, from the highest term down. */
  readonly ranking: number[];
  /** The parameters of the highest. */
  readonly noise: Noise;
  /**
   * `noise`, and then wider displacements if its term is unconvincing. No one term is large when the matching is in
   * doubt, so the sum over all may peak far from the highest. Fit from each, and keep the best.
   */
  readonly guesses: readonly Noise[];
  private readonly pairs: Pairs;

  constructor(
    private readonly training: Training,
    offset: Point = { x: 0, y: 0 },
    leastSd = resolutionOf(training),
  ) {
    const { truth, observed } = training;
    const pairs = (this.pairs = circlesByPlot(training, offset));
    const least = Math.min(LEAST_PAIRS, pairs.truth.length);
    const moments: Moments = { count: 0, x: 0, y: 0, xx: 0, yy: 0, xy: 0 };
    let best = bestFor(training, moments, leastSd);
    const most = Math.ceil(MOST * pairs.truth.length);
    let wide = best;
    this.heights.push(best.height);
    pairs.truth.forEach((i, k) => {
      const j = pairs.observed[k];
      addTo(moments, observed.x[j] - truth.x[i], observed.y[j] - truth.y[i]);
      const fit = bestFor(training, moments, leastSd);
      this.heights.push(fit.height);
      if (k < least || fit.height > best.height) best = fit;
      if (k < most) wide = fit;
    });
    this.noise = best.noise;
    this.ranking = [...this.heights.keys()].slice(least).sort((a, b) => this.heights[b] - this.heights[a]);
    const [count] = this.ranking;
    const inDoubt = count < most && this.evidence < Math.max(CHANCE_EVIDENCE, count);
    this.guesses = inDoubt ? [best.noise, wide.noise] : [best.noise];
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

/** No circle reaches into another plot. The pairs of all plots are in order of length. */
function circlesByPlot({ truth, observed, plots, spacing }: Training, offset: Point): Pairs {
  const found = plots.flatMap((plot, k) => {
    const pairs = growCircles(plot.truth, plot.observed, spacing, offset);
    return pairs.truth.map((own, e) => {
      const [i, j] = [truth.starts[k] + own, observed.starts[k] + pairs.observed[e]];
      return {
        i,
        j,
        length: norm(observed.x[j] - truth.x[i] - offset.x, observed.y[j] - truth.y[i] - offset.y),
      };
    });
  });
  if (plots.length > 1) found.sort((a, b) => a.length - b.length);
  return { truth: found.map(({ i }) => i), observed: found.map(({ j }) => j) };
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
  // The floor holds in every direction, as rounded displacements can line up on a diagonal too.
  const room = Math.sqrt((1 - (leastSd / sigma1) ** 2) * (1 - (leastSd / sigma2) ** 2));
  const strongest = Math.min(room, MAX_CORRELATION);
  const rho = count < LEAST_PAIRS ? 0 : clamp(uv / count, -strongest, strongest);
  const slack = 1 - rho * rho;
  const timesLog = (times: number, value: number): number => (times === 0 ? 0 : times * Math.log(value));
  const height =
    timesLog(count, p / (2 * Math.PI * sigma1 * sigma2 * Math.sqrt(slack))) -
    (uu - 2 * rho * uv + vv) / (2 * slack) +
    timesLog(missed, 1 - p) +
    timesLog(ghosts, lambda / Math.E);
  return { noise: { p, lambda, mu1, mu2, sigma1, sigma2, rho, nu: 0, tau: 0, trends }, height };
}
