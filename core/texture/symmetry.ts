import { medianOf } from '../diagnostics/quantile.ts';
import { sum } from '../numeric/arrays.ts';
import { matrixOf, product, warpDistance, warpOf, wrapped, type Warp } from './warp.ts';

/** A texture that looks alike after each of several `turns` has as many warps for one appearance. */

/** Enough that a warp with no shear is preferred to any with less rotation. */
const SHEAR_WEIGHT = 10;
const MOST_REFERENCES = 7;

export function equivalents(warp: Warp, turns: number): Warp[] {
  const matrix = matrixOf(warp);
  return Array.from({ length: turns }, (_, k) => {
    const [cos, sin] = [Math.cos((2 * Math.PI * k) / turns), Math.sin((2 * Math.PI * k) / turns)];
    return warpOf(product(matrix, [cos, sin, -sin, cos]));
  });
}

/** The equivalent with least shear and, among those, least rotation. */
export function simplest(warp: Warp, turns: number): Warp {
  return least(equivalents(warp, turns), (w) => Math.abs(w.rotation) + SHEAR_WEIGHT * Math.abs(w.shear));
}

/** The median of each parameter, once every warp is replaced by its equivalent nearest to a central one. */
export function medianWarp(warps: readonly Warp[], turns: number): Warp {
  const choices = warps.map((warp) => equivalents(warp, turns));
  const nearest = (to: Warp): Warp[] => choices.map((alike) => least(alike, (w) => warpDistance(w, to)));
  const stride = Math.ceil(warps.length / MOST_REFERENCES);
  const centre = least(
    warps.filter((_, i) => i % stride === 0),
    (warp) => sum(nearest(warp).map((other) => warpDistance(other, warp))),
  );
  const aligned = nearest(centre);
  const median = {
    logScaleX: medianOf(aligned.map((w) => w.logScaleX)),
    logScaleY: medianOf(aligned.map((w) => w.logScaleY)),
    rotation: centre.rotation + medianOf(aligned.map((w) => wrapped(w.rotation - centre.rotation))),
    shear: medianOf(aligned.map((w) => w.shear)),
  };
  return simplest(median, turns);
}

/** The median distance of the warps from `centre`, each by its nearest equivalent. */
export function scatterAbout(centre: Warp, warps: readonly Warp[], turns: number): number {
  return medianOf(
    warps.map((warp) => Math.min(...equivalents(warp, turns).map((w) => warpDistance(w, centre)))),
  );
}

export function least<T>(items: readonly T[], cost: (item: T) => number): T {
  const costs = items.map(cost);
  return items[costs.reduce((best, value, i) => (value < costs[best] ? i : best), 0)];
}
