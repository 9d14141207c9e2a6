import { norm } from '../geometry/points.ts';
import type { Slope } from './slope.ts';
import { inverseOf, type SlopeEstimate } from './uncertainty.ts';

const MAX_STEPS = 100;
/** These are in units of `scale`. */
const DIFFERENCE = 1e-4;
const LONGEST_STEP = 0.25;
const SHORTEST_STEP = 1e-9;

/**
 * Newton's method from the plane that faces the camera, for a height that is NaN or -Infinity where the horizon is in
 * view. `scale` is about the slope at which it comes into view. The covariance is the inverse of the curvature, and
 * is NaN if the summit is not a smooth one.
 */
export function ascend(heightAt: (slope: Slope) => number, scale: number): SlopeEstimate {
  const h = DIFFERENCE * scale;
  let slope = { x: 0, y: 0 };
  for (let step = 0; ; step++) {
    const { x, y } = slope;
    const near = (dx: number, dy: number): number => heightAt({ x: x + dx * h, y: y + dy * h });
    const [here, left, right, down, up] = [near(0, 0), near(-1, 0), near(1, 0), near(0, -1), near(0, 1)];
    const [gx, gy] = [(right - left) / (2 * h), (up - down) / (2 * h)];
    const [xx, yy] = [(2 * here - left - right) / (h * h), (2 * here - down - up) / (h * h)];
    const xy = ((2 * here - near(1, 1) - near(-1, -1)) / (h * h) - xx - yy) / 2;
    const isConcave = xx > 0 && xx * yy > xy * xy;
    const covariance = inverseOf({ xx: isConcave ? xx : NaN, xy, yy });

    const [dx, dy] = isConcave
      ? [covariance.xx * gx + covariance.xy * gy, covariance.xy * gx + covariance.yy * gy]
      : [gx, gy];
    const length = norm(dx, dy) / scale;
    let taken = Math.min(LONGEST_STEP, isConcave ? length : Infinity);
    const moved = (): Slope => ({ x: x + (dx * taken) / length, y: y + (dy * taken) / length });
    while (taken > SHORTEST_STEP && !(heightAt(moved()) > here)) taken /= 2;
    if (!(taken > SHORTEST_STEP) || step === MAX_STEPS) return { slope, covariance };
    slope = moved();
  }
}
