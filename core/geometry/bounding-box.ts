import { InputError } from '../errors.ts';
import { boundsOf, type Points } from './points.ts';
import { Rectangle } from './rectangle.ts';
import type { Window } from './window.ts';

/** The window of points that were given none. */
export function boundingBox(points: Points): Window {
  const { x0, x1, y0, y1 } = boundsOf(points);
  if (x0 < x1 && y0 < y1) return new Rectangle(x0, x1, y0, y1);
  throw new InputError(
    'no window was given, and the bounding box of the points has no area; give the window',
  );
}

export function isBoundingBox({ kind, bounds }: Window, points: Points): boolean {
  const box = boundsOf(points);
  return (
    kind === 'rectangle' && (['x0', 'x1', 'y0', 'y1'] as const).every((side) => bounds[side] === box[side])
  );
}
