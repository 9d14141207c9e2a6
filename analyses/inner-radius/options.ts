import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { DEFAULT_SEARCH } from '../../core/summaries/inner-radius.ts';
import { GRID_NOTATION } from '../grid.ts';
import { named, writtenAs } from '../shape.ts';
import { normaliseOption } from '../strauss/options.ts';

const DEFAULT_GRID = { ...DEFAULT_SEARCH, step: 0.01 };

const shareGrid = writtenAs(
  named(
    'ShareGrid',
    "Evenly spaced radii, as shares of the stems' radius.",
    z.strictObject({
      from: z.number().positive().max(1).describe('The first share.'),
      to: z.number().positive().max(1).describe('The last share, if the steps reach it.'),
      step: z.number().min(0.001).describe('The gap between shares.'),
    }),
  ),
  GRID_NOTATION,
);

export const innerRadiusOptions = named(
  'InnerRadiusOptions',
  'Where to look for the inner radius.',
  z.strictObject({
    shares: shareGrid
      .optional()
      .describe(
        "The candidate radii, as shares of the stems' radius. " +
          `Without them, ${DEFAULT_GRID.from} to ${DEFAULT_GRID.to} in steps of ${DEFAULT_GRID.step}.`,
      ),
    rule: named(
      'InnerRadiusRule',
      "density takes the surest step in density; distance takes the largest jump in the smallest distance, as Didden's thesis does by eye.",
      z.enum(['density', 'distance']),
    ).default('density'),
    normalise: normaliseOption,
  }),
);
export type InnerRadiusOptions = z.infer<typeof innerRadiusOptions>;

export function sharesOf({ shares: { from, to, step } = DEFAULT_GRID }: InnerRadiusOptions): number[] {
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (length < 2) {
    throw new InputError(
      `shares must run upwards through at least two values, but are ${from}:${to}:${step}`,
    );
  }
  return Array.from({ length }, (_, i) => Number((from + i * step).toPrecision(6)));
}
