import type { Bounds, Points } from '../geometry/points.ts';
import type { Window } from '../geometry/window.ts';
import { clamp } from '../numeric/special.ts';
import type { Smoothing, SummaryAccelerator } from './accelerator.ts';

/** Along each side of a cell that the boundary cuts. */
const SUBSAMPLES = 8;
/** In bandwidths. */
const KERNEL_REACH = 4;

/** Equal cells that tile `bounds`. Their values are row-major, from the lowest y. */
export interface Raster {
  readonly bounds: Bounds;
  readonly columns: number;
  readonly rows: number;
}

/** The x at a position counted in cells: a cell's centre is at its column plus a half. */
export function xAt({ bounds: { x0, x1 }, columns }: Raster, column: number): number {
  return x0 + ((x1 - x0) * column) / columns;
}

export function yAt({ bounds: { y0, y1 }, rows }: Raster, row: number): number {
  return y0 + ((y1 - y0) * row) / rows;
}

/** A point on the edge, or beyond it, counts for the nearest cell. */
export function cellAt({ bounds: { x0, x1, y0, y1 }, columns, rows }: Raster, x: number, y: number): number {
  const column = clamp(Math.floor((columns * (x - x0)) / (x1 - x0)), 0, columns - 1);
  return clamp(Math.floor((rows * (y - y0)) / (y1 - y0)), 0, rows - 1) * columns + column;
}

export function addCounts(raster: Raster, { x, y }: Points, counts: Float64Array): void {
  for (let i = 0; i < x.length; i++) counts[cellAt(raster, x[i], y[i])]++;
}

/** The area of each cell that lies in the window. */
export function coveredAreas(raster: Raster, window: Window): Float64Array {
  const { bounds, columns, rows } = raster;
  const cellArea = ((bounds.x1 - bounds.x0) / columns) * ((bounds.y1 - bounds.y0) / rows);
  const inside = (column: number, row: number): number =>
    Number(window.contains(xAt(raster, column), yAt(raster, row)));
  const cornersOf = (row: number): Uint8Array => new Uint8Array(columns + 1).map((_, i) => inside(i, row));
  const subsampled = (column: number, row: number): number => {
    let hits = 0;
    for (let i = 0.5; i < SUBSAMPLES; i++)
      for (let j = 0.5; j < SUBSAMPLES; j++) hits += inside(column + i / SUBSAMPLES, row + j / SUBSAMPLES);
    return hits / SUBSAMPLES ** 2;
  };

  const areas = new Float64Array(columns * rows);
  for (let row = 0, below = cornersOf(0); row < rows; row++) {
    const above = cornersOf(row + 1);
    for (let column = 0; column < columns; column++) {
      const corners = below[column] + below[column + 1] + above[column] + above[column + 1];
      const centre = inside(column + 0.5, row + 0.5);
      areas[row * columns + column] = cellArea * (corners === 4 * centre ? centre : subsampled(column, row));
    }
    below = above;
  }
  return areas;
}

/** The smoothed counts over the smoothed areas, at the centre of each block of cells (`stride` is odd); NaN outside the window. */
export function smoothedDensity(
  fine: Raster,
  window: Window,
  counts: Float64Array,
  areas: Float64Array,
  bandwidth: number,
  stride: number,
  accelerator?: SummaryAccelerator,
): Float64Array {
  const { x0, x1, y0, y1 } = fine.bounds;
  const smoothing = {
    layers: [counts, areas],
    columns: fine.columns,
    rows: fine.rows,
    stride,
    alongX: gaussianAlong(x1 - x0, fine.columns, bandwidth),
    alongY: gaussianAlong(y1 - y0, fine.rows, bandwidth),
  };
  const answer = accelerator?.smooth(smoothing) ?? 'declined';
  const [smoothedCounts, observed] = answer === 'declined' ? smoothOnCpu(smoothing) : answer;
  const columns = fine.columns / stride;
  return smoothedCounts.map((count, i) => {
    const [column, row] = [(i % columns) + 0.5, Math.floor(i / columns) + 0.5];
    const inside = window.contains(xAt(fine, stride * column), yAt(fine, stride * row));
    return inside && observed[i] > 0 ? count / observed[i] : NaN;
  });
}

/** An unnormalised Gaussian, from its centre outwards, along a side of this length and this many cells. */
function gaussianAlong(side: number, cells: number, bandwidth: number): Float64Array {
  const sd = (bandwidth * cells) / side;
  const reach = Math.min(cells, Math.ceil(KERNEL_REACH * sd));
  return Float64Array.from({ length: reach + 1 }, (_, gap) => Math.exp(-0.5 * (gap / sd) ** 2));
}

export function smoothOnCpu({ layers, columns, rows, stride, alongX, alongY }: Smoothing): Float64Array[] {
  return layers.map((layer) => smoothRows(smoothRows(layer, columns, alongX, stride), rows, alongY, stride));
}

/** The result is transposed, so a second call smooths the other way and restores the layout. */
function smoothRows(values: Float64Array, width: number, kernel: Float64Array, stride: number): Float64Array {
  const height = values.length / width;
  const reach = kernel.length - 1;
  const sums = new Float64Array(values.length / stride);
  for (let row = 0; row < height; row++) {
    for (let block = 0, centre = (stride - 1) / 2; centre < width; block++, centre += stride) {
      const last = Math.min(width - 1, centre + reach);
      let total = 0;
      for (let i = Math.max(0, centre - reach); i <= last; i++)
        total += kernel[Math.abs(i - centre)] * values[row * width + i];
      sums[block * height + row] = total;
    }
  }
  return sums;
}
