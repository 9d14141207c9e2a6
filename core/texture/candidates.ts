import { medianOf } from '../diagnostics/quantile.ts';
import { norm } from '../geometry/points.ts';
import type { Rng } from '../random/rng.ts';
import type { Proposals } from './births.ts';
import { bestOf, Matcher } from './matcher.ts';
import { LEAST_CORRELATION, type Model } from './mosaic.ts';
import { FITTED } from './refine.ts';
import { gridOver, SAME_WARP, type Reading } from './survey.ts';
import { warpDistance, type Warp } from './warp.ts';

/** Of the radius. */
const SPACING = 0.7;
const MOST_CANDIDATES = 700;
const NEAREST_READINGS = 4;
/** For each of `FITTED`. The limit on rotation keeps a Gaussian step from wrapping round. */
const LARGEST_STEPS = [2, 2, 0.15, 0.15, 0.15, 0.2];

/** Fits a mark at scattered places, from the warps that the survey read nearby, which are in working pixels here. */
export function proposalsFor(
  { image, prior, weight }: Model,
  readings: readonly Reading[],
  rng: Rng,
): Proposals {
  const { dictionary, region } = prior;
  const fitAt = new Matcher(dictionary).on(image);
  const spacing = SPACING * dictionary.radius;
  const fits = gridOver(region, spacing, MOST_CANDIDATES).flatMap((place) => {
    // Each chain has candidates of its own, so that their agreement means more.
    const [x, y] = [place.x, place.y].map((middle) => middle + spacing * rng.between(-0.4, 0.4));
    const nearest = readings.toSorted((a, b) => norm(a.x - x, a.y - y) - norm(b.x - x, b.y - y));
    const warps: Warp[] = [];
    for (const warp of nearest.slice(0, NEAREST_READINGS)) {
      if (warps.every((other) => warpDistance(warp, other) > SAME_WARP)) warps.push(warp);
    }
    const fit = bestOf(warps.map((warp) => fitAt(x, y, warp)));
    return fit && fit.correlation >= LEAST_CORRELATION ? [fit] : [];
  });
  const observations = weight * Math.PI * dictionary.radius ** 2;
  const steps = FITTED.map((_, k) => {
    const typical = medianOf(fits.map(({ spreads }) => spreads[k])) / Math.sqrt(observations);
    return typical < LARGEST_STEPS[k] ? typical : LARGEST_STEPS[k];
  });
  return { candidates: fits.map(({ mark }) => mark), steps };
}
