import { TRUE_GROUP, type Replicate } from './dataset.ts';
import { boundingBox } from './geometry/bounding-box.ts';
import { toPoints, type Points } from './geometry/points.ts';
import { formatWindow } from './geometry/window-text.ts';
import { holds, type Window } from './geometry/window.ts';
import { concatenate } from './numeric/arrays.ts';

/** A sequence is a dataset whose patterns have a `frame`. Those in the true group are what it is scored against. */

export const FRAMES_BOXED =
  'no window was given, so the bounding box of all the detections was used; give the window in which they were observed (--window)';

export interface Timed extends Points {
  readonly frame: number;
}

export function frameOf({ frame, x, y }: Timed, window: string): Replicate {
  return { name: `frame ${frame}`, group: null, frame, window, x, y };
}

/** True objects may be outside the detector's window, so they get one that holds them. */
export function trueFrameOf({ frame, x, y }: Timed, window: Window): Replicate {
  const { x0, x1, y0, y1 } = window.bounds;
  const isInside = x.every((value, i) => holds(window, value, y[i]));
  const own = isInside ? window : boundingBox(pooledPoints([{ x, y }, toPoints([x0, x1], [y0, y1])]));
  return { name: `frame ${frame}, true`, group: TRUE_GROUP, frame, window: formatWindow(own), x, y };
}

export function pooledPoints(parts: readonly Points[]): Points {
  return { x: concatenate(parts.map(({ x }) => x)), y: concatenate(parts.map(({ y }) => y)) };
}
