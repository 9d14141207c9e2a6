import type { Accelerator } from '../../core/accelerator.ts';
import { equalAreaCells } from '../../core/checks/cells.ts';
import { pooledIntensity, type Pattern } from '../../core/geometry/pattern.ts';
import { namesOf } from '../../core/models/parameters.ts';
import type { Scaling } from '../../core/models/scaling/scaling.ts';
import { StraussModel } from '../../core/models/strauss.ts';
import { drawIndividual } from '../../core/models/variation.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { clamp } from '../../core/numeric/special.ts';
import type { Rng } from '../../core/random/rng.ts';
import { workPerSweep } from '../../core/samplers/birth-death.ts';
import { Simulator, type Order } from '../../core/samplers/simulator.ts';
import { summariesOfEach } from '../../core/summaries/many-datasets.ts';
import { radialProfile } from '../../core/summaries/radial-profile.ts';
import { scaledK } from '../../core/summaries/scaled-k.ts';
import {
  defaultDistances,
  FUNCTION_FAMILIES,
  type SummaryFunction,
} from '../../core/summaries/summary-functions.ts';
import { typicalOf, type GroupPosterior } from '../fitted/model.ts';

export const RADIAL_BINS = 20;
const DISTANCES = 51;
/** F's test locations per pattern. The observed and simulated curves use the same, so few suffice. */
const TEST_LOCATIONS = 1600;
/** An approximate replicate starts from the data, and must forget them more thoroughly than an auxiliary pattern. */
export const FRESH_SWEEP_FACTOR = 3;
/** An individual far out in the tail could take minutes, so its chain is cut at this multiple of a typical one's work. */
const WORK_BUDGET_FACTOR = 20;
const MIN_WORK_BUDGET = 2e7;
/** Datasets are measured together until they have this many points and test locations. It changes no result. */
const MEASURED_AT_ONCE = 2 ** 21;

/** What to measure. Groups share it, so that their curves can be overlaid and subtracted. */
export interface Survey {
  readonly functions: readonly SummaryFunction[];
  readonly grids: Readonly<Record<'pairs' | 'distances', Float64Array>>;
  /** Into how many cells of equal area each window is cut. */
  readonly cells: number;
}

/** Of a group's whole dataset, observed or simulated. */
export interface Measurements {
  /** One for each of the survey's functions. */
  readonly curves: readonly Float64Array[];
  /** Under the posterior's typical scaling, on the grid for pairs; absent if there is none. */
  readonly scaledK?: Float64Array;
  readonly radial: Float64Array;
  readonly cellCounts: Int32Array;
  /** The squared deviations of the patterns' counts from one common intensity, each per unit area. */
  readonly intensitySpread: number;
}

export interface Replicates {
  readonly group: string | null;
  readonly survey: Survey;
  readonly observed: Measurements;
  readonly simulated: readonly Measurements[];
  /** For each of the group's parameters, its value behind each simulated dataset. */
  readonly parameters: readonly Float64Array[];
  /** Whether every pattern was a perfect draw. */
  readonly exact: boolean;
}

export function surveyOf(
  patterns: readonly Pattern[],
  functions: readonly SummaryFunction[],
  cells = 64,
): Survey {
  const [pairs, distances] = (['pairs', 'distances'] as const).map((family) =>
    defaultDistances(patterns, family, DISTANCES),
  );
  return { functions: [...new Set(functions)], grids: { pairs, distances }, cells };
}

export function gridOf({ grids }: Survey, name: SummaryFunction): Float64Array {
  return grids[FUNCTION_FAMILIES[name]];
}

/** Simulates a group's whole dataset anew, with new individuals in the same windows, from draws of the posterior. */
export function replicate(
  posterior: GroupPosterior,
  patterns: readonly Pattern[],
  survey: Survey,
  { predictions, sweeps }: { predictions: number; sweeps: number },
  rng: Rng,
  accelerator?: Accelerator,
): Replicates {
  const { name, family, priors, method, draws } = posterior;
  const theta = typicalOf(posterior);
  const typical = patterns.map(({ window }) => StraussModel.at(theta, family, window));
  const scalings = family.kind === 'none' ? undefined : typical.map(({ scaling }) => scaling);
  const length = FRESH_SWEEP_FACTOR * sweeps;
  const budgets = typical.map((model) =>
    Math.max(MIN_WORK_BUDGET, WORK_BUDGET_FACTOR * length * workPerSweep(model)),
  );

  const used = Array.from(
    { length: predictions },
    (_, i) => draws[Math.floor((i * draws.length) / predictions)],
  );
  const parameters = namesOf(priors).map((parameter) =>
    Float64Array.from(used, ({ centre }) => centre[parameter]),
  );
  function* orders(): Generator<Order> {
    for (const population of used) {
      for (const [i, observed] of patterns.entries()) {
        const model = drawIndividual(population, family, observed.window, rng);
        yield { model, method, observed, sweeps: clamp(budgets[i] / workPerSweep(model), 1, length) };
      }
    }
  }

  let exact = true;
  const simulated: Measurements[] = [];
  const [dataset, waiting] = [[] as Pattern[], [] as Pattern[][]];
  let size = 0;
  for (const drawn of new Simulator(accelerator).drawEach(orders(), rng)) {
    exact &&= drawn.exact;
    dataset.push({ window: drawn.model.window, ...drawn.points });
    size += drawn.points.x.length + TEST_LOCATIONS;
    if (dataset.length < patterns.length) continue;
    waiting.push(dataset.splice(0));
    if (size < MEASURED_AT_ONCE && simulated.length + waiting.length < predictions) continue;
    simulated.push(...measureEach(waiting.splice(0), survey, scalings, accelerator));
    size = 0;
  }
  // Recorded coordinates are rounded, so their distances tie with r, and only the CPU settles ties.
  const [observed] = measureEach([patterns], survey, scalings);
  return { group: name, survey, observed, simulated, parameters, exact };
}

function measureEach(
  datasets: readonly (readonly Pattern[])[],
  survey: Survey,
  scalings?: readonly Scaling[],
  accelerator?: Accelerator,
): Measurements[] {
  const { functions, grids } = survey;
  const [pairs, distances] = (['pairs', 'distances'] as const).map((family) => {
    const members = functions.filter((name) => FUNCTION_FAMILIES[name] === family);
    return summariesOfEach(datasets, members, grids[family], TEST_LOCATIONS, accelerator);
  });
  return datasets.map((patterns, d) => ({
    curves: functions.map((name) => (pairs[d][name] ?? distances[d][name]) as Float64Array),
    scaledK: scalings && scaledK(patterns, scalings, grids.pairs),
    ...countsOf(patterns, survey),
  }));
}

function countsOf(patterns: readonly Pattern[], { cells }: Survey): Omit<Measurements, 'curves' | 'scaledK'> {
  const cellCounts = new Int32Array(cells * patterns.length);
  patterns.forEach((pattern, i) =>
    cellCounts.set(equalAreaCells(pattern.window, cells).cellCounts(pattern), i * cells),
  );
  const intensity = pooledIntensity(patterns);
  const deviations = patterns.map(({ x, window }) => (x.length - intensity * window.area) ** 2 / window.area);
  return {
    radial: radialProfile(patterns, RADIAL_BINS),
    cellCounts,
    intensitySpread: patterns.length === 1 ? 0 : sum(deviations),
  };
}
