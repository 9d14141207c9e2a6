import {
  calibratePage,
  checkPage,
  classifyPage,
  countPage,
  degradePage,
  detectPage,
  orientPage,
  reconstructPage,
  shapesPage,
  straussPage,
  texturePage,
  trackPage,
  twoStagePage,
} from '../../figures/index.ts';
import type { Outlines } from '../../figures/noise/map.ts';
import type { Page, RunState } from '../../figures/page.ts';
import { studyOf } from '../../figures/study.ts';
import type { Calibrated } from '../../figures/wording/calibration.ts';
import type { Reconstructed } from '../../figures/wording/reconstruction.ts';
import { fromWire, type Plain } from '../api/wire.ts';
import type { Result, Run } from './result-query.ts';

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
  | 'DetectResult'
  | 'OrientResult'
  | 'TextureResult'
  | 'ShapesResult'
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
    case 'OrientResult':
      return [result.window];
    case 'DetectResult':
      return result.images.map(({ window }) => window);
    case 'ShapesResult':
      return result.givenWindow === null ? [] : [result.givenWindow];
    default:
      return [];
  }
}

/** The names of the images that it draws over. */
export function imagesOf(result: Paged): string[] {
  switch (result.__typename) {
    case 'DetectResult':
      return result.images.map(({ image }) => image);
    case 'OrientResult':
      return result.imageName === null ? [] : [result.imageName];
    case 'TextureResult':
    case 'ShapesResult':
      return [result.image];
    default:
      return [];
  }
}

export function tracesOf({ traces }: Run): RunState['traces'] {
  return traces.map((trace) => ({ ...trace, chains: trace.chains.map(({ values }) => values) }));
}

/** Undoes the query's aliases, so that a result from the API becomes the figures' input. */
export function resultPage(wire: Paged, run: RunState, outlines: Outlines): Page {
  const result = fromWire(wire);
  switch (result.__typename) {
    case 'FitResult':
    case 'GenotypeComparison':
      return straussPage(studyOf(result), run);
    case 'TwoStageResult':
      return twoStagePage({ ...result, groups: result.stagedGroups }, run);
    case 'CheckResult':
      return checkPage({ ...result, checks: result.groupChecks, radialBands: result.groupBands });
    case 'ClassifyResult':
      return classifyPage({ ...result, groups: result.groupNames, patterns: result.classified });
    case 'DegradeResult':
      return degradePage({ ...result, patterns: result.degraded }, outlines, run.yDown);
    case 'CalibrateResult':
      return calibratePage(calibratedOf(result), run, outlines);
    case 'ReconstructResult':
      return reconstructPage(reconstructedOf(result), run, outlines);
    case 'CountResult':
      return countPage({ ...result, observed: result.observedCount });
    case 'TrackResult':
      return trackPage(result, run, outlines);
    case 'DetectResult': {
      const images = result.images.map((image) => ({ ...image, radius: image.radii }));
      return detectPage({ ...result, ...images[0], images }, run, outlines);
    }
    case 'OrientResult': {
      const { orientMethod: method, imageName: image, imageWidth: width, imageHeight: height } = result;
      const {
        chainsExact: exact,
        chainsConverged: converged,
        elements: points,
        planePosteriors: parameters,
      } = result;
      const { chainCount: chains, chainDraws: drawsPerChain, chainSeed: seed } = result;
      const sampled = { parameters, exact, converged, chains, drawsPerChain, seed };
      return orientPage({ ...result, ...sampled, method, image, width, height, points }, run, outlines);
    }
    case 'TextureResult':
      return texturePage({ ...result, maps: result.warpMaps }, run);
    case 'ShapesResult': {
      const { givenWindow: window = null, shapeCount: count, shapeCounts: counts, shapeMaps: maps } = result;
      return shapesPage({ ...result, window, count, counts, maps }, run, outlines);
    }
  }
}

export function calibratedOf(result: Plain<Result<'CalibrateResult'>>): Calibrated {
  const { calibrationMethod: method, submodel: model, chainsConverged: converged } = result;
  const { chainCount: chains, chainDraws: drawsPerChain, chainSeed: seed } = result;
  return { ...result, method, model, converged, chains, drawsPerChain, seed };
}

export function reconstructedOf(result: Plain<Result<'ReconstructResult'>>): Reconstructed {
  const noisePosteriors = result.noisePosteriors.map(({ sampled, posterior }) => ({
    parameter: sampled,
    posterior,
  }));
  return { ...result, method: result.reconstructionMethod, patterns: result.samples, noisePosteriors };
}
