import type { Size } from './picture.ts';
import type { Mask } from './threshold.ts';

export const NO_REGION = -1;

/** Each pixel's region, numbered from 0 in reading order. */
export interface Labels extends Size {
  readonly labels: Int32Array;
  readonly count: number;
}

/** A region's area in pixels, its centroid, and the covariance of its points. */
export interface Region {
  readonly area: number;
  readonly x: number;
  readonly y: number;
  readonly xx: number;
  readonly xy: number;
  readonly yy: number;
  /** Whether it reaches the border of the image. */
  readonly isCut: boolean;
}

/** Pixels that share a side belong together. */
export function connectedRegions({ width, height, pixels }: Mask): Labels {
  const labels = new Int32Array(width * height).fill(NO_REGION);
  // Each run of pixels along a row gets a label, and union-find joins those that touch. A root is its set's least.
  const parents: number[] = [];
  const rootOf = (label: number): number => {
    while (parents[label] !== label) label = parents[label] = parents[parents[label]];
    return label;
  };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0, run = NO_REGION; x < width; x++, at++) {
      if (!pixels[at]) {
        run = NO_REGION;
        continue;
      }
      const above = y > 0 ? labels[at - width] : NO_REGION;
      if (run === NO_REGION) run = above === NO_REGION ? parents.push(parents.length) - 1 : above;
      else if (above !== NO_REGION && above !== run) {
        const [a, b] = [rootOf(run), rootOf(above)];
        run = parents[Math.max(a, b)] = Math.min(a, b);
      }
      labels[at] = run;
    }
  }

  let count = 0;
  const numbers = new Int32Array(parents.length);
  parents.forEach((parent, label) => (numbers[label] = parent === label ? count++ : numbers[parent]));
  for (let at = 0; at < labels.length; at++) if (labels[at] !== NO_REGION) labels[at] = numbers[labels[at]];
  return { width, height, labels, count };
}

/** A label with no pixels has an area of 0, and no centroid. */
export function measureRegions({ width, height, labels, count }: Labels): Region[] {
  const sums = new Float64Array(6 * count);
  const cut = new Uint8Array(count);
  for (let row = 0; row < height; row++) {
    for (let start = 0, end = 1; start < width; start = end++) {
      const label = labels[row * width + start];
      while (end < width && labels[row * width + end] === label) end++;
      if (label === NO_REGION) continue;
      // A run is a rectangle, whose moments have a closed form.
      const length = end - start;
      const x = (start + end) / 2;
      const y = row + 0.5;
      sums[6 * label] += length;
      sums[6 * label + 1] += length * x;
      sums[6 * label + 2] += length * y;
      sums[6 * label + 3] += length * (x * x + (length * length) / 12);
      sums[6 * label + 4] += length * x * y;
      sums[6 * label + 5] += length * (y * y + 1 / 12);
      if (start === 0 || end === width || row === 0 || row === height - 1) cut[label] = 1;
    }
  }
  return Array.from({ length: count }, (_, label) => {
    const area = sums[6 * label];
    const mean = (k: number): number => sums[6 * label + k] / area;
    const [x, y] = [mean(1), mean(2)];
    return {
      area,
      x,
      y,
      xx: mean(3) - x * x,
      xy: mean(4) - x * y,
      yy: mean(5) - y * y,
      isCut: cut[label] > 0,
    };
  });
}

/**
 * The region's area over that of the ellipse with its covariance, which no stretching changes. It is 1 for an
 * ellipse, 0.95 for a parallelogram and 0.83 for a triangle; only a shape that is not convex has less.
 */
export function fullnessOf({ area, xx, xy, yy }: Region): number {
  return area / (4 * Math.PI * Math.sqrt(xx * yy - xy * xy));
}
