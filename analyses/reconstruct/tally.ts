import type { Pattern } from '../../core/geometry/pattern.ts';
import { PointIndex } from '../../core/geometry/point-index.ts';
import { voronoiAreas } from '../../core/geometry/voronoi.ts';
import { UNMATCHED } from '../../core/noise/factors.ts';
import type { Latent } from '../../core/noise/reconstruction/detector.ts';
import { concatenate } from '../../core/numeric/arrays.ts';
import { clamp } from '../../core/numeric/special.ts';
import { cellAt, type Raster } from '../../core/summaries/raster.ts';
import { Gauge } from './gauge.ts';
import type { ReconstructJob } from './plan.ts';
import { Thinned } from './thinned.ts';

// These sizes, and the gauge's grid, are part of a checkpoint's layout.

/** Over all chains, the bands rest on between this many patterns and twice as many. */
export const LEAST_CURVES = 320;
const CELLS_PER_SPACING = 8;
const [LEAST_CELLS, MOST_CELLS] = [32, 160];

type Sums = Record<'real' | 'bothReal' | 'cellAreas' | 'cellCounts' | 'matched' | 'missed', Float64Array>;

/** Running totals over a chain's patterns, which are too large to keep for every draw. */
export class Tally {
  readonly gauge: Gauge;
  readonly raster: Raster;
  /** For each observed point, the nearest other, or -1. */
  readonly neighbours: Int32Array;
  draws = 0;
  /**
   * For each observed point: the draws in which it was real; those in which its neighbour was too; and the total area
   * and number of its measured cells. For each cell of the raster: the points of either kind that fell in it.
   */
  readonly sums: Sums;
  /** Each row is the functions' curves, then the distribution of cell areas. */
  readonly curves: Thinned;
  /** Each row is a `Latent`, as `toRow` writes it. */
  readonly patterns: Thinned;

  constructor(
    { options, plan }: ReconstructJob,
    private readonly observed: Pattern,
    chains: number,
  ) {
    const { x, y, window } = observed;
    const index = new PointIndex(observed);
    this.neighbours = Int32Array.from(x, (_, j) => index.nearest(x[j], y[j], j));
    this.gauge = new Gauge(options.functions, plan.reaches);
    this.curves = new Thinned(Math.ceil(LEAST_CURVES / chains));
    this.patterns = new Thinned(Math.ceil(options.patterns / chains));

    const { bounds } = window;
    const sides = [bounds.x1 - bounds.x0, bounds.y1 - bounds.y0];
    const longer = Math.max(...sides);
    const across = clamp(
      CELLS_PER_SPACING * longer * Math.sqrt(x.length / window.area),
      LEAST_CELLS,
      MOST_CELLS,
    );
    const [columns, rows] = sides.map((side) => Math.max(1, Math.round((across * side) / longer)));
    this.raster = { bounds, columns, rows };
    const [real, bothReal, cellAreas, cellCounts] = Array.from(
      { length: 4 },
      () => new Float64Array(x.length),
    );
    const [matched, missed] = Array.from({ length: 2 }, () => new Float64Array(columns * rows));
    this.sums = { real, bothReal, cellAreas, cellCounts, matched, missed };
  }

  add(latent: Latent): void {
    const { real, bothReal, matched, missed } = this.sums;
    const { x, y, matching } = latent;
    const isReal = new Uint8Array(real.length);
    for (let i = 0; i < x.length; i++) {
      (matching[i] === UNMATCHED ? missed : matched)[cellAt(this.raster, x[i], y[i])]++;
      if (matching[i] !== UNMATCHED) isReal[matching[i]] = 1;
    }
    for (let j = 0; j < real.length; j++) {
      real[j] += isReal[j];
      if (isReal[j] && isReal[this.neighbours[j]]) bothReal[j]++;
    }
    this.draws++;
    this.curves.offer(() => this.measure(latent));
    this.patterns.offer(() => toRow(latent));
  }

  save(): Float64Array {
    return concatenate([
      Float64Array.of(this.draws),
      ...Object.values(this.sums),
      ...this.curves.save(),
      ...this.patterns.save(),
    ]);
  }

  /** Adds the saved sums to its own, and takes the saved curves and patterns in place of its own. */
  read(next: () => number): this {
    this.draws += next();
    for (const sums of Object.values(this.sums)) for (let k = 0; k < sums.length; k++) sums[k] += next();
    this.curves.read(next);
    this.patterns.read(next);
    return this;
  }

  private measure({ x, y, matching }: Latent): Float64Array {
    const pattern = { x, y, window: this.observed.window };
    const areas = voronoiAreas(pattern);
    matching.forEach((j, i) => {
      if (j === UNMATCHED) return;
      this.sums.cellAreas[j] += areas[i];
      this.sums.cellCounts[j]++;
    });
    return concatenate([...this.gauge.curves(pattern), this.gauge.areaDistribution(areas)]);
  }
}

export function toRow({ x, y, matching }: Latent): Float64Array {
  return concatenate([x, y, Float64Array.from(matching)]);
}

export function fromRow(row: Float64Array): Latent {
  const count = row.length / 3;
  return {
    x: row.slice(0, count),
    y: row.slice(count, 2 * count),
    matching: Int32Array.from(row.subarray(2 * count)),
  };
}
