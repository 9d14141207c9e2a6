import { z } from 'zod';
import { parseNumber } from '../../core/numeric/parse.ts';
import { splitAssignment } from '../assignment.ts';
import { named, writtenAs } from '../shape.ts';
import { straussOptions } from '../strauss/options.ts';
import { parameterKey } from '../strauss/vocabulary.ts';

export const comparisonModel = named(
  'ComparisonModel',
  "pooled: a group's patterns share one set of parameters. hierarchical: each has its own, drawn around its group's.",
  z.enum(['pooled', 'hierarchical']),
);

const expectedVariation = writtenAs(
  named(
    'ExpectedVariation',
    "The prior median of one parameter's standard deviation between individuals; see VariationScale.",
    z.strictObject({
      ...parameterKey,
      sd: z.number().min(0).describe("The median. With 0, a group's individuals share the parameter."),
    }),
  ),
  {
    placeholder: 'name=sd',
    parse: (text) => {
      const [target, sd] = splitAssignment(text, 'name=sd');
      return { ...target, sd: parseNumber(sd) };
    },
  },
);

export const compareOptions = named(
  'CompareOptions',
  'How to compare the groups.',
  z.strictObject({
    model: comparisonModel
      .optional()
      .describe('Without it, hierarchical if every group has three or more patterns, and otherwise pooled.'),
    variation: z
      .array(expectedVariation)
      .default([])
      .describe('Replace the expected sd between individuals in a parameter, for the hierarchical model.'),
    ...straussOptions.shape,
  }),
);
export type CompareOptions = z.infer<typeof compareOptions>;
