import { ghostSpacing } from '../../core/noise/calibration/ghost-spacing.ts';
import { sum } from '../../core/numeric/arrays.ts';
import type { Matchings } from './matchings.ts';
import type { CalibrateResult } from './results.ts';

const LEAST_GHOSTS = 3;
const TELLING_SCORE = 3;

export function ghostSpacingOf({
  factors: { training, noise },
  total,
}: Matchings): CalibrateResult['ghostSpacing'] {
  const chances = total.single.subarray(training.truth.count);
  if (noise.nu > 0 || sum(chances) < LEAST_GHOSTS) return undefined;
  const { meanRank, score } = ghostSpacing(training, noise, chances);
  if (Number.isNaN(score)) return undefined;
  return {
    meanRank,
    score,
    verdict: score > TELLING_SCORE ? 'apart' : score < -TELLING_SCORE ? 'gathered' : 'independent',
  };
}

export function ghostWarnings(spacing: CalibrateResult['ghostSpacing']): string[] {
  switch (spacing?.verdict) {
    case 'apart':
      return [
        'The ghosts keep apart from the other points, as when a detector suppresses close detections. A repulsive ' +
          'prior would take them for real, so reconstruct will default to a Poisson prior.',
      ];
    case 'gathered':
      return [
        'The ghosts gather near other points, which this model does not allow. Try the model clustered.',
      ];
    default:
      return [];
  }
}
