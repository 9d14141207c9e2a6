import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { COUNTING_RULES, REGRESSIONS } from '../../core/noise/direct-count.ts';
import { GRID_NOTATION, valuesOf } from '../grid.ts';
import { pattern } from '../options.ts';
import { named, writtenAs } from '../shape.ts';

const MAX_RADII = 10_000;

const radiusGrid = writtenAs(
  named(
    'RadiusGrid',
    "Evenly spaced radii, in the data's unit.",
    z.strictObject({
      from: z.number().min(0).describe('The first radius.'),
      to: z.number().min(0).describe('The last radius, if the steps reach it.'),
      step: z.number().positive().describe('The gap between radii.'),
    }),
  ),
  GRID_NOTATION,
);

export const regression = named(
  'CountRegression',
  "The curve fitted to the counts. linear gives Korzeniewski's answer; quadratic is what his text names.",
  z.enum(REGRESSIONS),
);

export const counting = named(
  'CountingRule',
  'unordered-pairs counts each close pair once; ordered-pairs the neighbours of every point; points each point that has a neighbour.',
  z.enum(COUNTING_RULES),
);

export const countOptions = named(
  'CountOptions',
  'How to count neighbours, and where to stop.',
  z.strictObject({
    pattern,
    threshold: z
      .number()
      .positive()
      .max(1)
      .default(0.985)
      .describe('The coefficient of determination at which the counts are taken to grow evenly.'),
    regression: regression.default('linear'),
    span: z.int().min(3).max(100).default(10).describe('The number of successive radii in each regression.'),
    r: radiusGrid.optional().describe("The radii. Without them, Korzeniewski's, scaled to the mean spacing."),
    counting: counting.default('unordered-pairs'),
  }),
);
export type CountOptions = z.infer<typeof countOptions>;

/** The radii that the options give, if any. */
export function radiiOf({ r, span }: CountOptions): Float64Array | undefined {
  if (!r) return undefined;
  const radii = valuesOf(r, 'r', 'radii', MAX_RADII);
  if (radii.length >= span) return radii;
  throw new InputError(`each regression takes ${span} radii (span), but r has only ${radii.length}`);
}
