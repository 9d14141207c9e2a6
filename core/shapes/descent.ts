import { freedomOf, nudged } from './moves.ts';
import { radiusOf, type Shape } from './shape.ts';

const MAX_STRIDES = 6;

/** Coordinate descent on `cost`: one round for each of the `steps`, in pixels. A step that helps is repeated, longer. */
export function descended(
  start: Shape,
  cost: (shape: Shape) => number,
  steps: readonly number[],
  ways = freedomOf(start),
): Shape {
  let shape = start;
  let least = cost(start);
  for (const step of steps) {
    for (let way = 0; way < ways; way++) {
      for (let stride = 0, by = step; stride < MAX_STRIDES; stride++) {
        const next = nudged(shape, way, by);
        const value = radiusOf(next) > 0 ? cost(next) : Infinity;
        if (value < least) {
          shape = next;
          least = value;
          by *= 1.5;
        } else if (stride === 0) by = -step;
        else break;
      }
    }
  }
  return shape;
}
