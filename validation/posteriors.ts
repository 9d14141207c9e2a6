import { join } from 'node:path';
import {
  posteriorsOf,
  type CompareResult,
  type Dataset,
  type FitResult,
  type Posterior,
} from '../analyses/index.ts';
import { loadStudy } from '../cli/inputs.ts';
import { PARAMETERS } from '../core/models/parameters.ts';
import { formatInterval, formatMean } from '../figures/words.ts';
import { digits, type Finding } from './check.ts';
import {
  compare,
  DIDDEN_TRUTH,
  example,
  fit,
  MAIZE,
  readPoints,
  simulateDidden,
  SWEDISH_PINES,
} from './studies.ts';

type Fits = Record<string, () => Promise<FitResult | CompareResult>>;

const NO_BANDS = { predictions: 0 };
const DIDDEN_STUDIES = 20;

export async function* checkSwedishPines(): AsyncGenerator<Finding> {
  for (const method of ['auto', 'double-mh']) {
    const result = await fit(SWEDISH_PINES.data(), {
      ...SWEDISH_PINES.options,
      ...NO_BANDS,
      method,
      draws: 2500,
    });
    for (const name of ['beta', 'gamma'] as const) {
      const [{ mean, sd }, expected] = [result.parameters[name], SWEDISH_PINES.posterior[name]];
      yield {
        subject: `${result.method}: ${name}`,
        measured: `mean ${digits(mean, 3)}, sd ${digits(sd, 2)}`,
        expected: `mean ${expected.mean} within 3 %, sd ${expected.sd} within 8 %`,
        passed: Math.abs(mean / expected.mean - 1) < 0.03 && Math.abs(sd / expected.sd - 1) < 0.08,
      };
    }
  }
}

export async function* checkRecovery(): AsyncGenerator<Finding> {
  const results: FitResult[] = [];
  for (let study = 1; study <= DIDDEN_STUDIES; study++) {
    results.push(await fit(simulateDidden(`validation ${study}`), { scaling: 'exponential', ...NO_BANDS }));
  }
  const sound = results.filter(({ converged, exact }) => converged && exact).length;
  yield {
    subject: 'Didden 4.4: exact and converged',
    measured: `${sound} of ${DIDDEN_STUDIES}`,
    expected: 'all',
    passed: sound === DIDDEN_STUDIES,
  };
  for (const name of PARAMETERS) {
    const truth = DIDDEN_TRUTH[name];
    const posteriors = results.map(({ parameters }) => parameters[name] as Posterior);
    const covered = posteriors.filter(({ q025, q975 }) => q025 <= truth && truth <= q975).length;
    const average = posteriors.reduce((total, { mean }) => total + mean, 0) / DIDDEN_STUDIES;
    yield {
      subject: `Didden 4.4: ${name}`,
      measured: `average ${digits(average, 3)}; ${covered} of ${DIDDEN_STUDIES} intervals cover`,
      // With true 95 % coverage, fewer than 16 of 20 has probability 0.003.
      expected: `${truth}; at least 16`,
      passed: covered >= 16,
    };
  }

  const { contrasts } = await compare(MAIZE.data(), { model: 'pooled', scaling: 'step', ...NO_BANDS });
  for (const [name, truth] of Object.entries(MAIZE.differences)) {
    const [contrast] = contrasts.filter(({ parameter }) => parameter === name);
    yield {
      subject: `simulated maize, I less II: ${name}`,
      measured: `${formatMean(contrast)} (${formatInterval(contrast)})`,
      expected: `covers ${digits(truth, 3)}, excludes 0`,
      passed: contrast.q025 <= truth && truth <= contrast.q975 && contrast.q975 < 0,
    };
  }
}

/** `folder` holds data that cannot be shipped: maize/section-bundles.csv and its outline, by D. Legland (INRA). */
export function checkRealData(folder?: string): AsyncGenerator<Finding> {
  const points = (file: string, window: string): Dataset => readPoints(example(file), window);
  const fits: Fits = {
    'pyramidal, hierarchical': () => compare(loadStudy(example('pyramidal/study.csv'), undefined, {})),
    swedishpines: () => fit(SWEDISH_PINES.data()),
    cells: () => fit(points('cells.csv', 'rect:0,1,0,1')),
    'bronzefilter, exponential': () =>
      fit(points('bronzefilter.csv', 'rect:0,18,0,7'), { scaling: 'exponential' }),
    ants: () => fit(points('ants.csv', example('ants-window.wkt'))),
    vesicles: () => fit(points('vesicles.csv', example('vesicles-window.wkt'))),
  };
  if (folder) {
    const section = readPoints(
      join(folder, 'maize/section-bundles.csv'),
      join(folder, 'maize/section-outline.csv'),
    );
    fits['maize section (model-labelled), step'] = () => fit(section, { scaling: 'step' });
  }
  return checkConvergence(fits);
}

async function* checkConvergence(fits: Fits): AsyncGenerator<Finding> {
  for (const [subject, run] of Object.entries(fits)) {
    const started = performance.now();
    const result = await run();
    const seconds = Math.round((performance.now() - started) / 1000);
    const rhat = Math.max(...posteriorsOf(result).map(({ posterior }) => posterior.rhat ?? 1));
    const checks = (result.checks ?? []).map(({ pit, envelopes }) =>
      [
        `PIT ${pit.pValue.toFixed(3)}`,
        ...envelopes.map(
          (test) => `${test.scaled ? 'scaled ' : ''}${test.function} ${test.pValue.toFixed(3)}`,
        ),
      ].join(', '),
    );
    yield {
      subject,
      measured: `${result.method}, ${result.drawsPerChain} draws, ${seconds} s, R-hat ${rhat.toFixed(3)}, ${result.exact ? 'exact' : 'approximate'}; ${checks.join('; ')}`,
      expected: 'converges with default options',
      passed: result.converged,
    };
  }
}
