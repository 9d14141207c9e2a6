import { blankPlane, type Plane } from './plane.ts';
import type { Mask } from './threshold.ts';

const NONE = -1;

/**
 * For each pixel, the index of the nearest one that is in the mask; -1 if the mask is empty. It is exact, and linear
 * in the number of pixels (the lower envelope of parabolas, after Felzenszwalb and Huttenlocher).
 */
export function nearestIn(mask: Mask): Int32Array {
  const { width, height } = mask;
  const nearest = nearestRows(mask);
  const rows = new Int32Array(width);
  // The envelope: the column of each parabola, and the x from which it is the lowest.
  const columns = new Int32Array(width);
  const starts = new Float64Array(width);

  for (let y = 0; y < height; y++) {
    rows.set(nearest.subarray(y * width, (y + 1) * width));
    let top = -1;
    for (let x = 0; x < width; x++) {
      if (rows[x] === NONE) continue;
      const level = (rows[x] - y) * (rows[x] - y) + x * x;
      let start = -Infinity;
      for (; top >= 0; top--) {
        const other = columns[top];
        start = (level - (rows[other] - y) * (rows[other] - y) - other * other) / (2 * (x - other));
        if (start > starts[top]) break;
      }
      columns[++top] = x;
      starts[top] = start;
    }
    for (let x = 0, k = 0; top >= 0 && x < width; x++) {
      while (k < top && starts[k + 1] < x) k++;
      nearest[y * width + x] = rows[columns[k]] * width + columns[k];
    }
  }
  return nearest;
}

/** The Euclidean distance from each pixel's centre to that of the nearest one in the mask. */
export function distanceTo(mask: Mask): Plane {
  const { width, height } = mask;
  const nearest = nearestIn(mask);
  const plane = blankPlane(mask);
  if (nearest[0] === NONE) return { ...plane, values: plane.values.fill(Infinity) };
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const row = (nearest[at] / width) | 0;
      const dx = nearest[at] - row * width - x;
      plane.values[at] = Math.sqrt(dx * dx + (row - y) * (row - y));
    }
  }
  return plane;
}

/** Within each column, the row of the nearest pixel in the mask. It sweeps whole rows, which the cache likes. */
function nearestRows({ width, height, pixels }: Mask): Int32Array {
  const rows = new Int32Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) rows[at] = pixels[at] ? y : y > 0 ? rows[at - width] : NONE;
  }
  for (let y = height - 2; y >= 0; y--) {
    for (let at = y * width; at < (y + 1) * width; at++) {
      const below = rows[at + width];
      if (below > y && (rows[at] === NONE || below - y < y - rows[at])) rows[at] = below;
    }
  }
  return rows;
}
