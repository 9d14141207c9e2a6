import { quantileOfSorted } from '../../core/diagnostics/quantile.ts';
import type { Pattern } from '../../core/geometry/pattern.ts';
import { countAtMost, evenlySpaced } from '../../core/numeric/arrays.ts';
import {
  defaultDistances,
  FUNCTION_FAMILIES,
  summaryFunctions,
  type SummaryFunction,
} from '../../core/summaries/summary-functions.ts';

export const GRID_SIZE = 65;
/** In mean spacings. A detector's errors are local, and a bounded reach keeps the cost linear. */
const PAIR_REACH = 3.5;
/** In mean areas per point. */
const LARGEST_CELL = 3;
const LEAST_TEST_LOCATIONS = 64 * 64;

/** Where each kind of grid ends. */
export type Reaches = Readonly<Record<'pairs' | 'distances' | 'areas', number>>;

export function reachesFor(observed: Pattern, count: number): Reaches {
  const area = observed.window.area / Math.min(count, observed.x.length);
  const last = (family: 'pairs' | 'distances'): number => defaultDistances([observed], family, 2)[1];
  return {
    pairs: Math.min(last('pairs'), PAIR_REACH * Math.sqrt(area)),
    distances: last('distances'),
    areas: LARGEST_CELL * area,
  };
}

/** Measures the observed, prior and posterior patterns alike. */
export class Gauge {
  constructor(
    readonly functions: readonly SummaryFunction[],
    private readonly reaches: Reaches,
  ) {}

  grid(kind: keyof Reaches): Float64Array {
    return evenlySpaced(0, this.reaches[kind], GRID_SIZE);
  }

  /** One for each function. */
  curves(pattern: Pattern): Float64Array[] {
    // A window keeps a grid for each number of locations, so patterns of similar sizes must ask for the same.
    const testLocations = Math.max(LEAST_TEST_LOCATIONS, 2 ** Math.round(Math.log2(2 * pattern.x.length)));
    const inFamily = (family: 'pairs' | 'distances'): ReturnType<typeof summaryFunctions> => {
      const names = this.functions.filter((name) => FUNCTION_FAMILIES[name] === family);
      return names.length === 0
        ? {}
        : summaryFunctions([pattern], names, this.grid(family), { testLocations });
    };
    const found = { ...inFamily('pairs'), ...inFamily('distances') };
    return this.functions.flatMap((name) => found[name] ?? []);
  }

  medians(patterns: readonly Pattern[]): Float64Array[] {
    const measured = patterns.map((pattern) => this.curves(pattern));
    return this.functions.map((_, f) =>
      new Float64Array(GRID_SIZE).map((_, k) => {
        const values = Float64Array.from(measured, (curves) => curves[f][k]).filter(Number.isFinite);
        return values.length === 0 ? NaN : quantileOfSorted(values.sort(), 0.5);
      }),
    );
  }

  /** The share of the cells that are no larger than each area of the grid. */
  areaDistribution(cellAreas: Float64Array): Float64Array {
    const sorted = cellAreas.toSorted();
    return this.grid('areas').map((area) => countAtMost(sorted, area) / sorted.length);
  }
}
