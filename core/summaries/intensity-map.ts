import { InputError } from '../errors.ts';
import { discMapOf, equivalentRadius, toUnitDisc } from '../geometry/disc-map.ts';
import { Disc } from '../geometry/disc.ts';
import type { Pattern } from '../geometry/pattern.ts';
import type { Window } from '../geometry/window.ts';
import type { SummaryAccelerator } from './accelerator.ts';
import { addCounts, coveredAreas, smoothedDensity, xAt, yAt, type Raster } from './raster.ts';

/** Of the frame's equivalent radius. The middle of a rim 6 % wide then shows about 87 % of its step. */
const BANDWIDTH_SHARE = 0.025;
/** Points are binned on cells this much finer than the bandwidth, if that many fit. */
const CELLS_PER_BANDWIDTH = 3;
const MAX_FINE_CELLS = 1024;
const UNIT_DISC = new Disc(0, 0, 1);

export interface IntensityMap extends Raster {
  readonly frame: 'window' | 'unit-disc';
  /** The kernel's standard deviation, in the frame's unit. */
  readonly bandwidth: number;
  /** Points per unit area in the data's unit, at each cell's centre; NaN outside the frame. */
  readonly values: Float64Array;
}

export interface IntensityMapOptions {
  /** In the frame's unit: the data's in a window, and a share of the radius on the unit disc. */
  readonly bandwidth?: number;
  /** Takes the unit disc even for patterns that share a window. */
  readonly frame?: 'unit-disc';
  readonly accelerator?: SummaryAccelerator;
}

/**
 * A Gaussian kernel estimate of the patterns' mean intensity, with `size` cells along the frame's longer side.
 * It is the smoothed count over the smoothed area observed, which corrects for edges and for the disc map.
 */
export function meanIntensityMap(
  patterns: readonly Pattern[],
  size: number,
  options: IntensityMapOptions = {},
): IntensityMap {
  if (patterns.length === 0) throw new InputError('an intensity map needs at least one pattern');
  const onDisc =
    options.frame === 'unit-disc' || patterns.some(({ window }) => window !== patterns[0].window);
  const region = onDisc ? UNIT_DISC : patterns[0].window;
  const bandwidth = options.bandwidth ?? BANDWIDTH_SHARE * equivalentRadius(region);
  if (!(bandwidth > 0)) throw new InputError(`the bandwidth must be positive, but is ${bandwidth}`);

  const { bounds } = region;
  const sides = [bounds.x1 - bounds.x0, bounds.y1 - bounds.y0];
  const cell = Math.max(...sides) / size;
  const [columns, rows] = sides.map((side) => Math.max(1, Math.round(side / cell)));
  // An odd stride puts a fine cell's centre on each centre of the map.
  const stride =
    2 * Math.floor(Math.min((CELLS_PER_BANDWIDTH * cell) / bandwidth + 1, MAX_FINE_CELLS / size) / 2) + 1;
  const fine = { bounds, columns: columns * stride, rows: rows * stride };

  const counts = new Float64Array(fine.columns * fine.rows);
  for (const pattern of patterns) addCounts(fine, onDisc ? toUnitDisc(pattern) : pattern, counts);
  const observed = onDisc
    ? areasThroughMap(fine, patterns)
    : coveredAreas(fine, region).map((area) => area * patterns.length);

  const values = smoothedDensity(fine, region, counts, observed, bandwidth, stride, options.accelerator);
  return { frame: onDisc ? 'unit-disc' : 'window', bounds, columns, rows, bandwidth, values };
}

/** The area, over all the patterns' windows, that maps to each cell of the unit disc. */
function areasThroughMap(raster: Raster, patterns: readonly Pattern[]): Float64Array {
  const uses = new Map<Window, number>();
  for (const { window } of patterns) uses.set(window, (uses.get(window) ?? 0) + 1);
  const maps = Array.from(uses, ([window, count]) => ({ map: discMapOf(window), count }));
  return coveredAreas(raster, UNIT_DISC).map((area, i) => {
    if (area === 0) return 0;
    const u = xAt(raster, (i % raster.columns) + 0.5);
    const v = yAt(raster, Math.floor(i / raster.columns) + 0.5);
    return area * maps.reduce((total, { map, count }) => total + count * map.jacobian(u, v), 0);
  });
}
