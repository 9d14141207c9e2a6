import { quadratureOf } from '../estimation/quadrature.ts';
import { NoScaling } from '../models/scaling/none.ts';
import type { Pattern } from '../geometry/pattern.ts';

const DIRECTIONS = 24;
const NODES = 4096;
/** In mean spacings: how far the ground is taken to go on beyond the outermost points. */
const MARGIN = 0.5;
/** A part is notably bare if it is this share of the window, and the points' density would put this many in it. */
const [LEAST_SHARE, LEAST_EXPECTED] = [0.1, 12];

export interface BarePart {
  /** Of the window's area. */
  readonly share: number;
  holds(x: number, y: number): boolean;
}

/** The part of the window beyond the points' convex hull, if it is too large to be empty by chance. */
export function barePartOf({ x, y, window }: Pattern): BarePart | undefined {
  const margin = MARGIN * Math.sqrt(window.area / x.length);
  const sides = Array.from({ length: DIRECTIONS }, (_, k) => {
    const [u, v] = [Math.cos, Math.sin].map((project) => project((2 * Math.PI * k) / DIRECTIONS));
    return {
      u,
      v,
      end: margin + x.reduce((most, value, i) => Math.max(most, u * value + v * y[i]), -Infinity),
    };
  });
  const holds = (a: number, b: number): boolean => sides.some(({ u, v, end }) => u * a + v * b > end);
  const nodes = quadratureOf(window, new NoScaling(window), NODES);
  const share =
    nodes.weights.reduce((total, area, k) => total + area * Number(holds(nodes.x[k], nodes.y[k])), 0) /
    window.area;
  return share > LEAST_SHARE && x.length * share > LEAST_EXPECTED * (1 - share) && x.length >= LEAST_EXPECTED
    ? { share, holds }
    : undefined;
}
