import { medianOf } from '../diagnostics/quantile.ts';
import type { Bounds } from '../geometry/points.ts';
import type { Plane } from '../imaging/plane.ts';
import { rangeOf } from '../imaging/threshold.ts';
import { dot } from '../numeric/arrays.ts';
import { cholesky, solveCholesky } from '../numeric/cholesky.ts';

/** What lies around a specimen: a frame, and a ground that is seldom evenly lit. */

/** Of the image's side: how deep a frame may reach, and how much of the side its edge must run along. */
const FRAME_DEPTH = 0.1;
const FRAME_LENGTH = 0.75;
/** Of the image's range: the step at that edge. */
const FRAME_STEP = 0.1;
const MAX_SAMPLES = 4000;
const ROUNDS = 4;
/** In median absolute residuals. Beyond it, a pixel is not of the ground. */
const STRAY = 4;

/** The part within any frame, margin or scanner's edge: a straight step along most of a side, and near it. */
export function withinFrame({ width, height, values }: Plane): Bounds {
  const [least, greatest] = rangeOf(values);
  const depthOf = (start: number, along: number, length: number, inward: number, side: number): number => {
    for (let depth = Math.floor(FRAME_DEPTH * side); depth > 0; depth--) {
      let steps = 0;
      for (let k = 0, at = start + depth * inward; k < length; k++, at += along)
        if (Math.abs(values[at + inward] - values[at - inward]) > FRAME_STEP * (greatest - least)) steps++;
      if (steps >= FRAME_LENGTH * length) return depth + 1;
    }
    return 0;
  };
  return {
    x0: depthOf(0, width, height, 1, width),
    x1: width - depthOf(width - 1, width, height, -1, width),
    y0: depthOf(0, 1, width, width, height),
    y1: height - depthOf(values.length - width, 1, width, -width, height),
  };
}

/** How far each pixel is from a ground of quadratic shading, which is fitted to most of the pixels listed. */
export function departureFrom(plane: Plane, ground: readonly number[]): Plane {
  const { width, height, values } = plane;
  const termsAt = (at: number): number[] => {
    const [x, y] = [(at % width) / width - 0.5, Math.floor(at / width) / height - 0.5];
    return [1, x, y, x * x, y * y];
  };
  const stride = Math.ceil(ground.length / MAX_SAMPLES);
  const samples = ground
    .filter((_, k) => k % stride === 0)
    .map((at) => ({ value: values[at], terms: termsAt(at) }));

  let weights = [medianOf(samples.map(({ value }) => value)), 0, 0, 0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    const misses = samples.map(({ value, terms }) => Math.abs(value - dot(terms, weights)));
    const reach = STRAY * medianOf(misses);
    const kept = samples.filter((_, k) => misses[k] <= reach);
    const moment = (of: (sample: (typeof kept)[number]) => number, row: number): number =>
      kept.reduce((total, sample) => total + of(sample) * sample.terms[row], 0);
    const rows = [...weights.keys()];
    const lower = cholesky(
      rows.map((i) => rows.map((j) => moment(({ terms }) => terms[j], i))),
      1e-6,
    );
    if (!lower) break;
    weights = solveCholesky(
      lower,
      rows.map((i) => moment(({ value }) => value, i)),
    );
  }
  return { width, height, values: values.map((value, at) => Math.abs(value - dot(termsAt(at), weights))) };
}
