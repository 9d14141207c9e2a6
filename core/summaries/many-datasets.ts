import type { Pattern } from '../geometry/pattern.ts';
import { sum } from '../numeric/arrays.ts';
import type { NearestDistances, SummaryAccelerator } from './accelerator.ts';
import { censoringsOf, censoringsOfLocations } from './censorings.ts';
import { curvesFrom, type Curves, type SummaryFunction } from './curves.ts';
import { addSteps } from './distance-bins.ts';
import { SummaryKernel } from './kernel.ts';
import { summaryFunctions } from './summary-functions.ts';
import { survivalOf } from './survival.ts';
import { testLocationsOf } from './test-locations.ts';

type Dataset = readonly Pattern[];
/** Undefined for a dataset of which some pattern was declined. */
type CurveOfEach = (Float64Array | undefined)[];

/**
 * `summaryFunctions` of each dataset, with the default corrections. An accelerator measures the distances, and they
 * are pooled here. It rounds them to single precision, so keep it for simulated patterns, where none ties with an r.
 */
export function summariesOfEach(
  datasets: readonly Dataset[],
  functions: readonly SummaryFunction[],
  r: Float64Array,
  testLocations: number,
  accelerator?: SummaryAccelerator,
): Curves[] {
  const onCpu = (dataset: Dataset): Curves => summaryFunctions(dataset, functions, r, { testLocations });
  if (!accelerator || r.length === 0 || functions.includes('pcf')) return datasets.map(onCpu);

  const wants = (...names: SummaryFunction[]): boolean => names.some((name) => functions.includes(name));
  const K = wants('K', 'L') ? kFunctions(accelerator, datasets, r) : undefined;
  const isolated = wants('G', 'J') ? isolationCurves(accelerator, datasets, r) : undefined;
  const empty = wants('F', 'J') ? emptinessCurves(accelerator, datasets, r, testLocations) : undefined;
  return datasets.map((dataset, d) =>
    [K, isolated, empty].some((curves) => curves && !curves[d])
      ? onCpu(dataset)
      : curvesFrom(functions, { K: K?.[d], isolated: isolated?.[d], empty: empty?.[d] }),
  );
}

function kFunctions(
  accelerator: SummaryAccelerator,
  datasets: readonly Dataset[],
  r: Float64Array,
): CurveOfEach {
  return poolEach(datasets, accelerator.sumPairs(datasets.flat(), r), (patterns, steps) => {
    const pairs = sum(patterns.map(({ x }) => x.length * (x.length - 1)));
    const curve = new Float64Array(r.length);
    patterns.forEach(({ window }, p) => addSteps(curve, steps[p], window.area));
    return curve.map((total) => total / pairs);
  });
}

function isolationCurves(
  accelerator: SummaryAccelerator,
  datasets: readonly Dataset[],
  r: Float64Array,
): CurveOfEach {
  const reach = r[r.length - 1];
  const requests = datasets.flat().map((pattern) => ({ pattern }));
  return poolEach(datasets, accelerator.findNearest(requests, reach), (_, samples) => {
    const clearances = samples.map(({ clearance }) => clearance);
    return kaplanMeier(
      r,
      censoringsOf(clearances, reach),
      samples.map((sample) => ({ ...sample, weight: 1 })),
    );
  });
}

function emptinessCurves(
  accelerator: SummaryAccelerator,
  datasets: readonly Dataset[],
  r: Float64Array,
  testLocations: number,
): CurveOfEach {
  const requests = datasets
    .flat()
    .map((pattern) => ({ pattern, places: testLocationsOf(pattern.window, testLocations) }));
  return poolEach(datasets, accelerator.findNearest(requests, r[r.length - 1]), (patterns, found) => {
    const grids = patterns.map(({ window }) => testLocationsOf(window, testLocations));
    return kaplanMeier(
      r,
      censoringsOfLocations(grids),
      grids.map((grid, p) => ({ ...grid, distances: found[p].distances })),
    );
  });
}

/** `answers` has one for each pattern of each dataset in turn. */
function poolEach<Answer extends object>(
  datasets: readonly Dataset[],
  answers: readonly (Answer | 'declined')[],
  pool: (patterns: Dataset, answers: Answer[]) => Float64Array,
): CurveOfEach {
  let next = 0;
  return datasets.map((patterns) => {
    const given = answers.slice(next, (next += patterns.length)).filter((answer) => answer !== 'declined');
    return given.length === patterns.length ? pool(patterns, given) : undefined;
  });
}

function kaplanMeier(
  r: Float64Array,
  censorings: Float64Array,
  samples: readonly (NearestDistances & { weight: number })[],
): Float64Array {
  const kernel = new SummaryKernel(r, 0, 0);
  const survival = survivalOf(kernel, 'kaplan-meier', () => censorings);
  for (const { distances, clearance, weight } of samples) {
    survival.add({
      distances: kernel.put(distances),
      clearance: kernel.put(clearance),
      count: distances.length,
      weight,
    });
  }
  return survival.curve();
}
