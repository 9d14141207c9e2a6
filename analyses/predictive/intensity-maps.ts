import { z } from 'zod';
import type { Accelerator } from '../../core/accelerator.ts';
import { equivalentRadius } from '../../core/geometry/disc-map.ts';
import { clamp, rounded } from '../../core/numeric/special.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { meanIntensityMap } from '../../core/summaries/intensity-map.ts';
import { curve, toCurve } from '../results.ts';
import { named } from '../shape.ts';
import type { Group } from '../strauss/groups.ts';

const CELLS_A_SIDE = 64;

export const intensityMap = named(
  'IntensityMap',
  "A kernel estimate of a group's mean intensity, from the data alone.",
  z.object({
    group: z.string().nullable().describe('The group, in a comparison.'),
    onUnitDisc: z
      .boolean()
      .describe("Whether the patterns were mapped onto the unit disc, as the group's windows differ."),
    x0: z.number().describe("The map's left edge."),
    x1: z.number().describe('Its right edge.'),
    y0: z.number().describe('Its lower edge.'),
    y1: z.number().describe('Its upper edge.'),
    columns: z.int().describe('Cells across.'),
    rows: z.int().describe('Cells up.'),
    bandwidth: z.number().describe("The Gaussian kernel's standard deviation, in the map's unit."),
    values: curve.describe(
      "Points per unit area in the data's unit, row by row from the lowest; null outside.",
    ),
  }),
);
export type IntensityMap = z.infer<typeof intensityMap>;

/** `sharp` keeps a narrow rim in view, at the cost of noise. Every group is smoothed alike, for its size. */
export function intensityMapsOf(
  groups: readonly Group[],
  sharp: boolean,
  accelerator?: Accelerator,
): IntensityMap[] {
  const fewest = Math.min(...groups.map(({ patterns }) => sum(patterns.map(({ x }) => x.length))));
  const share = sharp ? clamp(0.8 / Math.sqrt(fewest), 0.025, 0.5) : 0.5 * fewest ** (-1 / 6);
  return groups.map(({ name, patterns }) => {
    const onUnitDisc = new Set(patterns.map(({ window }) => window)).size > 1;
    const bandwidth = share * (onUnitDisc ? 1 : equivalentRadius(patterns[0].window));
    const { bounds, columns, rows, values } = meanIntensityMap(patterns, CELLS_A_SIDE, {
      bandwidth,
      accelerator,
    });
    return { group: name, onUnitDisc, ...bounds, columns, rows, bandwidth, values: toMapValues(values) };
  });
}

/** A map has thousands of cells, and no use for more digits. */
export function toMapValues(values: Float64Array): (number | null)[] {
  return toCurve(values.map((value) => rounded(value, 4)));
}
