import type { DataTerm } from './data-term.ts';
import { descended } from './descent.ts';
import { areaOf, type Shape } from './shape.ts';
import { sharedArea } from './overlap.ts';

/** In pixels of the shape's level. */
const STEPS = [0.3, 0.15, 0.08, 0.04];
/** Of the larger of the shape as found and as measured. A hidden side must not wander off. */
const LEAST_SHARED = 0.6;

/** Moves an outline to where the step across it is greatest. The energy rewards length, so it draws outlines too wide. */
export function measured(data: DataTerm, shape: Shape): Shape {
  const level = data.levelOf(shape);
  const steps = STEPS.map((step) => step * (1 << level));
  const moved = descended(
    shape,
    (next) => -data.read(next, level).step,
    steps,
    shape.form === 'strip' ? 4 : undefined,
  );
  return sharedArea(shape, moved) > LEAST_SHARED * Math.max(areaOf(shape), areaOf(moved)) ? moved : shape;
}
