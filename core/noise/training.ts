import { nearestEdge, type NearestEdge } from '../geometry/nearest-edge.ts';
import { bulkOf, PointIndex } from '../geometry/point-index.ts';
import type { Bounds, Points } from '../geometry/points.ts';
import type { Window } from '../geometry/window.ts';
import { concatenate, sum } from '../numeric/arrays.ts';
import type { BoundaryRule, Trend } from './model.ts';
import { covariateOf, nodesOf } from './rates.ts';

/** One place whose true points are known, with what the detector made of it. */
export interface Plot {
  readonly truth: Points;
  readonly observed: Points;
  readonly window: Window;
}

/** The points of every plot in one list. */
export class Pooled implements Points {
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly count: number;
  /** Each point's plot, and where each plot's points begin. */
  readonly plot: Float64Array;
  readonly starts: readonly number[];
  private whole: { bulk: Bounds; index: PointIndex } | undefined;

  /** Plot k is moved by minus `origins[k]`. */
  constructor(parts: readonly Points[], origins: readonly (readonly [number, number])[]) {
    this.x = concatenate(parts.map(({ x }, k) => x.map((value) => value - origins[k][0])));
    this.y = concatenate(parts.map(({ y }, k) => y.map((value) => value - origins[k][1])));
    this.count = this.x.length;
    this.plot = concatenate(parts.map(({ x }, k) => x.map(() => k)));
    let end = 0;
    this.starts = parts.map(({ x }) => (end += x.length) - x.length);
  }

  /** Of all the points, or of those that `includes` accepts. */
  index(includes?: (point: number) => boolean): PointIndex {
    if (!this.whole) {
      const bulk = bulkOf(this);
      this.whole = { bulk, index: new PointIndex(this, undefined, bulk) };
    }
    return includes ? new PointIndex(this, includes, this.whole.bulk) : this.whole.index;
  }
}

/**
 * Plots, with all that the likelihood needs and that no parameter changes. They are laid side by side near the
 * origin, so that one search serves them all and projected coordinates lose no digits.
 */
export class Training {
  readonly truth: Pooled;
  readonly observed: Pooled;
  readonly area: number;
  /** The mean distance between true points, were they on a square lattice. */
  readonly spacing: number;
  /** For each true point; empty if the boundary is ignored. */
  readonly edges: readonly NearestEdge[];
  /** For each trend, its covariate at the true points (detection) or the observed ones (ghosts). */
  readonly covariates: readonly Float64Array[];
  /** A quadrature of the windows, with each ghost trend's covariate. */
  readonly nodes: { readonly areas: Float64Array; readonly covariates: readonly Float64Array[] };

  constructor(
    readonly plots: readonly Plot[],
    readonly trends: readonly Trend[],
    readonly boundary: BoundaryRule,
  ) {
    const pitch = 2 * Math.max(...plots.map(({ window: { bounds } }) => bounds.x1 - bounds.x0));
    const origins = plots.map(({ window: { bounds } }, k) => [bounds.x0 - k * pitch, bounds.y0] as const);
    const [truths, observations] = [plots.map(({ truth }) => truth), plots.map(({ observed }) => observed)];
    this.truth = new Pooled(truths, origins);
    this.observed = new Pooled(observations, origins);
    this.area = sum(plots.map(({ window }) => window.area));
    this.spacing = Math.sqrt(sum(plots.map(occupiedArea)) / Math.max(1, this.truth.count));
    this.edges = (boundary === 'none' ? [] : plots).flatMap(({ truth: { x, y }, window }) =>
      Array.from(x, (_, i) => nearestEdge(window, x[i], y[i])),
    );

    const varies = trends.some(({ rate }) => rate === 'ghosts');
    // The frames of a film share one window, and so can share its nodes.
    const uses = new Map<Window, number>();
    for (const { window } of varies ? plots : []) uses.set(window, 1 + (uses.get(window) ?? 0));
    const nodes = Array.from(uses.keys(), nodesOf);
    const areas = Array.from(uses, ([window, count]) =>
      Float64Array.from(nodesOf(window).weights).map((weight) => count * weight),
    );
    this.covariates = trends.map((trend) => valuesAt(trend, trend.rate === 'ghosts' ? observations : truths));
    this.nodes = {
      areas: varies ? concatenate(areas) : Float64Array.of(this.area),
      covariates: trends.map((trend) => valuesAt(trend, trend.rate === 'ghosts' ? nodes : [])),
    };
  }
}

function valuesAt(
  trend: Trend,
  parts: readonly { x: ArrayLike<number>; y: ArrayLike<number> }[],
): Float64Array {
  const at = covariateOf(trend);
  return concatenate(parts.map(({ x, y }) => Float64Array.from(x).map((value, k) => at(value, y[k]))));
}

/** The window's area, unless the true points keep to a small part of it. */
function occupiedArea({ truth, window }: Plot): number {
  if (truth.x.length < 100) return window.area;
  const { x0, x1, y0, y1 } = bulkOf(truth);
  return Math.min(window.area, 2 * (x1 - x0) * (y1 - y0) || Infinity);
}
