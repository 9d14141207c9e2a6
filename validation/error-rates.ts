import type { CompareResult } from '../analyses/index.ts';
import { PARAMETERS } from '../core/models/parameters.ts';
import { excludesZero } from '../figures/words.ts';
import { percent, type Finding } from './check.ts';
import { GENOTYPE_I, GENOTYPE_II, simulateStems } from './genotypes.ts';
import { inParallel } from './parallel.ts';
import { analyseHere } from './studies.ts';

/** How often a comparison finds a difference between two genotypes of three stems, when there is none and when there is. */

const NULL_STUDIES = 200;
const POWER_STUDIES = 30;
const STEMS = 3;
const [LEAST_RATE, GREATEST_RATE] = [0.02, 0.09];
/** One short chain, as an interval's ends need fewer draws than the stopping rule asks for. */
const SHORT = { scaling: 'step', chains: 1, warmup: 30 };

/** The parameters whose interval excludes zero, and the curves whose simultaneous band does. */
type Found = Readonly<Record<'hierarchical' | 'pooled' | 'bands', string[]>>;

export function judgeStudy({ differs, seed }: { differs: boolean; seed: string }): Found {
  const data = simulateStems([differs ? GENOTYPE_I : GENOTYPE_II, GENOTYPE_II], STEMS, seed);
  const hierarchical = analyseHere<CompareResult>('compare', data, {
    ...SHORT,
    seed,
    draws: 400,
    predictions: 200,
  });
  const pooled = differs
    ? undefined
    : analyseHere<CompareResult>('compare', data, {
        ...SHORT,
        seed,
        model: 'pooled',
        draws: 200,
        predictions: 0,
      });
  const found = (result?: CompareResult): string[] =>
    result?.contrasts.filter(excludesZero).map(({ parameter }) => parameter) ?? [];
  const bands =
    hierarchical.differenceBands?.filter((band) => band.excludesZero).map((band) => band.function) ?? [];
  return { hierarchical: found(hierarchical), pooled: found(pooled), bands };
}

export async function* checkFalsePositives(): AsyncGenerator<Finding> {
  const share = await sharesFound(false, NULL_STUDIES);
  for (const name of PARAMETERS) {
    const rate = share('hierarchical', name);
    yield {
      subject: `no difference, ${NULL_STUDIES} studies: ${name}`,
      measured: `hierarchical ${percent(rate)}, pooled ${percent(share('pooled', name))}`,
      expected: `hierarchical from ${percent(LEAST_RATE)} to ${percent(GREATEST_RATE)}`,
      passed: rate >= LEAST_RATE && rate <= GREATEST_RATE,
    };
  }
  for (const name of ['L', 'G', 'F', 'radial']) {
    const rate = share('bands', name);
    yield {
      subject: `no difference: simultaneous band of ${name}`,
      measured: `excludes zero in ${percent(rate)}`,
      expected: `at most ${percent(GREATEST_RATE)}`,
      passed: rate <= GREATEST_RATE,
    };
  }
}

export async function* checkPower(): AsyncGenerator<Finding> {
  const share = await sharesFound(true, POWER_STUDIES);
  const listed = (kind: keyof Found, names: readonly string[]): string =>
    names.map((name) => `${name} ${percent(share(kind, name))}`).join(', ');
  yield {
    subject: `Table 5.2's differences, ${POWER_STUDIES} studies`,
    measured: `${listed('hierarchical', PARAMETERS)}; bands ${listed('bands', ['L', 'G', 'F', 'radial'])}`,
    expected: 'radius and eta1 found in at least 80 %',
    passed: share('hierarchical', 'radius') >= 0.8 && share('hierarchical', 'eta1') >= 0.8,
  };
}

async function sharesFound(
  differs: boolean,
  count: number,
): Promise<(kind: keyof Found, name: string) => number> {
  const studies = Array.from({ length: count }, (_, i) => ({
    differs,
    seed: `${differs ? 'power' : 'null'} ${i + 1}`,
  }));
  const found = await inParallel('error-rates', judgeStudy, studies);
  return (kind, name) => found.filter((study) => study[kind].includes(name)).length / count;
}
