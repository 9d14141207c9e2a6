import type { Pattern } from './pattern.ts';
import { PointIndex } from './point-index.ts';

const GRID = 48;
/** A Poisson pattern leaves a disc empty once in 400 times if it should hold this many points. */
const EXPECTED = 6;

/** The share of the window that is further from every point than chance would leave it. `density` is in any unit. */
export function vacantShare(pattern: Pattern, density: (x: number, y: number) => number = () => 1): number {
  const { window } = pattern;
  const { x0, x1, y0, y1 } = window.bounds;
  const places = Array.from({ length: GRID * GRID }, (_, k) => ({
    x: x0 + ((x1 - x0) * ((k % GRID) + 0.5)) / GRID,
    y: y0 + ((y1 - y0) * (Math.floor(k / GRID) + 0.5)) / GRID,
  })).filter(({ x, y }) => window.contains(x, y));
  const meanDensity = places.reduce((total, { x, y }) => total + density(x, y), 0) / places.length;
  const rate = pattern.x.length / window.area / meanDensity;

  const index = new PointIndex(pattern);
  const vacant = places.filter(({ x, y }) => {
    const i = index.nearest(x, y);
    return Math.PI * ((x - pattern.x[i]) ** 2 + (y - pattern.y[i]) ** 2) * rate * density(x, y) > EXPECTED;
  });
  return vacant.length / places.length;
}
