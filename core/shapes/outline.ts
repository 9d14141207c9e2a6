import type { Plane } from '../imaging/plane.ts';
import { BORDER, Probes, type Contrast } from './probes.ts';
import { halfLengthOf, radiusOf, type Shape } from './shape.ts';

/** What the image shows along a shape's outline. Lengths are in the image's pixels. */
export interface Reading extends Contrast {
  /** The lengths of outline that are in the image, and beyond it. */
  readonly seen: number;
  readonly unseen: number;
  /** Whether the step is there on each side that the form needs. One edge alone makes no shape. */
  readonly isEnclosed: boolean;
  /** For a circle that touches others: the contrast along the rest of its outline. */
  readonly open: Contrast | undefined;
}

/** Shares of the mean step. */
const WEAKEST_SIDE = 0.35;
const WEAKEST_END = 0.5;

/** `plane` has pixels `grain` wide, and `sign` is -1 for dark shapes. */
export function readOutline(plane: Plane, grain: number, sign: number, shape: Shape): Reading {
  const [x, y] = [shape.x / grain, shape.y / grain];
  const [long, short] = [halfLengthOf(shape) / grain, radiusOf(shape) / grain];
  const probes = new Probes(plane, sign, Math.min(BORDER, short));
  if (shape.form === 'circle') return readingOf(probes, grain, true, probes.circle(x, y, short));

  const angle = shape.angle + (shape.along < shape.across ? Math.PI / 2 : 0);
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  // A strip is read beyond its ends, so that the whole of a rectangle is no strip.
  const reach = shape.form === 'strip' ? long + Math.max(BORDER, short) : long;
  // A side beyond the image gives NaN.
  const left = probes.side(x, y, -sin, cos, short, reach);
  const right = probes.side(x, y, sin, -cos, short, reach);
  probes.axis(x, y, cos, sin, Math.max(0, reach - BORDER));
  if (shape.form === 'strip')
    return readingOf(probes, (grain * long) / reach, Math.min(left, right) > WEAKEST_SIDE * probes.step);
  const front = probes.side(x, y, cos, sin, long, short);
  const back = probes.side(x, y, -cos, -sin, long, short);
  const [side, end] = [WEAKEST_SIDE * probes.step, WEAKEST_END * probes.step];
  const hasSides = (left > side || right > side) && !(left <= side || right <= side);
  return readingOf(probes, grain, hasSides && (front > end || back > end));
}

function readingOf(probes: Probes, unit: number, isEnclosed: boolean, open?: Contrast): Reading {
  const { step, seen, unseen } = probes;
  const variance = probes.innerVariance + probes.outerVariance;
  return { step, variance, share: 1, seen: unit * seen, unseen: unit * unseen, isEnclosed, open };
}
