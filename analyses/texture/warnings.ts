import { medianOf } from '../../core/diagnostics/quantile.ts';
import { cameraWarnings } from '../images/camera.ts';
import { MAX_RHAT, MIN_ESS } from '../stopping.ts';
import type { TexturePlan } from './plan.ts';
import type { TextureResult } from './results.ts';

/** Marks on the texture that they were cut from pass these, even in heavy noise. */
const [GOOD_CORRELATION, GOOD_DETAIL] = [0.8, 0.6];
const GOOD_COVERAGE = 0.6;
const MOST_SCATTER = 0.08;
/** About 3 degrees. */
const MOST_DISAGREEMENT = 0.05;

export function isPoorMatch(match: Pick<TextureResult, 'correlation' | 'detailCorrelation'>): boolean {
  return (match.correlation ?? 0) < GOOD_CORRELATION || (match.detailCorrelation ?? 0) < GOOD_DETAIL;
}

export function warningsOf(result: Omit<TextureResult, 'warnings'>, { cutting }: TexturePlan): string[] {
  const { correlation, detailCorrelation, coverage, orientation, camera, tiles } = result;
  const lagging = tiles.filter(({ converged }) => !converged).length;
  const disagreement = result.disagreement ?? NaN;
  const scatter = medianOf(result.maps.scatter.filter((value) => value !== null));
  return [
    isPoorMatch(result) &&
      `The training image matches poorly: marks have a correlation of ${(correlation ?? 0).toFixed(2)} with their pixels, and ${(detailCorrelation ?? 0).toFixed(2)} in fine detail, ` +
        `where a good match passes ${GOOD_CORRELATION} and ${GOOD_DETAIL}. ` +
        'It may show another texture, or this one may be irregular or very noisy. Do not rely on the maps.',
    scatter > MOST_SCATTER &&
      `Marks over the same place differ by about ${Math.round(100 * scatter)} %, so the maps are rough. The image may be irregular, or vary in one direction only.`,
    disagreement > MOST_DISAGREEMENT &&
      `The chains' maps differ by over ${Math.floor(100 * disagreement)} % in a twentieth of the cells, so single cells are unsure. The texture may be irregular; a larger --atom-size is steadier.`,
    coverage < GOOD_COVERAGE &&
      `The maps cover only ${Math.round(100 * coverage)} % of the image. The rest does not match the training image, or is too fine to resolve.`,
    !cutting.repeats &&
      "The training image's texture does not repeat, so its atoms may fit other parts only by chance.",
    cutting.isotropic && 'The texture looks alike in every direction, so its rotation may mean nothing.',
    ...(orientation ? cameraWarnings(camera) : []),
    lagging > 0 &&
      `Not converged: ${lagging} of ${tiles.length} tiles fall short of R-hat < ${MAX_RHAT} and bulk ESS >= ${MIN_ESS}. ` +
        (disagreement <= MOST_DISAGREEMENT
          ? `The chains' maps agree to ${Math.ceil(100 * disagreement)} %, but do`
          : 'Do') +
        " not rely on a tile's intervals.",
  ].filter((warning) => warning !== false);
}
