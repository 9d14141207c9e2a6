import type { Gpu } from '../compute/gpu/gpu.ts';
import { findNearest } from '../compute/gpu/summaries/nearest.ts';
import { sumPairs } from '../compute/gpu/summaries/pairs.ts';
import { smooth } from '../compute/gpu/summaries/smoothing.ts';
import type { Pattern } from '../core/geometry/pattern.ts';
import { evenlySpaced } from '../core/numeric/arrays.ts';
import { Rng } from '../core/random/rng.ts';
import type { SummaryAccelerator } from '../core/summaries/accelerator.ts';
import { summariesOfEach } from '../core/summaries/many-datasets.ts';
import { smoothOnCpu } from '../core/summaries/raster.ts';
import { testLocationsOf } from '../core/summaries/test-locations.ts';
import { FLOWER, SQUARE, uniformPattern } from './summaries.ts';

/** These three are about what a predictive band takes. */
const POINTS = 100;
const R = evenlySpaced(0, 0.2, 51);
const TEST_LOCATIONS = 1600;

/** One job done both ways, and how many patterns or maps it covers. */
export interface Contest {
  readonly name: string;
  readonly size: number;
  readonly onGpu: () => Promise<unknown>;
  readonly onCpu: () => unknown;
}

/** The GPU's side includes what the CPU does to pack the patterns and pool the answers. */
export function summaryContests(gpu: Gpu, size: number): Contest[] {
  const rng = Rng.fromSeed('bench');
  const curves = Object.entries({ square: SQUARE, '40-gon': FLOWER }).flatMap(([shape, window]) => {
    const patterns = Array.from({ length: size }, () => uniformPattern(window, POINTS, rng));
    const datasets = patterns.map((pattern) => [pattern]);
    return (['K', 'G', 'F'] as const).map((name) => ({
      name: `${name}, ${POINTS} points in a ${shape}; ${size} at once`,
      size,
      onGpu: async () =>
        summariesOfEach(datasets, [name], R, TEST_LOCATIONS, await answersFor(gpu, name, patterns)),
      onCpu: () => summariesOfEach(datasets, [name], R, TEST_LOCATIONS),
    }));
  });

  const layer = new Float64Array(192 * 192).map(() => rng.uniform());
  const kernel = evenlySpaced(0, 4, 49).map((z) => Math.exp(-0.5 * z * z));
  const smoothing = {
    layers: [layer, layer],
    columns: 192,
    rows: 192,
    stride: 3,
    alongX: kernel,
    alongY: kernel,
  };
  const map = { name: 'smoothing a 64 x 64 intensity map', size: 1 };
  return [
    ...curves,
    { ...map, onGpu: () => gpu.perform(smooth(smoothing)), onCpu: () => smoothOnCpu(smoothing) },
  ];
}

/** Only a compute thread can block on the GPU, so this asks it beforehand. */
async function answersFor(
  gpu: Gpu,
  name: 'K' | 'G' | 'F',
  patterns: readonly Pattern[],
): Promise<SummaryAccelerator> {
  const places = name === 'F' ? testLocationsOf(patterns[0].window, TEST_LOCATIONS) : undefined;
  const requests = patterns.map((pattern) => ({ pattern, places }));
  const sums = name === 'K' ? await gpu.perform(sumPairs(patterns, R)) : [];
  const found = name === 'K' ? [] : await gpu.perform(findNearest(requests, R[R.length - 1]));
  return { sumPairs: () => sums, findNearest: () => found, smooth: () => 'declined' };
}
