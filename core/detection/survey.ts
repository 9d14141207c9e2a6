import type { Bounds, Point } from '../geometry/points.ts';
import type { Window } from '../geometry/window.ts';
import type { Size } from '../imaging/picture.ts';
import { cropped, pixelBox, reduced, type Plane } from '../imaging/plane.ts';
import { maskOf, otsuThreshold } from '../imaging/threshold.ts';
import { sum } from '../numeric/arrays.ts';
import { findElements, thicknessOf } from './elements.ts';
import { edgeStrength, reductionFor, type EdgeSettings } from './probability-map.ts';

/** Each trial looks at no more than this many pixels each way, so choosing costs the same for any image. */
const TRIAL_SIDE = 512;
const MIN_SIDE = 48;
/** As shares of Otsu's. A lower threshold closes faint edges, and a higher one keeps small elements. */
const THRESHOLDS = [0.6, 1, 0.35, 0.2];
/** A later trial, which is coarser or further from the usual threshold, must be better by this factor. */
const MARGIN = 1.1;
/** Of a cell's area, at most this many times its element's counts, or specks would claim whole empty regions. */
const MAX_CELL_RATIO = 12;
/** In working pixels. Blur makes thinner elements look alike, so they count for less. */
const RESOLVED = 14;

/** Edges any less sharp may be those of noise. */
export const MIN_SHARPNESS = 3.5;

export interface Survey extends EdgeSettings {
  /** The share of the window that sound elements, each like its neighbours, account for. */
  readonly regularity: number;
  /** The share that their bodies alone cover: nearly all in a tiling, and little among scattered spots. */
  readonly coverage: number;
  /** The mean gradient on the edges over that between them. Noise, however blurred, gives about 2.5. */
  readonly sharpness: number;
}

/** Chooses whatever is not `given`: it tries each scale and threshold, and keeps that which shows the most order. */
export function surveyEdges(plane: Plane, window: Window, given: Partial<EdgeSettings> = {}): Survey {
  let best: Survey | undefined;
  for (const sigma of given.sigma === undefined ? scalesFor(window.bounds) : [given.sigma]) {
    const smoothing = { sigma, median: given.median ?? sigma };
    const factor = reductionFor(smoothing);
    const box = trialBox(plane, window.bounds, window.centroid, factor * TRIAL_SIDE);
    const strength = edgeStrength(reduced(cropped(plane, box), factor), smoothing);
    const isInside = (x: number, y: number): boolean =>
      window.contains(box.x0 + factor * x, box.y0 + factor * y);
    const inside = strength.values.filter((_, at) =>
      isInside((at % strength.width) + 0.5, Math.floor(at / strength.width) + 0.5),
    );
    const usual = inside.length > 0 ? otsuThreshold(inside) / factor : 0;

    for (const threshold of given.threshold === undefined
      ? THRESHOLDS.map((share) => share * usual)
      : [given.threshold]) {
      let [regularity, coverage] = [0, 0];
      for (const { body, cell, isSound, likeness } of findElements(
        maskOf(strength, 'above', factor * threshold),
      ).elements) {
        if (!isSound || !isInside(body.x, body.y)) continue;
        const resolution = Math.min(1, thicknessOf(body) / RESOLVED);
        regularity +=
          (likeness * resolution * Math.min(cell.area, MAX_CELL_RATIO * body.area)) / inside.length;
        coverage += body.area / inside.length;
      }
      if (!best || regularity > MARGIN * best.regularity)
        best = {
          ...smoothing,
          threshold,
          regularity,
          coverage,
          sharpness: sharpnessOf(inside, factor * usual),
        };
    }
    if (MARGIN * (best?.regularity ?? 0) > 0.9) break;
  }
  return best as Survey;
}

/** A square about `centre`, moved to lie within `bounds` as far as it can, with a rim for the elements at their edge. */
export function trialBox(size: Size, bounds: Bounds, centre: Point, side: number): Bounds {
  const span = (from: number, to: number, middle: number): [number, number] => {
    const rim = (to - from) / 4;
    if (to - from <= side) return [from - rim, to + rim];
    const start = Math.min(to - side, Math.max(from, middle - side / 2));
    return [start, start + side];
  };
  const [[x0, x1], [y0, y1]] = [span(bounds.x0, bounds.x1, centre.x), span(bounds.y0, bounds.y1, centre.y)];
  return pixelBox(size, { x0, x1, y0, y1 });
}

function sharpnessOf(strengths: Float32Array, threshold: number): number {
  const meanOf = (values: Float32Array): number => sum(values) / values.length;
  return (
    meanOf(strengths.filter((value) => value > threshold)) /
    meanOf(strengths.filter((value) => value <= threshold))
  );
}

function scalesFor({ x0, x1, y0, y1 }: Bounds): number[] {
  const scales = [1];
  for (let sigma = 2; sigma * MIN_SIDE <= Math.min(x1 - x0, y1 - y0); sigma *= 2) scales.push(sigma);
  return scales;
}
