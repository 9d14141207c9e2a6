import type { Pattern } from '../../core/geometry/pattern.ts';
import { voronoiAreas } from '../../core/geometry/voronoi.ts';
import { correctedK } from '../../core/noise/k-correction.ts';
import { meanSd } from '../../core/noise/model.ts';
import { FUNCTION_FAMILIES, summaryFunctions } from '../../core/summaries/summary-functions.ts';
import { holds, limitsOf } from '../predictive/bands.ts';
import { orNull, toCurve, type Band } from '../results.ts';
import { GRID_SIZE } from './gauge.ts';
import type { ReconstructPlan } from './plan.ts';
import type { ReconstructResult } from './results.ts';
import type { Sample } from './sample.ts';
import type { Setting } from './setting.ts';

/** Fewer curves cannot place a 95 % band. */
export const FEWEST_CURVES = 40;
/** Beyond it, the correction would only magnify noise. */
const MOST_GHOSTS = 0.9;

export function bandsOf(
  { tally, curves }: Sample,
  observed: Pattern,
  plan: ReconstructPlan,
): Pick<ReconstructResult, 'bands' | 'voronoi'> {
  if (curves.length < FEWEST_CURVES) return { bands: [] };
  const { gauge, sums } = tally;
  const drawn = (part: number): Float64Array[] =>
    curves.map((row) => row.subarray(part * GRID_SIZE, (part + 1) * GRID_SIZE));
  const [raw, rawAreas] = [gauge.curves(observed), voronoiAreas(observed)];
  return {
    bands: gauge.functions.map((name, f) => ({
      function: name,
      r: Array.from(gauge.grid(FUNCTION_FAMILIES[name])),
      ...limitsOf(raw[f], drawn(f), [0, name === 'G' || name === 'F' ? 1 : Infinity]),
      prior: plan.priorCurves[f],
    })),
    voronoi: {
      area: Array.from(gauge.grid('areas')),
      ...limitsOf(gauge.areaDistribution(rawAreas), drawn(gauge.functions.length), [0, 1]),
      rawAreas: Array.from(rawAreas),
      meanAreas: Array.from(sums.cellAreas, (total, j) => orNull(total / sums.cellCounts[j])),
    },
  };
}

/** In the form that the bands of a fit have. */
export function credibilityBandsOf({ bands, exact }: ReconstructResult): Band[] {
  return bands.map((band) => ({ ...band, group: null, holdsObserved: holds(band, band.observed), exact }));
}

export function correctedKOf(
  { detector, expectedGhosts }: Setting,
  r: Float64Array,
): ReconstructResult['correctedK'] {
  const { observed, noise } = detector;
  const ghostShare = expectedGhosts / observed.x.length;
  if (noise.nu > 0 || noise.trends.length > 0 || ghostShare > MOST_GHOSTS) return undefined;
  const sd = meanSd(noise);
  const { K: raw = r } = summaryFunctions([observed], ['K'], r);
  return {
    r: Array.from(r),
    observed: toCurve(raw),
    corrected: toCurve(correctedK(r, raw, { ghostShare, sd })),
    ghostShare,
    sd,
  };
}
