import type { CountResult, ReconstructResult } from '../analyses/index.ts';
import { toPatterns } from '../core/dataset.ts';
import { sum } from '../core/numeric/arrays.ts';
import { summaryFunctions } from '../core/summaries/summary-functions.ts';
import { digits, meanWithError, percent, type Finding } from './check.ts';
import { inParallel } from './parallel.ts';
import { calibrated, noiseFrom, simulateSpruce, SPRUCE_AREA, SPRUCE_NOISE, SPRUCE_PRIORS } from './spruce.ts';
import { analyseHere } from './studies.ts';

const REPLICATES = 200;
/** One chain, as an interval's ends need fewer draws than the stopping rule asks for. */
const SHORT = { chains: 1, warmup: 30, draws: 500, functions: ['L'], patterns: 0 };

/** What each reconstruction is told. `learned` is a calibration on another stand, simulated afresh for each replicate. */
const SETTINGS: Record<string, (learned: object) => object> = {
  'true errors, true prior': () => ({ ...SPRUCE_NOISE, process: 'strauss', ...SPRUCE_PRIORS.strauss }),
  'true errors, closed form': () => ({ ...SPRUCE_NOISE, process: 'poisson' }),
  'calibrated, default prior': (learned) => learned,
  'calibrated, with its uncertainty': (learned) => ({ ...learned, noiseUncertainty: true }),
};

interface Judged {
  readonly error: number;
  readonly covers: boolean;
  readonly width: number;
  /** Root mean square distances from the true pattern's L. */
  readonly distances: Record<'posterior' | 'raw' | 'corrected', number>;
  readonly bandHoldsTruth: boolean;
}

export function judgeReplicate(replicate: number): { judged: Judged[]; direct: number; raw: number } {
  const data = simulateSpruce(`reconstruction ${replicate}`);
  const [truth, observed] = toPatterns(data.replicates);
  const count = truth.x.length;
  const learned = noiseFrom(calibrated(simulateSpruce(`training ${replicate}`)));
  const judged = Object.values(SETTINGS).map((optionsFor): Judged => {
    const options = { ...optionsFor(learned), ...SHORT, seed: String(replicate) };
    const { parameters, bands, correctedK } = analyseHere<ReconstructResult>('reconstruct', data, options);
    const [{ mean, q025, q975 }, [{ r, median, observed: raw, simultaneous }]] = [parameters.count, bands];
    const { L = new Float64Array() } = summaryFunctions([truth], ['L'], Float64Array.from(r));
    const distance = (curve: readonly (number | null)[]): number =>
      Math.sqrt(sum(L.map((value, k) => (value - (curve[k] ?? NaN)) ** 2)) / L.length);
    const corrected = correctedK?.corrected.map((K) => Math.sqrt((K ?? NaN) / Math.PI)) ?? [];
    return {
      error: mean - count,
      covers: q025 <= count && count <= q975,
      width: q975 - q025,
      distances: { posterior: distance(median), raw: distance(raw), corrected: distance(corrected) },
      bandHoldsTruth: L.every(
        (value, k) => (simultaneous.lower[k] ?? NaN) <= value && value <= (simultaneous.upper[k] ?? NaN),
      ),
    };
  });
  return {
    judged,
    direct: analyseHere<CountResult>('count', data, {}).estimate - count,
    raw: observed.x.length - count,
  };
}

export async function* checkReconstruction(): AsyncGenerator<Finding> {
  const found = await inParallel('reconstruction', judgeReplicate, [...Array(REPLICATES).keys()]);
  for (const [place, name] of Object.keys(SETTINGS).entries()) {
    const judged = found.map((each) => each.judged[place]);
    const mean = (of: (each: Judged) => number | boolean): number =>
      sum(judged.map((each) => Number(of(each)))) / REPLICATES;
    const coverage = mean(({ covers }) => covers);
    yield {
      subject: `${name}: count`,
      measured: `covers ${percent(coverage)}, width ${digits(
        mean(({ width }) => width),
        3,
      )}, ${errorsOf(judged.map(({ error }) => error))}`,
      expected: '90 to 99 %',
      passed: coverage >= 0.9 && coverage <= 0.99,
    };
    const [posterior, raw, corrected] = (['posterior', 'raw', 'corrected'] as const).map((kind) =>
      mean(({ distances }) => distances[kind]),
    );
    // A Poisson prior knows nothing of the spacing, so it cannot restore it.
    if (name.includes('closed form')) continue;
    yield {
      subject: `${name}: L`,
      measured:
        `off by ${digits(posterior, 3)} (by formula ${digits(corrected, 3)}); nearer than the raw in ` +
        `${percent(mean(({ distances }) => distances.posterior < distances.raw))}; the band holds it in ${percent(mean((each) => each.bandHoldsTruth))}`,
      expected: `less than the raw curve's ${digits(raw, 3)}`,
      passed: posterior < raw,
    };
  }
  const [direct, raw] = [found.map((each) => each.direct), found.map((each) => each.raw)];
  yield {
    subject: "Korzeniewski's count",
    measured: errorsOf(direct),
    expected: `better than the observed number's ${errorsOf(raw)}`,
    passed: rootMeanSquare(direct) < rootMeanSquare(raw),
  };
}

/** Table 3 of Lund, Penttinen and Rudemo (1999), whose own chains err by about 1.5. */
export function* checkPriorCounts(): Generator<Finding> {
  const priors = [
    ['poisson', { beta: 171 / SPRUCE_AREA }, 171],
    ['strauss', SPRUCE_PRIORS.strauss, 173.3],
    ['logistic', SPRUCE_PRIORS.logistic, 176.7],
  ] as const;
  const data = simulateSpruce('priors');
  const priorOf = (options: object): ReconstructResult['prior'] =>
    analyseHere<ReconstructResult>('reconstruct', data, { ...SPRUCE_NOISE, ...SHORT, draws: 4, ...options })
      .prior;
  for (const [process, prior, printed] of priors) {
    const seeds = Array.from({ length: 10 }, (_, seed) => ({ process, ...prior, seed: String(seed) }));
    const { mean, error } = meanWithError(seeds.map((options) => priorOf(options).meanCount));
    const tuned = priorOf({ process, ...prior, beta: undefined, expectedCount: mean }).beta;
    yield {
      subject: process,
      measured: `${digits(mean)} (${error.toFixed(2)}) points; tuning to that gives beta |A| ${digits(tuned * SPRUCE_AREA)}`,
      expected: `${printed} within 2 %; ${digits(prior.beta * SPRUCE_AREA)} within 2 %`,
      passed: Math.abs(mean / printed - 1) < 0.02 && Math.abs(tuned / prior.beta - 1) < 0.02,
    };
  }
}

function rootMeanSquare(errors: readonly number[]): number {
  return Math.sqrt(sum(errors.map((error) => error ** 2)) / errors.length);
}

function errorsOf(errors: readonly number[]): string {
  return `bias ${meanWithError(errors).mean.toFixed(1)}, RMSE ${rootMeanSquare(errors).toFixed(1)}`;
}
