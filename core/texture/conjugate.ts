import type { Rng } from '../random/rng.ts';

/** The parameters of the pixels' distribution, in units of the image's contrast. */
export interface Levels {
  readonly backgroundMean: number;
  readonly backgroundVariance: number;
  /** Under one mark. Under J it is this over J (Didden's thesis, eq. 7.9). */
  readonly atomVariance: number;
}

/** What the levels depend on. */
export interface Totals {
  readonly bare: number;
  readonly bareSum: number;
  readonly bareSquares: number;
  readonly covered: number;
  /** Of J times the squared residual. */
  readonly coveredSquares: number;
}

/** The priors' centres. */
export const PRIOR_LEVELS: Levels = { backgroundMean: 0, backgroundVariance: 1, atomVariance: 0.25 };
/** The priors' weight, in observations. The background's is greater, as a good cover leaves little of it to learn from. */
export const [BACKGROUND_WEIGHT, ATOM_WEIGHT] = [50, 4];

/**
 * The Gibbs step of Algorithm 7.1, derived afresh, with each pixel counted as `weight` observations. The printed
 * update omits the pixel count from the background's last term, and takes the covered pixels' spread about their own
 * mean, where the likelihood has their residuals from the atoms.
 */
export function drawLevels(totals: Totals, weight: number, rng: Rng): Levels {
  const [bare, bareSum] = [weight * totals.bare, weight * totals.bareSum];
  const known = BACKGROUND_WEIGHT + bare;
  // About a prior mean of zero, n S^2 + (k n / (k + n)) mean^2 comes to this.
  const scatter = weight * totals.bareSquares - (bareSum * bareSum) / known;
  const backgroundVariance =
    (BACKGROUND_WEIGHT * PRIOR_LEVELS.backgroundVariance + scatter) / chiSquare(known, rng);
  return {
    backgroundMean: bareSum / known + Math.sqrt(backgroundVariance / known) * rng.normal(),
    backgroundVariance,
    atomVariance:
      (ATOM_WEIGHT * PRIOR_LEVELS.atomVariance + weight * totals.coveredSquares) /
      chiSquare(ATOM_WEIGHT + weight * totals.covered, rng),
  };
}

/** Marsaglia and Tsang (2000), for two or more degrees of freedom. */
function chiSquare(degrees: number, rng: Rng): number {
  const shape = degrees / 2 - 1 / 3;
  for (;;) {
    const normal = rng.normal();
    const cube = (1 + normal / Math.sqrt(9 * shape)) ** 3;
    if (cube > 0 && rng.accepts((normal * normal) / 2 + shape * (1 - cube + Math.log(cube))))
      return 2 * shape * cube;
  }
}
