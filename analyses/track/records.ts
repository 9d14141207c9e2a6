import { concatenate, sum } from '../../core/numeric/arrays.ts';
import { rounded } from '../../core/numeric/special.ts';
import type { PhdFilter, Posterior } from '../../core/tracking/phd-filter.ts';
import { readNumbers } from '../stepping.ts';
import type { TrackedFrame } from './results.ts';

/** What is stored of one frame, beside its row of counts. The layout is part of a stored run. */

const LIGHTEST_LISTED = 1e-3;
/** Of a part's shape, which is only for drawing. */
const SHAPE_DIGITS = 5;

export type FrameRecord = Pick<TrackedFrame, 'x' | 'y' | 'clutterProbability' | 'intensity'> &
  Pick<Posterior, 'impossible'>;

export function toRecord(
  { positions, clutterProbability, impossible }: Posterior,
  { parts, mass }: PhdFilter,
): Float64Array {
  const listed = parts.filter(({ weight }) => weight >= LIGHTEST_LISTED);
  const background = Math.max(0, mass - sum(listed.map(({ weight }) => weight)));
  const shapes = new Float64Array(6 * listed.length);
  listed.forEach(({ weight, mean: [x, y], covariance: [[xx, xy], [, yy]] }, k) =>
    shapes.set([weight, x, y, xx, yy, xy], 6 * k),
  );
  const counts = Float64Array.of(
    impossible,
    background,
    positions.x.length,
    clutterProbability.length,
    listed.length,
  );
  return concatenate([counts, positions.x, positions.y, clutterProbability, shapes]);
}

export function fromRecord(next: () => number): FrameRecord {
  const [impossible, background, positions, detections, listed] = readNumbers(next, 5);
  const [x, y, clutterProbability] = [positions, positions, detections].map((count) =>
    readNumbers(next, count),
  );
  const shapes = Array.from({ length: listed }, () => readNumbers(next, 6));
  const shaped = (of: (shape: number[]) => number): number[] =>
    shapes.map((shape) => rounded(of(shape), SHAPE_DIGITS));
  const intensity = {
    weight: shapes.map((shape) => shape[0]),
    x: shapes.map((shape) => shape[1]),
    y: shapes.map((shape) => shape[2]),
    sdX: shaped((shape) => Math.sqrt(shape[3])),
    sdY: shaped((shape) => Math.sqrt(shape[4])),
    correlation: shaped((shape) => shape[5] / Math.sqrt(shape[3] * shape[4]) || 0),
    background,
  };
  return { impossible, x, y, clutterProbability, intensity };
}
