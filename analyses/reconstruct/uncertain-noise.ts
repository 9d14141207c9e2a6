import { InputError } from '../../core/errors.ts';
import { MAX_CORRELATION } from '../../core/noise/calibration/axes.ts';
import type { Walk } from '../../core/noise/calibration/parameter-walk.ts';
import { Z_95 } from '../../core/noise/calibration/uncertainty.ts';
import { FIRST_TREND, MU1, MU2, NOISE_PARAMETERS, P, RHO, toVector } from '../../core/noise/model.ts';
import { dot } from '../../core/numeric/arrays.ts';
import { cholesky, solveCholesky } from '../../core/numeric/cholesky.ts';
import type { Limits } from '../../core/numeric/quasi-newton.ts';
import { placeNames } from '../noise/model.ts';
import { noiseOf } from '../noise/options.ts';
import type { Posterior } from '../results.ts';
import type { ReconstructOptions } from './options.ts';
import type { Setting } from './setting.ts';

const NOTABLY_WIDER = 1.1;

export interface UncertainNoise extends Walk {
  readonly names: readonly string[];
}

/**
 * The calibration's normal approximation, as the prior of the error parameters (Lund, Penttinen and Rudemo 1999,
 * section 7.2). One that is given by itself counts as known. The steps are each parameter's standard error.
 */
export function uncertainNoiseOf(options: ReconstructOptions): UncertainNoise {
  const { calibration, noiseUncertainty } = options;
  if (!noiseUncertainty) return { names: [], axes: [], steps: [] };
  const { names = [], values = [] } = calibration?.parameterCovariance ?? {};
  const noise = noiseOf(options);
  const centre = toVector(noise);
  const placeOf = (name: string): number => {
    const place = placeNames(calibration ?? noise).indexOf(name);
    if (place < FIRST_TREND) return place < 0 || options[NOISE_PARAMETERS[place]] !== undefined ? -1 : place;
    const position = noise.trends.findIndex((trend) => trend === calibration?.trends[place - FIRST_TREND]);
    return position < 0 ? -1 : FIRST_TREND + position;
  };
  const rows = [...names.keys()].filter((row) => placeOf(names[row]) >= 0);
  if (rows.length === 0)
    throw new InputError('noiseUncertainty needs a result of calibrate that has standard errors');

  const covariance = rows.map((row) => rows.map((column) => values[row * names.length + column]));
  const lower = cholesky(covariance);
  if (!lower) throw new InputError('noise: its parameterCovariance is not a covariance matrix');
  const places = rows.map((row) => placeOf(names[row]));
  return {
    names: places.map((place) => placeNames(noise)[place]),
    axes: places.map((place) => ({ places: [place], ...rangeOf(place) })),
    steps: covariance.map((row, k) => Math.sqrt(row[k])),
    logPrior(vector) {
      const gaps = places.map((place) => vector[place] - centre[place]);
      return -dot(gaps, solveCholesky(lower, gaps)) / 2;
    },
  };
}

/** Says how much wider the count's interval would be, by the delta method on (observed - ghosts) / p. */
export function knownNoiseWarnings(
  options: ReconstructOptions,
  { expectedGhosts }: Setting,
  { mean, sd }: Posterior,
): string[] {
  const { names = [], values = [] } = options.calibration?.parameterCovariance ?? {};
  const { p, lambda } = noiseOf(options);
  const slopeOf = (name: string): number => {
    if (name === 'p' && options.p === undefined) return mean / p;
    return name === 'lambda' && options.lambda === undefined && lambda > 0 ? expectedGhosts / lambda / p : 0;
  };
  const slopes = names.map(slopeOf);
  const variance = dot(
    slopes.flatMap((a) => slopes.map((b) => a * b)),
    values,
  );
  const widened = Math.sqrt(sd ** 2 + variance);
  if (options.noiseUncertainty || !(widened > NOTABLY_WIDER * sd && variance > 1)) return [];
  const [lower, upper] = [-Z_95, Z_95].map((z) => Math.max(0, Math.round(mean + z * widened)));
  return [
    `The interval takes the detector's errors as known. With the calibration's uncertainty the count's would be about ${lower} ` +
      `to ${upper}; noiseUncertainty carries that through.`,
  ];
}

function rangeOf(place: number): Limits {
  if (place === RHO) return { lower: -MAX_CORRELATION, upper: MAX_CORRELATION };
  const isSigned = place === MU1 || place === MU2 || place >= FIRST_TREND;
  return { lower: isSigned ? -Infinity : 0, upper: place === P ? 1 : Infinity };
}
