import { toPatterns, type Dataset, type Replicate } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { barePartOf } from '../../core/noise/bare-part.ts';
import { Detector } from '../../core/noise/reconstruction/detector.ts';
import { ghostField, integralOver } from '../../core/noise/rates.ts';
import { rounded } from '../../core/numeric/special.ts';
import { onePattern } from '../data.ts';
import { noiseOf } from '../noise/options.ts';
import { extrapolationWarnings } from '../noise/suitability.ts';
import { MAX_COUNT, type ReconstructOptions } from './options.ts';

/** How much the spacing may differ from the training plots' before the units are in doubt. */
const DOUBTFUL_RATIO = 2.5;

/** The observed pattern with its detector, and what they imply before any prior. */
export interface Setting {
  readonly replicate: Replicate;
  readonly detector: Detector;
  /** Without those that gather about true points. */
  readonly expectedGhosts: number;
  /** The number of true points for which the expected number of observed ones is the actual. */
  readonly momentCount: number;
}

export function settingOf(data: Dataset, options: ReconstructOptions): Setting {
  const replicate = onePattern(data, options.pattern);
  const [[observed], noise] = [toPatterns([replicate]), noiseOf(options)];
  const { x, window } = observed;
  const detector = new Detector(observed, noise, options.boundary ?? options.calibration?.boundary ?? 'line');
  const expectedGhosts = integralOver(window, ghostField(noise));
  const seenPerPoint = noise.nu + 1 - integralOver(window, (u, v) => detector.missing(u, v)) / window.area;
  // However many are expected to be ghosts, the noise in that number may hide real points.
  const real = Math.max(x.length - expectedGhosts, Math.sqrt(expectedGhosts), 1);
  return { replicate, detector, expectedGhosts, momentCount: real / seenPerPoint };
}

export function checkSetting(
  { replicate, detector, expectedGhosts, momentCount }: Setting,
  options: ReconstructOptions,
): void {
  const { x, window } = detector.observed;
  if (x.length === 0) throw new InputError(`${replicate.name} has no points`);
  if (x.length < Math.min(0.75 * expectedGhosts, expectedGhosts - 4 * Math.sqrt(expectedGhosts))) {
    throw new InputError(
      `the ghost rate would put ${rounded(expectedGhosts)} false points in this window, but there are only ${x.length} ` +
        'points. The pattern and the calibration seem to be in different units, or the window is too large',
    );
  }
  if (detector.displacement.reach(1) > Math.sqrt(window.area)) {
    throw new InputError(
      `the displacement (${rounded(detector.displacement.reach(1))}) is larger than the window. The pattern and the ` +
        'calibration seem to be in different units',
    );
  }
  const count =
    options.expectedCount ?? (options.beta === undefined ? momentCount : options.beta * window.area);
  if (count > MAX_COUNT) {
    const cause =
      options.beta === undefined ? `a detection probability of ${rounded(noiseOf(options).p)}` : 'beta';
    throw new InputError(`${cause} implies over ${MAX_COUNT} true points, which is the limit`);
  }
  if (options.patterns * count > 2 * MAX_COUNT)
    throw new InputError(
      `patterns: at most ${Math.floor((2 * MAX_COUNT) / count)} of this size can be returned`,
    );
}

export function settingWarnings(
  { detector, expectedGhosts }: Setting,
  options: ReconstructOptions,
): string[] {
  const { observed, noise } = detector;
  const { calibration, noiseUncertainty } = options;
  const { training, p = 0, nu = 0, lambda = 0 } = calibration ?? {};
  const trainingDensity = (p + nu) / (training?.spacing ?? NaN) ** 2 + lambda;
  const ratio = Math.sqrt((trainingDensity * observed.window.area) / observed.x.length);
  const bare = barePartOf(observed);
  const certain = (['p', 'lambda'] as const).filter(
    (name) => calibration?.onBoundary.includes(name) && options[name] === undefined,
  );
  const meanings = { p: 'no point is missed', lambda: 'no point is a ghost' };
  return [
    ...extrapolationWarnings(noise, observed),
    bare !== undefined &&
      `The points leave ${Math.round(100 * bare.share)} % of the window bare. If the detector did not look there, the ` +
        'count is wrong: give the outline that it covered as the window.',
    observed.x.length < expectedGhosts + Math.sqrt(expectedGhosts) &&
      `Ghosts alone would give about ${rounded(expectedGhosts)} points in this window, so hardly any of the ` +
        `${observed.x.length} are taken as real. Check the window, and the units of the ghost rate.`,
    Math.max(ratio, 1 / ratio) > DOUBTFUL_RATIO &&
      `The points are ${rounded(ratio, 2)} times as far apart as on the training plots. Check that the pattern and the ` +
        'calibration are in the same units.',
    calibration?.ghostSpacing?.verdict === 'apart' &&
      "This detector's ghosts keep apart from its other points, " +
        (options.process === 'poisson'
          ? 'so spacing cannot tell them. The Poisson prior suits the count, but understates how regular the true pattern is.'
          : 'so a repulsive prior takes them for real, and the count is too high. The process poisson avoids that.'),
    ...certain.map(
      (name) =>
        !noiseUncertainty &&
        calibration?.[name] === Number(name === 'p') &&
        noise.nu === 0 &&
        `The calibration's ${name} is on its boundary, so it is taken as certain that ${meanings[name]}. ` +
          'noiseUncertainty allows for the doubt.',
    ),
  ].filter((warning) => warning !== false);
}
