import { distanceTo } from '../imaging/distance.ts';
import { gradientMagnitude, medianFiltered } from '../imaging/filters.ts';
import { reduced, type Plane } from '../imaging/plane.ts';
import { maskOf, rangeOf, type Mask } from '../imaging/threshold.ts';

/** In the image's own pixels. */
export interface Smoothing {
  /** The radius of the median filter. */
  readonly median: number;
  /** The standard deviation of the Gaussian derivative. */
  readonly sigma: number;
}

export interface EdgeSettings extends Smoothing {
  /** The least gradient at an edge, with black 0 and white 1. */
  readonly threshold: number;
}

/** Detail finer than sigma is smoothed away in any case, so the work is done on pixels about that large. */
export function reductionFor({ sigma }: Smoothing): number {
  return Math.max(1, Math.floor(sigma));
}

/** `small` is the image, reduced by `reductionFor`. */
export function edgeStrength(small: Plane, smoothing: Smoothing): Plane {
  const factor = reductionFor(smoothing);
  return gradientMagnitude(medianFiltered(small, smoothing.median / factor), smoothing.sigma / factor);
}

/** Steps 0 and 1 of Didden's thesis, section 3.2, and the threshold of step 2. The mask is of the reduced image. */
export function findEdges(plane: Plane, settings: EdgeSettings): Mask {
  const factor = reductionFor(settings);
  return maskOf(edgeStrength(reduced(plane, factor), settings), 'above', factor * settings.threshold);
}

/** The distance to the nearest edge, as a share of the greatest. It is 0 throughout if there are no edges. */
export function probabilityMap(edges: Mask): Plane {
  const map = distanceTo(edges);
  const { values } = map;
  const [, greatest] = rangeOf(values);
  for (let i = 0; i < values.length; i++) values[i] = values[i] / greatest || 0;
  return map;
}

/** The least value among the pixels along a line. Short steps keep it from slipping between two that touch. */
export function lowestBetween({ width, values }: Plane, from: number, to: number): number {
  const x = from % width;
  const y = (from - x) / width;
  const dx = (to % width) - x;
  const dy = Math.floor(to / width) - y;
  const steps = Math.abs(dx) + Math.abs(dy);
  let lowest = values[from];
  for (let k = 1; k <= steps && lowest > 0; k++) {
    lowest = Math.min(
      lowest,
      values[Math.round(y + (dy * k) / steps) * width + Math.round(x + (dx * k) / steps)],
    );
  }
  return lowest;
}
