import { chiSquareTail } from '../../numeric/tails.ts';
import { FIRST_TREND, MU1, MU2, NU, RHO, SIGMA1, SIGMA2, TAU } from '../model.ts';
import { refitHolding, type Fit } from './fit.ts';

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
    const widened = (sd: number, place: number, bias: number, biasPlace: number): number =>
      areFree(place) && places.includes(biasPlace) ? Math.hypot(sd, bias) : sd;
    const sigma1 = widened(noise.sigma1, SIGMA1, noise.mu1, MU1);
    const sigma2 = widened(noise.sigma2, SIGMA2, noise.mu2, MU2);
    record(hypothesis, refitHolding(fit, zeros(places), { ...noise, sigma1, sigma2 }));
  }
  if (areFree(RHO)) record('rho = 0', refitHolding(fit, zeros([RHO])));
  if (areFree(SIGMA1, SIGMA2, RHO)) {
    const tied = axes
      .filter(({ places }) => !places.includes(SIGMA2))
      .map((axis) => (axis.places.includes(SIGMA1) ? { ...axis, places: [SIGMA1, SIGMA2] } : axis));
    const sd = Math.hypot(noise.sigma1, noise.sigma2) / Math.SQRT2;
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
