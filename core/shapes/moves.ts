import type { Move } from '../marked/jumps.ts';
import { shapeOf, type Shape } from './shape.ts';

/** The side of a square, over the diameter of the circle of its area. */
const SQUARING = Math.sqrt(Math.PI) / 2;
/** Of half the log of the aspect, for a rectangle that was a circle. */
const STRETCH_SD = 0.15;

/** The number of ways in which `nudged` can change a shape. */
export function freedomOf({ form }: Shape): number {
  return form === 'circle' ? 3 : 6;
}

/** The first so many ways are those that the image decides. Nothing in it ends a strip. */
export function visibleFreedomOf(shape: Shape): number {
  return shape.form === 'strip' ? 4 : freedomOf(shape);
}

/** Moves part of the outline by about `by` pixels. Each way keeps volume, and is undone by the opposite step. */
export function nudged({ form, x, y, along, across, angle }: Shape, way: number, by: number): Shape {
  if (form === 'circle')
    return shapeOf(form, x + (way === 0 ? by : 0), y + (way === 1 ? by : 0), along + (way === 2 ? by : 0));
  if (way === 0) return shapeOf(form, x, y, along, across, angle + by / Math.max(along, across));
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  if (way === 1) return shapeOf(form, x - by * sin, y + by * cos, along, across, angle);
  // One side moves, and the other three stay.
  const shift = way % 2 ? by / 2 : -by / 2;
  return way < 4
    ? shapeOf(form, x - shift * sin, y + shift * cos, along, across + by / 2, angle)
    : shapeOf(form, x + shift * cos, y + shift * sin, along + by / 2, across, angle);
}

/** A random walk in steps of many lengths around `grain`, in place of the thesis's Langevin diffusion. */
export function diffusion(grain: number): Move<Shape> {
  return (shape, rng) => {
    const by = grain * 0.15 * 20 ** rng.uniform() * rng.normal();
    return { mark: nudged(shape, rng.index(freedomOf(shape)), by), logRatio: 0 };
  };
}

/** Between a circle and a rectangle of the same area (Green 1995), or a rectangle and a strip in its place. */
export const switchOfForm: Move<Shape> = (shape, rng) => {
  const { form, x, y, along, across, angle } = shape;
  if (rng.uniform() < 0.5) {
    if (form === 'circle') return undefined;
    return {
      mark: shapeOf(form === 'strip' ? 'rectangle' : 'strip', x, y, along, across, angle),
      logRatio: 0,
    };
  }
  if (form === 'strip') return undefined;
  if (form === 'rectangle') {
    const radius = Math.sqrt(along * across) / SQUARING;
    return {
      mark: shapeOf('circle', x, y, radius),
      logRatio: -logSquaring(radius, Math.log(along / across) / 2),
    };
  }
  const stretch = STRETCH_SD * rng.normal();
  const [half, factor] = [SQUARING * along, Math.exp(stretch)];
  const mark = shapeOf('rectangle', x, y, half * factor, half / factor, rng.between(0, Math.PI));
  return { mark, logRatio: logSquaring(along, stretch) };
};

/** The Jacobian of the step from a circle, over the density of the stretch and the angle that it draws. */
function logSquaring(radius: number, stretch: number): number {
  const logNormal = -0.5 * (stretch / STRETCH_SD) ** 2 - Math.log(STRETCH_SD * Math.sqrt(2 * Math.PI));
  return Math.log(2 * SQUARING ** 2 * radius * Math.PI) - logNormal;
}
