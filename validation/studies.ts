import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import {
  createDataset,
  findAnalysis,
  parseOptions,
  type CompareResult,
  type Dataset,
  type Draws,
  type FitResult,
} from '../analyses/index.ts';
import { loadPatterns, loadStudy, loadWindow } from '../cli/inputs.ts';
import { PACKAGE_ROOT } from '../cli/package-info.ts';
import { runInProcess } from '../compute/in-process.ts';
import { TASKS } from '../compute/tasks.ts';
import type { Theta } from '../core/models/parameters.ts';
import { Rng } from '../core/random/rng.ts';
import { drawExactly, modelOf, UNIT_SQUARE } from './models.ts';

/** The datasets and known answers that the tests and the validation share. */

export const example = (path: string): string => join(PACKAGE_ROOT, 'examples', path);

export function readPoints(path: string, window: string): Dataset {
  return loadPatterns([path], loadWindow(window, {}), {});
}

/** The posterior is by bridge sampling from spatstat's chains; two seeds agreed to 2 %. */
export const SWEDISH_PINES = {
  data: (): Dataset => readPoints(example('swedishpines.csv'), 'rect:0,96,0,100'),
  options: {
    fix: [{ parameter: 'radius', value: 7.5 }],
    prior: [{ parameter: 'beta', lower: 0, upper: 0.06 }],
  },
  posterior: { beta: { mean: 0.0211, sd: 0.0051 }, gamma: { mean: 0.297, sd: 0.086 } },
};

/** Didden's thesis, section 4.4. */
export const DIDDEN_TRUTH: Theta = { beta: 100, gamma: 0.3, radius: 0.05, eta1: 1.5, eta2: 0.75 };

export function simulateDidden(seed: string): Dataset {
  const model = modelOf(UNIT_SQUARE, DIDDEN_TRUTH, { kind: 'exponential' });
  const rng = Rng.fromSeed(seed);
  return createDataset(
    Array.from({ length: 5 }, () => ({ ...drawExactly(model, rng), window: UNIT_SQUARE })),
  );
}

/** Genotype I less genotype II, in the models of Didden's thesis, Table 5.2, that the example was simulated from. */
export const MAIZE = {
  data: (): Dataset => loadStudy(example('maize-simulated/study.csv'), undefined, {}),
  differences: { radius: 0.0422 - 0.0557, eta2: 4.9004 - 7.4644 },
};

export async function analyse(name: string, data: Dataset, options: object): Promise<unknown> {
  const analysis = findAnalysis(name);
  return (
    await runInProcess(analysis, data, parseOptions(analysis, options), { threads: availableParallelism() })
  ).result;
}

/** On this thread, for a set number of draws if there are chains. */
export function analyseHere<Result>(name: string, data: Dataset, given: object): Result {
  return sampleHere(name, data, given).result as Result;
}

export function sampleHere(name: string, data: Dataset, given: object): { result: unknown; draws: Draws } {
  const analysis = findAnalysis(name);
  const options = parseOptions(analysis, given);
  analysis.check(data, options);
  const job = { data, options, plan: TASKS.plan(name, data, options) };
  const { chains = 0, warmup = 0, draws = 0 } = analysis.sampler?.schedule(options, data) ?? {};
  const segments = Array.from({ length: chains }, (_, k) =>
    TASKS.advance(name, job, { chain: k + 1, until: warmup + draws, seconds: Infinity }),
  );
  const [drawn, states] = [segments.map((segment) => segment.draws), segments.map(({ state }) => state)];
  const records = segments.flatMap((segment) => segment.records ?? []);
  return { result: TASKS.summarize(name, job, drawn, true, { states, records }).result, draws: drawn };
}

export const fit = (data: Dataset, options: object = {}): Promise<FitResult> =>
  analyse('fit', data, options) as Promise<FitResult>;

export const compare = (data: Dataset, options: object = {}): Promise<CompareResult> =>
  analyse('compare', data, options) as Promise<CompareResult>;
