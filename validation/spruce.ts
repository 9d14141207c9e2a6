import {
  createDataset,
  OBSERVED_GROUP,
  TRUE_GROUP,
  type CalibrateResult,
  type Dataset,
} from '../analyses/index.ts';
import { NOISE_SOURCE } from '../analyses/noise/source.ts';
import { Degrader } from '../core/noise/degrade.ts';
import { NO_NOISE } from '../core/noise/model.ts';
import { Rng } from '../core/random/rng.ts';
import { drawExactly, modelOf } from './models.ts';
import { analyseHere } from './studies.ts';

/** Simulated stands like the spruce plot of Lund and Rudemo (2000), and of Lund, Penttinen and Rudemo (1999). */

/** The area that their tables fit, in square pixels. */
export const SPRUCE_AREA = 163_700;

/** Table 2 of the first paper. */
export const SPRUCE_NOISE = {
  p: 0.941,
  lambda: 0.000275,
  mu1: -0.342,
  mu2: 0.0815,
  sigma1: Math.sqrt(1.004),
  sigma2: Math.sqrt(2.028),
  rho: -0.049 / Math.sqrt(1.004 * 2.028),
};

/** Table 2 of the second. */
export const SPRUCE_PRIORS = {
  strauss: { beta: 455 / SPRUCE_AREA, gamma: 0.14, radius: 17 },
  logistic: { beta: 530 / SPRUCE_AREA, gamma: 0.05, radius: 15 },
};

export function spruceWindow(plots = 1): string {
  const side = Math.sqrt(plots * SPRUCE_AREA);
  return `rect:0,${side},0,${side}`;
}

/** A perfect draw of the Strauss prior over the area of so many plots, and what the detector makes of it. */
export function simulateSpruce(seed: string, plots = 1, noise: object = SPRUCE_NOISE): Dataset {
  const [window, rng] = [spruceWindow(plots), Rng.fromSeed(seed, 'spruce')];
  const truth = drawExactly(modelOf(window, SPRUCE_PRIORS.strauss), rng);
  const observed = new Degrader({ ...NO_NOISE, ...noise }, truth.window).draw(truth, rng);
  return createDataset([
    { ...truth, window, group: TRUE_GROUP },
    { ...observed, window, group: OBSERVED_GROUP },
  ]);
}

export function calibrated(data: Dataset, options: object = {}): CalibrateResult {
  return analyseHere('calibrate', data, options);
}

/** The options that hand a result of calibrate on. */
export function noiseFrom(result: CalibrateResult): { calibration: unknown } {
  return { calibration: NOISE_SOURCE.extract(result) };
}
