import {
  calibratePage,
  checkPage,
  classifyPage,
  countPage,
  degradePage,
  reconstructPage,
  straussPage,
  trackPage,
  twoStagePage,
} from '../../figures/index.ts';
import type { Outlines } from '../../figures/noise/map.ts';
import type { Page } from '../../figures/page.ts';
import { studyOf } from '../../figures/study.ts';
import { fromWire } from '../api/wire.ts';
import type { Result, Traces } from './result-query.ts';

export type Paged = Result<
  | 'FitResult'
  | 'GenotypeComparison'
  | 'TwoStageResult'
  | 'CheckResult'
  | 'ClassifyResult'
  | 'DegradeResult'
  | 'CalibrateResult'
  | 'ReconstructResult'
  | 'CountResult'
  | 'TrackResult'
>;

/** The windows that a result's page draws. */
export function windowsOf(result: Paged): string[] {
  switch (result.__typename) {
    case 'DegradeResult':
      return result.degraded.map(({ window }) => window);
    case 'CalibrateResult':
      return result.plots.map(({ window }) => window);
    case 'ReconstructResult':
    case 'TrackResult':
      return [result.window];
    default:
      return [];
  }
}

/** The one place where a result from the API becomes the figures' input. */
export function resultPage(wire: Paged, wireTraces: Traces, provisional: boolean, outlines: Outlines): Page {
  const result = fromWire(wire);
  const traces = wireTraces.map((trace) => ({ ...trace, chains: trace.chains.map(({ values }) => values) }));
  switch (result.__typename) {
    case 'FitResult':
    case 'GenotypeComparison':
      return straussPage(studyOf(result), { traces, provisional });
    case 'TwoStageResult':
      return twoStagePage({ ...result, groups: result.stagedGroups }, { traces, provisional });
    case 'CheckResult':
      return checkPage({ ...result, checks: result.groupChecks, radialBands: result.groupBands });
    case 'ClassifyResult':
      return classifyPage({ ...result, groups: result.groupNames, patterns: result.classified });
    case 'DegradeResult':
      return degradePage({ ...result, patterns: result.degraded }, outlines);
    case 'CalibrateResult': {
      const { calibrationMethod: method, submodel: model, chainsConverged: converged } = result;
      const { chainCount: chains, chainDraws: drawsPerChain, chainSeed: seed } = result;
      const calibrated = { ...result, method, model, converged, chains, drawsPerChain, seed };
      return calibratePage(calibrated, { traces, provisional }, outlines);
    }
    case 'ReconstructResult': {
      const noisePosteriors = result.noisePosteriors.map(({ sampled, posterior }) => ({
        parameter: sampled,
        posterior,
      }));
      const { reconstructionMethod: method, samples: patterns } = result;
      const reconstructed = { ...result, method, patterns, noisePosteriors };
      return reconstructPage(reconstructed, { traces, provisional }, outlines);
    }
    case 'CountResult':
      return countPage({ ...result, observed: result.observedCount });
    case 'TrackResult':
      return trackPage(result, { traces, provisional }, outlines);
  }
}
