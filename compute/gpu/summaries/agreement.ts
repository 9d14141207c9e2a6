import type { Pattern } from '../../../core/geometry/pattern.ts';
import { toPoints } from '../../../core/geometry/points.ts';
import { parseWindow } from '../../../core/geometry/window-text.ts';
import { smoothOnCpu } from '../../../core/summaries/raster.ts';
import { summaryFunctions } from '../../../core/summaries/summary-functions.ts';
import type { Operation } from '../kernel.ts';
import { findNearest } from './nearest.ts';
import { sumPairs } from './pairs.ts';
import { smooth } from './smoothing.ts';

/** WGSL's arctangent need only be right to about 5e-4. */
const TOLERANCE = 2e-3;

/** For each kernel, a small task and what is wrong with its answer, if anything. */
export function summaryAgreements(): Operation<string | undefined>[] {
  const pattern: Pattern = {
    window: parseWindow('POLYGON ((0 0, 9 0, 9 9, 0 9), (4 4, 6 4, 6 6, 4 6))'),
    ...toPoints([1, 1, 4, 8], [1, 5, 1, 4]),
  };
  const r = Float64Array.of(5.5);
  const { K = r } = summaryFunctions([pattern], ['K'], r);
  const kernel = Float64Array.of(1, 0.5);
  const layer = new Float64Array(18).map((_, i) => i + 1);
  const smoothing = { layers: [layer], columns: 6, rows: 3, stride: 3, alongX: kernel, alongY: kernel };
  return [
    expecting('edge weights', sumPairs([pattern], r), ([sums]) => sums, [
      (K[0] * 4 * 3) / pattern.window.area,
    ]),
    expecting(
      'nearest distances',
      findNearest([{ pattern }], 6),
      ([found]) => (found === 'declined' ? found : found.distances.toSorted()),
      [3, 3, 4, 5],
    ),
    expecting('smoothed maps', smooth(smoothing), (sums) => (sums === 'declined' ? sums : sums[0]), [
      ...smoothOnCpu(smoothing)[0],
    ]),
  ];
}

function expecting<Result>(
  subject: string,
  operation: Operation<Result>,
  valuesOf: (result: Result) => Float64Array | 'declined',
  expected: readonly number[],
): Operation<string | undefined> {
  return {
    ...operation,
    read(outputs) {
      const values = valuesOf(operation.read(outputs));
      const agree =
        values !== 'declined' && expected.every((value, i) => Math.abs(values[i] / value - 1) < TOLERANCE);
      return agree ? undefined : `its ${subject} are wrong`;
    },
  };
}
