import { sum } from '../numeric/arrays.ts';
import { clamp } from '../numeric/special.ts';
import { blankPlane, type Plane } from './plane.ts';

/** Every filter repeats the border's pixels beyond it, and reads rows in order, so its cost per pixel is flat. */

/** In standard deviations. */
const GAUSSIAN_REACH = 3;

export function blurred(plane: Plane, sigma: number): Plane {
  const { width, height, values } = plane;
  const reach = Math.ceil(GAUSSIAN_REACH * sigma);
  const bell = Float64Array.from({ length: reach + 1 }, (_, k) => Math.exp((-k * k) / (2 * sigma * sigma)));
  const total = 2 * sum(bell) - 1;
  const weights = bell.map((weight) => weight / total);

  const result = blankPlane(plane);
  const out = result.values;
  const line = new Float64Array(width + 2 * reach);
  for (let y = 0; y < height; y++) {
    const row = y * width;
    for (let x = 0; x < width; x++) line[reach + x] = weights[0] * values[row + x];
    for (let k = 1; k <= reach; k++) {
      const above = Math.max(0, y - k) * width;
      const below = Math.min(height - 1, y + k) * width;
      const weight = weights[k];
      for (let x = 0; x < width; x++) line[reach + x] += weight * (values[above + x] + values[below + x]);
    }
    line.fill(line[reach], 0, reach).fill(line[reach + width - 1], reach + width);
    for (let x = 0, at = reach; x < width; x++, at++) {
      let value = weights[0] * line[at];
      for (let k = 1; k <= reach; k++) value += weights[k] * (line[at - k] + line[at + k]);
      out[row + x] = value;
    }
  }
  return result;
}

/** The length of the Gaussian derivative (Didden's thesis, section 3.2), per pixel. */
export function gradientMagnitude(plane: Plane, sigma: number): Plane {
  const { width, height, values } = blurred(plane, sigma);
  // Each row is overwritten in turn, so the one above is kept aside.
  let [above, here] = [values.slice(0, width), new Float32Array(width)];
  for (let y = 0; y < height; y++) {
    const row = y * width;
    const below = Math.min(height - 1, y + 1) * width;
    here.set(values.subarray(row, row + width));
    for (let x = 0; x < width; x++) {
      const dx = here[x < width - 1 ? x + 1 : x] - here[x > 0 ? x - 1 : x];
      const dy = values[below + x] - above[x];
      values[row + x] = Math.sqrt(dx * dx + dy * dy) / 2;
    }
    [above, here] = [here, above];
  }
  return { width, height, values };
}

/** The median over the pixels within `radius`. */
export function medianFiltered(plane: Plane, radius: number): Plane {
  if (radius < 1) return plane;
  const { width, height, values } = plane;
  const reach = Math.floor(radius);
  const [columns, rows]: number[][] = [[], []];
  for (let dy = -reach; dy <= reach; dy++) {
    for (let dx = -reach; dx <= reach; dx++) {
      if (dx * dx + dy * dy > radius * radius) continue;
      columns.push(dx);
      rows.push(dy);
    }
  }

  const result = blankPlane(plane);
  const count = columns.length;
  const sorted = new Float32Array(count);
  for (let y = 0; y < height; y++) {
    const starts = rows.map((dy) => clamp(y + dy, 0, height - 1) * width);
    for (let x = 0; x < width; x++) {
      const isInside = x >= reach && x < width - reach;
      for (let k = 0; k < count; k++) {
        const value = values[starts[k] + (isInside ? x + columns[k] : clamp(x + columns[k], 0, width - 1))];
        let place = k;
        for (; place > 0 && sorted[place - 1] > value; place--) sorted[place] = sorted[place - 1];
        sorted[place] = value;
      }
      result.values[y * width + x] = sorted[count >> 1];
    }
  }
  return result;
}
