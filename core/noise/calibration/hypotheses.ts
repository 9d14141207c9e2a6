import { chiSquareTail } from '../../numeric/tails.ts';
import { Factors } from '../factors.ts';
import { GatedSum } from '../matchings/gated-sum.ts';
import { FIRST_TREND, meanSd, MU1, MU2, NU, RHO, SIGMA1, SIGMA2, TAU } from '../model.ts';
import { refitHolding, type Fit } from './fit.ts';

/** A hypothesis that widens the displacement's area this much is far from tenable, so its crowded sum may be rough. */
const HOPELESS = 3;
const ROUGH_ARCS = 2e4;

export interface RatioTest {
  readonly hypothesis: string;
  /** Minus twice the log of the likelihood ratio. */
  readonly statistic: number;
  readonly degrees: number;
  readonly pValue: number;
}

/** Likelihood-ratio tests (Lund and Rudemo 2000, section 5.2) of each simplification that the free parameters allow. */
export function ratioTests(fit: Fit): RatioTest[] {
  const { noise, axes } = fit;
  const areFree = (...places: number[]): boolean =>
    places.every((place) => axes.some((axis) => axis.places.includes(place)));
  const zeros = (places: number[]): Map<number, number> => new Map(places.map((place) => [place, 0]));
  const tests: RatioTest[] = [];
  const record = (hypothesis: string, { height, axes: left }: Fit): void => {
    const [statistic, degrees] = [Math.max(0, 2 * (fit.height - height)), axes.length - left.length];
    tests.push({ hypothesis, statistic, degrees, pValue: chiSquareTail(statistic, degrees) });
  };

  for (const [hypothesis, ...places] of [
    ['mu1 = mu2 = 0', MU1, MU2],
    ['mu1 = 0', MU1],
    ['mu2 = 0', MU2],
  ] as const) {
    if (!areFree(...places)) continue;
    // The bias that is taken away must become spread, or the old pairs would fall outside the gate.
    const lost = (place: number, bias: number, biasPlace: number): number =>
      areFree(place) && places.includes(biasPlace) ? bias : 0;
    const [a, b] = [lost(SIGMA1, noise.mu1, MU1), lost(SIGMA2, noise.mu2, MU2)];
    const [sigma1, sigma2] = [Math.hypot(noise.sigma1, a), Math.hypot(noise.sigma2, b)];
    const covariance = noise.rho * noise.sigma1 * noise.sigma2 + a * b;
    const rho = areFree(RHO) ? covariance / (sigma1 * sigma2) : noise.rho;
    const start = { ...noise, sigma1, sigma2, rho };
    const isHopeless =
      fit.summation instanceof GatedSum && sigma1 * sigma2 > HOPELESS * noise.sigma1 * noise.sigma2;
    const summation = isHopeless ? new GatedSum(new Factors(fit.training, start), ROUGH_ARCS) : fit.summation;
    record(hypothesis, refitHolding({ ...fit, summation }, zeros(places), start));
  }
  if (areFree(RHO)) record('rho = 0', refitHolding(fit, zeros([RHO])));
  if (areFree(SIGMA1, SIGMA2, RHO)) {
    const tied = axes
      .filter(({ places }) => !places.includes(SIGMA2))
      .map((axis) => (axis.places.includes(SIGMA1) ? { ...axis, places: [SIGMA1, SIGMA2] } : axis));
    const sd = meanSd(noise);
    const start = { ...noise, sigma1: sd, sigma2: sd };
    record('sigma1 = sigma2, rho = 0', refitHolding({ ...fit, axes: tied }, zeros([RHO]), start));
  }
  noise.trends.forEach(({ rate, term }, t) =>
    record(`no trend of ${rate} in ${term}`, refitHolding(fit, zeros([FIRST_TREND + t]))),
  );
  // Without scattered ghosts tau means nothing, so it counts as a degree of freedom, which errs towards caution.
  if (areFree(NU) && noise.p > 0) record('nu = 0', refitHolding(fit, zeros([NU, TAU])));
  return tests;
}
