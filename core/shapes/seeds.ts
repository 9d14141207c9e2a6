import type { Plane } from '../imaging/plane.ts';

/** A place that may be inside a shape, in pixels of its plane. */
export interface Seed {
  readonly x: number;
  readonly y: number;
  /** How far the brightness falls on both sides of it. */
  readonly contrast: number;
}

const BLOCK = 3;
const AXES = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];
/** In pixels along the straight axes, and the diagonal ones. Wider shapes are found at the next level. */
const REACHES = [5, 5, 4, 4];
/** Of the deepest fall on any one side. Less is the edge of something larger. */
const LEAST_BALANCE = 0.35;

/** The brightest pixel of each block, if it is on a peak or a ridge, strongest first. `sign` is -1 for the darkest. */
export function seedsOf(plane: Plane, sign: number, leastContrast: number): Seed[] {
  const { width, height, values } = plane;
  const seeds: Seed[] = [];
  for (let top = 0; top < height; top += BLOCK) {
    const bottom = Math.min(height, top + BLOCK);
    for (let left = 0; left < width; left += BLOCK) {
      const right = Math.min(width, left + BLOCK);
      let x = left;
      let y = top;
      let peak = -Infinity;
      for (let row = top; row < bottom; row++) {
        for (let column = left; column < right; column++) {
          const value = sign * values[row * width + column];
          if (value <= peak) continue;
          peak = value;
          x = column;
          y = row;
        }
      }
      const contrast = ridgeContrast(plane, sign, x, y);
      if (contrast > leastContrast) seeds.push({ x: x + 0.5, y: y + 0.5, contrast });
    }
  }
  return seeds.sort((a, b) => b.contrast - a.contrast);
}

function ridgeContrast(plane: Plane, sign: number, x: number, y: number): number {
  let contrast = 0;
  let deepest = 0;
  for (let axis = 0; axis < AXES.length; axis++) {
    const dx = AXES[axis][0];
    const dy = AXES[axis][1];
    const ahead = fall(plane, sign, x, y, dx, dy, REACHES[axis]);
    const behind = fall(plane, sign, x, y, -dx, -dy, REACHES[axis]);
    contrast = Math.max(contrast, Math.min(ahead, behind));
    deepest = Math.max(deepest, ahead, behind);
  }
  return contrast > LEAST_BALANCE * deepest ? contrast : 0;
}

/** The deepest fall in one direction; none if the brightness first rises. */
function fall(
  plane: Plane,
  sign: number,
  x: number,
  y: number,
  dx: number,
  dy: number,
  reach: number,
): number {
  const { width, height, values } = plane;
  const peak = values[y * width + x];
  let deepest = 0;
  for (let k = 1; k <= reach; k++) {
    const column = x + k * dx;
    const row = y + k * dy;
    if (column < 0 || row < 0 || column >= width || row >= height) break;
    const drop = sign * (peak - values[row * width + column]);
    if (k === 1 && drop < 0) break;
    if (drop > deepest) deepest = drop;
  }
  return deepest;
}
