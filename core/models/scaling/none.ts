import { norm, type Point } from '../../geometry/points.ts';
import type { Window } from '../../geometry/window.ts';
import type { Rng } from '../../random/rng.ts';
import type { Bracket, Scaling } from './scaling.ts';

/** c = 1: the homogeneous process. */
export class NoScaling implements Scaling {
  readonly minScale = 1;
  readonly maxScale = 1;

  constructor(private readonly window: Window) {}

  logScale(): number {
    return 0;
  }

  scaledDistance(ax: number, ay: number, bx: number, by: number): number {
    return norm(bx - ax, by - ay);
  }

  bracket(_x: number, _y: number, radius: number, out: Bracket): void {
    out.near = radius;
    out.far = radius;
  }

  leastScaleNear(): number {
    return 1;
  }

  samplePoint(rng: Rng, out: Point): void {
    const { x0, x1, y0, y1 } = this.window.bounds;
    do {
      out.x = rng.between(x0, x1);
      out.y = rng.between(y0, y1);
    } while (!this.window.contains(out.x, out.y));
  }
}
