import type { Dataset } from '../../core/dataset.ts';
import { InputError, withContext } from '../../core/errors.ts';
import type { Point } from '../../core/geometry/points.ts';
import { rounded } from '../../core/numeric/special.ts';
import { Autocorrelation } from '../../core/texture/autocorrelation.ts';
import { chooseCutting, dictionaryOf, type Cutting } from '../../core/texture/dictionary.ts';
import { LEAST_CONTRAST, requireTwoDirections } from '../../core/texture/grain.ts';
import { Matcher } from '../../core/texture/matcher.ts';
import { LEAST_CORRELATION } from '../../core/texture/mosaic.ts';
import { factorFor, seedsOf, spread, type Reading } from '../../core/texture/survey.ts';
import { contrastOf, workingPlane } from '../../core/texture/working.ts';
import type { Job } from '../analysis.ts';
import type { TextureOptions } from './options.ts';
import { settingOf } from './setting.ts';

/** Neighbouring residuals are far from independent, so an atom's pixels count as this many observations. */
const OBSERVATIONS_PER_ATOM = 60;
/** It pays back about what a mark loses by having to fit in six parameters, so that marks cover what they match. */
const LOG_ACTIVITY = 21;
const REPEATS = 16;

export interface TexturePlan {
  readonly cutting: Cutting;
  /** Shifts that carry the training image roughly onto itself, in its working pixels. */
  readonly repeats: readonly Point[];
  /** The width of the image's working pixels, in its own. */
  readonly factor: number;
  /** The unit of the image's working values. */
  readonly contrast: number;
  readonly weight: number;
  readonly logActivity: number;
  readonly readings: readonly Reading[];
}

export type TextureJob = Job<TextureOptions, TexturePlan>;

export function planTexture(data: Dataset, options: TextureOptions): TexturePlan {
  const setting = settingOf(data, options);
  const { image, training, box } = setting;
  const cutting = withContext(`the training image ${training.name}`, () =>
    chooseCutting(training, setting.trainingBox, options.atomSize),
  );
  const { radius } = cutting;
  const dictionary = dictionaryOf(workingPlane(training, cutting.view), radius);
  const matcher = new Matcher(dictionary);

  const seeds = seedsOf(setting, matcher, cutting.view.factor);
  const view = { ...box, factor: seeds.length > 0 ? factorFor(seeds) : cutting.view.factor };
  if (Math.min(box.x1 - box.x0, box.y1 - box.y0) < 1.5 * radius * view.factor) {
    const diameter = Math.round(2 * radius * cutting.view.factor);
    throw new InputError(
      `${image.name}: too little of it is in view for atoms of ${diameter} pixels; give a larger image or window, or a smaller atomSize`,
    );
  }
  const plane = setting.planeOf(view);
  const contrast = contrastOf(plane);
  if (contrast < LEAST_CONTRAST) throw new InputError(`${image.name}: no texture was found`);
  withContext(image.name, () => requireTwoDirections(plane));
  const readings = spread(seeds, plane, view, matcher).filter((r) => r.correlation >= LEAST_CORRELATION);
  if (readings.length === 0) {
    throw new InputError(
      `${image.name}: nothing in it matches the training image ${training.name}, at any rotation or at sizes from about a third to twice`,
    );
  }

  const peaks = new Autocorrelation(dictionary.plane, Math.ceil(1.5 * radius)).peaks();
  return {
    cutting,
    repeats: peaks.slice(0, REPEATS).map(({ x, y }) => shortened({ x, y })),
    factor: view.factor,
    contrast,
    weight: Math.min(1, OBSERVATIONS_PER_ATOM / (Math.PI * radius ** 2)),
    logActivity: LOG_ACTIVITY,
    readings: readings.map(shortened),
  };
}

/** The plan is copied for every segment. */
function shortened<T extends Record<keyof T, number>>(numbers: T): T {
  return Object.fromEntries(
    Object.entries<number>(numbers).map(([key, value]) => [key, rounded(value, 5)]),
  ) as T;
}
