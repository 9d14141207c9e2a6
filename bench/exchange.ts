import { createDataset, type FitResult } from '../analyses/index.ts';
import { alignColumns } from '../cli/views/view.ts';
import { meanOf } from '../core/diagnostics/moments.ts';
import { summarizePosterior, type PosteriorSummary } from '../core/diagnostics/posterior.ts';
import { Rng } from '../core/random/rng.ts';
import { digits } from '../validation/check.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from '../validation/models.ts';
import { sampleHere } from '../validation/studies.ts';
import { runR } from './spatstat.ts';

const TRUTH = { beta: 100, gamma: 0.3, radius: 0.05 };
const FLOOR = 30;
const DRAWS = 5000;
/** In posterior standard deviations. The peer is credited with whichever does best. */
const STEP_SIZES = [1, 1.4, 1.9];
const SECONDS_PER_STEP_SIZE = 20;

interface Chain {
  readonly label: string;
  readonly seconds: number;
  readonly iterations: number;
  /** Of beta, and of gamma. */
  readonly posteriors: readonly Pick<PosteriorSummary, 'mean' | 'sd' | 'essBulk'>[];
}

/** Stipple's time includes its pilot, warm-up and summary. The peer is handed its start and its step's shape. */
export function benchExchange(): boolean {
  const model = modelOf(UNIT_SQUARE, TRUTH);
  const pattern = drawExactly(model, Rng.fromSeed('exchange'));
  const options = { fix: [{ parameter: 'radius', value: TRUTH.radius }], draws: DRAWS, predictions: 0 };
  const started = performance.now();
  const { result, draws } = sampleHere('fit', createDataset([{ ...pattern, window: UNIT_SQUARE }]), options);
  const ours: Chain = {
    label: `Stipple, ${(result as FitResult).exact ? 'exact' : 'approximate'}`,
    seconds: (performance.now() - started) / 1000,
    iterations: DRAWS * draws.length,
    posteriors: [0, 1].map((column) => summarizePosterior(draws.map((chain) => chain[column]))),
  };

  const factor = choleskyOfLogs(draws[0][0], draws[0][1]);
  const given = [pattern.x.length, model.closePairs(pattern), TRUTH.radius];
  const start = ours.posteriors.map(({ mean }) => mean);
  const peers = STEP_SIZES.map((size, seed): Chain => {
    const step = factor.map((entry) => size * entry);
    const printed = runR('exchange.R', [...given, ...start, ...step, SECONDS_PER_STEP_SIZE, seed]);
    const [seconds, ...values] = printed.map(Number);
    const column = (parity: number): Float64Array =>
      Float64Array.from(values.filter((_, i) => i % 2 === parity));
    const posteriors = [0, 1].map((parity) => summarizePosterior([column(parity)]));
    return { label: `R, steps of ${size} sd`, seconds, iterations: values.length / 2, posteriors };
  });

  const rate = ({ posteriors, seconds }: Chain, i: number): number => posteriors[i].essBulk / seconds;
  const ratios = [0, 1].map((i) => rate(ours, i) / Math.max(...peers.map((peer) => rate(peer, i))));
  const rows = [ours, ...peers].map((chain) => [
    chain.label,
    ...chain.posteriors.map(({ mean, sd }) => `${digits(mean, 3)} (${digits(sd, 2)})`),
    ...[chain.iterations / chain.seconds, rate(chain, 0), rate(chain, 1)].map((each) =>
      String(digits(each, 3)),
    ),
  ]);
  console.log(`\nEffective draws a second on one thread, for ${given[0]} simulated points and a known R\n`);
  console.log(
    alignColumns([['chain', 'beta (sd)', 'gamma (sd)', 'iterations/s', 'beta/s', 'gamma/s'], ...rows]),
  );
  console.log(`Ratios to R's best: ${ratios.map((each) => digits(each, 3)).join(' and ')}; target ${FLOOR}`);
  return (result as FitResult).exact && Math.min(...ratios) >= FLOOR;
}

/** The lower triangle, row by row, of the Cholesky factor of the covariance of two columns' logarithms. */
function choleskyOfLogs(...columns: Float64Array[]): number[] {
  const [a, b] = columns.map((column) => {
    const logs = column.map(Math.log);
    const mean = meanOf(logs);
    return logs.map((value) => value - mean);
  });
  const moment = (u: Float64Array, v: Float64Array): number => meanOf(u.map((value, i) => value * v[i]));
  const first = Math.sqrt(moment(a, a));
  const cross = moment(a, b) / first;
  return [first, cross, Math.sqrt(moment(b, b) - cross ** 2)];
}
