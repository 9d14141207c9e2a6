import { medianOf } from '../diagnostics/quantile.ts';
import { norm, type Bounds, type Point } from '../geometry/points.ts';
import type { Plane } from '../imaging/plane.ts';
import { clamp } from '../numeric/special.ts';
import { Guesser } from './guesses.ts';
import { bestOf, type Matcher } from './matcher.ts';
import { stepped, type Fit } from './refine.ts';
import { magnified, sizeOf, warpDistance, type Warp } from './warp.ts';
import { viewAround, type View } from './working.ts';

/** A first, rough reading of the warp across an image, which tells the chains' births where to look. */

/** The sizes, against the training image, around which a seed is sought. */
const SIZES = [0.45, 0.7, 1.1, 1.7];
const [MOST_SEEDS, MOST_SITES] = [16, 200];
/** In working pixels. */
const PATCH_REACH = 24;
/** Warps nearer than this lead to one fit. */
export const SAME_WARP = 0.12;
/** Long elements fix the scale along them only weakly, so a seed's fit is tried again from these steps away. */
const RETRIES = [0.25, -0.25, 0.5, -0.5].flatMap((step) => [
  [0, 0, step, 0, 0, 0],
  [0, 0, 0, step, 0, 0],
  [0, 0, 0, 0, 0, step],
]);

/** A place in the image's own pixels, with the warp from the training image's working pixels to those. */
export interface Reading extends Warp, Readonly<Point> {
  readonly correlation: number;
}

export interface Scene {
  readonly box: Bounds;
  contains(x: number, y: number): boolean;
  planeOf(view: View): Plane;
}

/** The middles of a grid's cells, about `spacing` apart or else about `most` in number. */
export function gridOver({ x0, x1, y0, y1 }: Bounds, spacing: number, most = Infinity): Point[] {
  const step = Math.max(spacing, Math.sqrt(((x1 - x0) * (y1 - y0)) / most));
  const [columns, rows] = [x1 - x0, y1 - y0].map((side) => clamp(Math.round(side / step), 1, most));
  return Array.from({ length: columns * rows }, (_, k) => ({
    x: x0 + (((k % columns) + 0.5) * (x1 - x0)) / columns,
    y: y0 + ((Math.floor(k / columns) + 0.5) * (y1 - y0)) / rows,
  }));
}

/** Searches every size and rotation at a few places. `factor` is that of the training image's working pixels. */
export function seedsOf(scene: Scene, matcher: Matcher, factor: number): Reading[] {
  const { radius } = matcher.dictionary;
  const guesser = new Guesser(matcher.dictionary);
  const reach = Math.max(PATCH_REACH, 1.5 * radius);
  const factors = [...new Set(SIZES.map((size) => Math.max(1, size * factor)))];
  const places = gridOver(scene.box, 1.5 * radius * factor, MOST_SEEDS);
  return places.flatMap(({ x, y }) => {
    if (!scene.contains(x, y)) return [];
    const trials = factors.flatMap((trial) => {
      const view = viewAround(scene.box, x, y, reach, trial);
      if (Math.min(view.x1 - view.x0, view.y1 - view.y0) < radius * trial) return [];
      const patch = scene.planeOf(view);
      const fitAt = matcher.on(patch);
      const fitFrom = (warp: Warp): Fit | undefined =>
        fitAt((x - view.x0) / trial, (y - view.y0) / trial, warp);
      const guesses = guesser.guesses(patch).flatMap((w) => [w, { ...w, rotation: w.rotation + Math.PI }]);
      const fit = bestOf(guesses.map(fitFrom));
      return fit ? [{ fit, fitFrom, trial }] : [];
    });
    const best = trials.sort((a, b) => b.fit.score - a.fit.score).at(0);
    if (!best) return [];
    const { fit, fitFrom, trial } = best;
    const { mark, correlation } = bestOf([fit, ...RETRIES.map((s) => fitFrom(stepped(fit.mark, s)))]) ?? fit;
    return [{ x, y, ...magnified(mark, trial), correlation }];
  });
}

/** The width of a working pixel at which the better seeds have a size of 1. */
export function factorFor(seeds: readonly Reading[]): number {
  const best = Math.max(...seeds.map(({ correlation }) => correlation));
  return Math.max(1, medianOf(seeds.filter(({ correlation }) => correlation > 0.85 * best).map(sizeOf)));
}

/** Offers each good warp to the neighbouring sites, best first, until none improves. `plane` is the view's. */
export function spread(seeds: readonly Reading[], plane: Plane, view: View, matcher: Matcher): Reading[] {
  const { factor } = view;
  const fitAt = matcher.on(plane);
  const places = gridOver(view, matcher.dictionary.radius * factor, MOST_SITES);
  const sites = places.map(({ x, y }) => ({ x, y, tried: [] as Warp[], fit: undefined as Fit | undefined }));
  const cell = Math.sqrt(((view.x1 - view.x0) * (view.y1 - view.y0)) / sites.length);
  const offers = seeds.map(({ x, y, ...warp }) => {
    return { x, y, warp: magnified(warp, 1 / factor), correlation: warp.correlation };
  });
  for (let offer; (offer = offers.sort((a, b) => a.correlation - b.correlation).pop());) {
    const { x, y, warp } = offer;
    for (const site of sites) {
      if (norm(site.x - x, site.y - y) > 1.6 * cell) continue;
      if (site.tried.some((other) => warpDistance(warp, other) < SAME_WARP)) continue;
      site.tried.push(warp);
      const fit = fitAt((site.x - view.x0) / factor, (site.y - view.y0) / factor, warp);
      if (!fit || fit.score <= (site.fit?.score ?? 0)) continue;
      site.fit = fit;
      offers.push({ x: site.x, y: site.y, warp: fit.mark, correlation: fit.correlation });
    }
  }
  return sites.flatMap(({ x, y, fit }) =>
    fit ? [{ x, y, ...magnified(fit.mark, factor), correlation: fit.correlation }] : [],
  );
}
