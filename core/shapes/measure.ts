import type { DataTerm } from './data-term.ts';
import { descended } from './descent.ts';
import { visibleFreedomOf } from './moves.ts';
import { sharedArea } from './overlap.ts';
import { areaOf, type Shape } from './shape.ts';

/** In pixels of the shape's level. */
const STEPS = [0.3, 0.15, 0.08, 0.04];
/** Of the larger of the shape as found and as measured. A hidden side must not wander off. */
const LEAST_SHARED = 0.6;

/** Moves an outline to where the step across it is greatest. `steps` are in pixels of the level. */
export function sharpened(data: DataTerm, shape: Shape, level: number, steps: readonly number[]): Shape {
  const lengths = steps.map((step) => step * (1 << level));
  return descended(shape, (next) => -data.read(next, level).step, lengths, visibleFreedomOf(shape));
}

/** The shape to report. The energy rewards length, so its own optimum is a little too large. */
export function measured(data: DataTerm, shape: Shape): Shape {
  const moved = sharpened(data, shape, data.levelOf(shape), STEPS);
  return sharedArea(shape, moved) > LEAST_SHARED * Math.max(areaOf(shape), areaOf(moved)) ? moved : shape;
}
