import { z } from 'zod';
import { warnings } from '../results.ts';
import { named } from '../shape.ts';
import { counting, regression } from './options.ts';

const row = named(
  'CountRow',
  'The neighbours within one radius.',
  z.object({
    radius: z.number().describe("The radius, in the data's unit."),
    count: z.int().describe('The neighbours within it, by the counting rule.'),
    rSquared: z
      .number()
      .nullable()
      .describe(
        'The coefficient of determination of the regression that starts here; null where too few rows remain, or their counts are all equal.',
      ),
  }),
);

export const countResult = named(
  'CountResult',
  "Korzeniewski's direct estimate of how many points are real.",
  z.object({
    pattern: z.string().describe("The pattern's name."),
    estimate: z.int().describe('The observed points less those removed.'),
    observed: z.int().describe('The number of observed points.'),
    removed: z.int().describe('The count at `radius`; 0, with a warning, where the method gives no answer.'),
    radius: z.number().nullable().describe('The first radius to reach the threshold; null if none does.'),
    threshold: z.number().describe('The coefficient of determination that had to be reached.'),
    regression,
    span: z.int().describe('The number of successive radii in each regression.'),
    counting,
    table: z.array(row).describe('A row for each radius.'),
    warnings,
  }),
);
export type CountResult = z.infer<typeof countResult>;
