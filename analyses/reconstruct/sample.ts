import { ClosedForm } from '../../core/noise/reconstruction/closed-form.ts';
import type { Detector, Latent } from '../../core/noise/reconstruction/detector.ts';
import { concatenate } from '../../core/numeric/arrays.ts';
import type { CountDistribution } from '../../core/numeric/count-distribution.ts';
import { Rng } from '../../core/random/rng.ts';
import { cellAt, coveredAreas } from '../../core/summaries/raster.ts';
import type { Draws } from '../analysis.ts';
import { toPosterior, type Posterior } from '../results.ts';
import { readState } from '../stepping.ts';
import { matchedIn } from './engine.ts';
import type { ReconstructJob } from './plan.ts';
import type { ReconstructResult } from './results.ts';
import { fromRow, LEAST_CURVES, Tally } from './tally.ts';

/** The closed form's count distribution is listed between these tails. */
const TAIL = 1e-6;

/** The posterior, in the same terms from either method. */
export interface Sample extends Pick<ReconstructResult, 'parameters' | 'countDistribution'> {
  readonly draws: Draws;
  /** Over all chains. */
  readonly tally: Tally;
  readonly curves: readonly Float64Array[];
  readonly patterns: readonly Latent[];
  readonly matchProbability: Float64Array;
  /** For each cell of the tally's raster, the expected points and the area that they are spread over. */
  readonly masses: Record<'matched' | 'missed', { points: Float64Array; areas: Float64Array }>;
}

export function sampleFromChains(
  job: ReconstructJob,
  { observed }: Detector,
  draws: Draws,
  states: readonly Uint8Array[],
): Sample {
  const tally = new Tally(job, observed, job.options.chains);
  const kept = states.map((state) => {
    const { curves, patterns } = tally.read(readState(state).next);
    return { curves: curves.rows, patterns: patterns.rows };
  });
  const perDraw = (sums: Float64Array): Float64Array => sums.map((total) => total / tally.draws);
  const areas = coveredAreas(tally.raster, observed.window);
  const [counts, matched] = [0, 1].map((column) => draws.map((chain) => chain[column]));
  // The chains take turns, latest first.
  const turns = kept.flatMap(({ patterns }) =>
    patterns.map((row, k) => ({ row, turn: patterns.length - k })),
  );
  return {
    draws,
    tally,
    curves: kept.flatMap(({ curves }) => curves),
    patterns: turns
      .sort((a, b) => a.turn - b.turn)
      .slice(0, job.options.patterns)
      .map(({ row }) => fromRow(row)),
    parameters: { count: toCountPosterior(counts), matched: toCountPosterior(matched) },
    countDistribution: histogramOf(concatenate(counts).sort()),
    matchProbability: perDraw(tally.sums.real),
    masses: {
      matched: { points: perDraw(tally.sums.matched), areas },
      missed: { points: perDraw(tally.sums.missed), areas },
    },
  };
}

/** Counts, probabilities and intensities are exact. The rest comes from exact independent draws. */
export function sampleInClosedForm(job: ReconstructJob, detector: Detector): Sample {
  const { options, plan } = job;
  const exact = new ClosedForm(detector, plan.prior.flat ? undefined : plan.prior.beta);
  const tally = new Tally({ ...job, options: { ...options, patterns: 0 } }, detector.observed, 1);
  const rng = Rng.fromSeed(options.seed, 'closed form');
  const patterns: Latent[] = [];
  const total = Math.max(options.draws ?? 2 * LEAST_CURVES - 1, options.patterns);
  const [counts, matchedCounts] = [new Float64Array(total), new Float64Array(total)];
  for (let draw = 0; draw < total; draw++) {
    const latent = exact.draw(rng);
    tally.add(latent);
    [counts[draw], matchedCounts[draw]] = [latent.x.length, matchedIn(latent)];
    if (draw < options.patterns) patterns.push(latent);
  }

  const { raster } = tally;
  const areas = coveredAreas(raster, detector.observed.window);
  const [matched, missed, nodeAreas] = Array.from({ length: 3 }, () => new Float64Array(areas.length));
  exact.depositIntensity(
    (x, y, mass) => (matched[cellAt(raster, x, y)] += mass),
    (x, y, mass, area) => {
      missed[cellAt(raster, x, y)] += mass;
      nodeAreas[cellAt(raster, x, y)] += area;
    },
  );
  const [first, last] = [exact.count.quantile(TAIL), exact.count.quantile(1 - TAIL)];
  const listed = Array.from({ length: last - first + 1 }, (_, k) => first + k);
  return {
    draws: [[counts, matchedCounts]],
    tally,
    curves: tally.curves.rows,
    patterns,
    parameters: { count: posteriorOf(exact.count), matched: posteriorOf(exact.matched) },
    countDistribution: {
      count: listed,
      probability: listed.map((count) => exact.count.probabilities[count - exact.count.first]),
    },
    matchProbability: exact.matchProbability,
    masses: { matched: { points: matched, areas }, missed: { points: missed, areas: nodeAreas } },
  };
}

function toCountPosterior(chains: readonly Float64Array[]): Posterior {
  const posterior = toPosterior(chains);
  const [median, q025, q975] = [posterior.median, posterior.q025, posterior.q975].map(Math.round);
  return { ...posterior, median, q025, q975 };
}

function posteriorOf(counts: CountDistribution): Posterior {
  const [median, q025, q975] = [0.5, 0.025, 0.975].map((share) => counts.quantile(share));
  return {
    mean: counts.mean,
    sd: Math.sqrt(counts.variance),
    median,
    q025,
    q975,
    rhat: null,
    essBulk: null,
    essTail: null,
    mcse: 0,
  };
}

function histogramOf(sorted: Float64Array): Sample['countDistribution'] {
  const first = sorted[0];
  const tallies = new Array<number>(sorted[sorted.length - 1] - first + 1).fill(0);
  for (const count of sorted) tallies[count - first]++;
  return {
    count: tallies.map((_, k) => first + k),
    probability: tallies.map((times) => times / sorted.length),
  };
}
