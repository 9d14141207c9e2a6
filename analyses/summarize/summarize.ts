import { z } from 'zod';
import { toPatterns } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { sum } from '../../core/numeric/arrays.ts';
import {
  DEFAULT_CORRECTIONS,
  defaultDistances,
  DISTANCE_CORRECTIONS,
  FUNCTION_FAMILIES,
  PAIR_CORRECTIONS,
  summaryFunctions,
} from '../../core/summaries/summary-functions.ts';
import type { Analysis } from '../analysis.ts';
import { requirePoints } from '../data.ts';
import { GRID_NOTATION, valuesOf } from '../grid.ts';
import { curve, summaryFunction, toCurve, warnings } from '../results.ts';
import { named, writtenAs } from '../shape.ts';

const DEFAULT_DISTANCES = 129;
const MAX_DISTANCES = 100_000;

const distanceGrid = writtenAs(
  named(
    'DistanceGrid',
    "Evenly spaced distances, in the data's unit.",
    z.strictObject({
      from: z.number().min(0).describe('The first distance.'),
      to: z.number().min(0).describe('The last distance, if the steps reach it.'),
      step: z.number().positive().describe('The gap between distances.'),
    }),
  ),
  GRID_NOTATION,
);

const pairCorrection = named(
  'PairCorrection',
  'The edge correction of K, L and pcf.',
  z.enum(PAIR_CORRECTIONS),
);
const distanceCorrection = named(
  'DistanceCorrection',
  'The edge correction of G, F and J.',
  z.enum(DISTANCE_CORRECTIONS),
);

const options = named(
  'SummarizeOptions',
  'Which summary functions to estimate, and where.',
  z.strictObject({
    r: distanceGrid.optional().describe("The distances. Without them, a grid that follows the data's scale."),
    functions: z
      .array(summaryFunction)
      .min(1)
      .default(['K', 'L', 'G', 'F'])
      .describe('The functions to estimate.'),
    pairCorrection: pairCorrection.default(DEFAULT_CORRECTIONS.pairs),
    distanceCorrection: distanceCorrection.default(DEFAULT_CORRECTIONS.distances),
  }),
);
export type SummarizeOptions = z.infer<typeof options>;

const result = named(
  'SummarizeResult',
  'Summary functions, pooled over the patterns. A value is null where it is undefined.',
  z.object({
    n: z.int().describe('The number of points.'),
    area: z.number().describe('The area of the windows.'),
    pairCorrection,
    distanceCorrection,
    warnings,
    r: z.array(z.number()).describe('The distances.'),
    K: curve.optional().describe("Ripley's K."),
    L: curve.optional().describe('The square root of K / pi.'),
    G: curve.optional().describe('The distribution of the distance from a point to its nearest neighbour.'),
    F: curve.optional().describe('The distribution of the distance from a location to the nearest point.'),
    J: curve.optional().describe('(1 - G) / (1 - F).'),
    pcf: curve.optional().describe('The pair correlation function.'),
  }),
);
export type SummarizeResult = z.infer<typeof result>;

export const summarize: Analysis<SummarizeOptions, null, SummarizeResult> = {
  name: 'summarize',
  description: 'Estimate K, L, G, F, J and the pair correlation, with edge corrections.',
  input: 'patterns',
  options,
  result,
  check(data, { r, functions, pairCorrection }) {
    requirePoints(data.replicates, 'the data');
    if (r) distancesOf(r);
    if (pairCorrection === 'border' && functions.includes('pcf')) {
      throw new InputError('pairCorrection: pcf has no border correction; take isotropic or translation');
    }
  },
  plan: () => null,
  summarize({ data, options: { r: grid, functions, pairCorrection, distanceCorrection } }) {
    const patterns = toPatterns(data.replicates);
    const family = functions.every((name) => FUNCTION_FAMILIES[name] === 'distances') ? 'distances' : 'pairs';
    const r = grid ? distancesOf(grid) : defaultDistances(patterns, family, DEFAULT_DISTANCES);
    const corrections = { pairs: pairCorrection, distances: distanceCorrection };
    const curves = Object.entries(summaryFunctions(patterns, functions, r, { corrections }));
    return {
      n: sum(patterns.map(({ x }) => x.length)),
      area: sum(patterns.map(({ window }) => window.area)),
      pairCorrection,
      distanceCorrection,
      warnings: [...data.warnings],
      r: Array.from(r),
      ...Object.fromEntries(curves.map(([name, values]) => [name, toCurve(values)])),
    };
  },
};

function distancesOf(grid: z.infer<typeof distanceGrid>): Float64Array {
  return valuesOf(grid, 'r', 'distances', MAX_DISTANCES);
}
