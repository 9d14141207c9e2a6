import { z } from 'zod';
import { parseNumber, parseNumbers } from '../../core/numeric/parse.ts';
import { METHODS } from '../../core/samplers/simulator.ts';
import { splitAssignment } from '../assignment.ts';
import { scheduleOptions } from '../options.ts';
import { summaryFunction } from '../results.ts';
import { named, writtenAs } from '../shape.ts';
import { parameterKey, scalingKind } from './vocabulary.ts';

const group = z.string().optional().describe('The one group that this applies to; without it, all.');

const fixedValue = writtenAs(
  named(
    'FixedValue',
    'A parameter held at a known value.',
    z.strictObject({ ...parameterKey, value: z.number().describe('Its value.'), group }),
  ),
  {
    placeholder: 'name=value',
    hint: 'group:name=value for one group; eta1.2 for the second ring',
    parse: (text) => {
      const [target, value] = splitAssignment(text, 'name=value');
      return { ...target, value: parseNumber(value) };
    },
  },
);

const priorRange = writtenAs(
  named(
    'PriorRange',
    'A uniform prior on a parameter, or on its logarithm.',
    z.strictObject({
      ...parameterKey,
      lower: z.number().describe('The lower bound.'),
      upper: z.number().describe('The upper bound.'),
      log: z.boolean().default(false).describe('Uniform on the logarithm.'),
      group,
    }),
  ),
  {
    placeholder: 'name=lower:upper',
    hint: 'add :log for log-uniform, or start with group:',
    parse: (text) => {
      const [target, range] = splitAssignment(text, 'name=lower:upper');
      const [lower, upper] = parseNumbers(range.replace(/:log$/, ''), ['lower', 'upper'], ':');
      return { ...target, lower, upper, log: range.endsWith(':log') };
    },
  },
);

export const normaliseOption = z
  .boolean()
  .default(false)
  .describe("Map each pattern onto its group's disc first, as `normalise` does.");

/** What the model is. */
export const modelOptions = z.strictObject({
  scaling: scalingKind.default('none').describe('How spacing varies over the window.'),
  rings: z
    .int()
    .min(1)
    .max(100)
    .optional()
    .describe('The rings of a step scaling, around its core. Without it, one.'),
  focal: z
    .number()
    .positive()
    .optional()
    .describe(
      "The focal length for perspective scaling, in the data's unit. Without it, the window's longer side.",
    ),
  fix: z.array(fixedValue).default([]).describe('Hold a parameter at a value, in every group or in one.'),
  prior: z
    .array(priorRange)
    .default([])
    .describe("Replace a parameter's default prior with a uniform or log-uniform one."),
  normalise: normaliseOption,
});
export type ModelOptions = z.infer<typeof modelOptions>;

/** The options that `fit` and `compare` share. */
export const straussOptions = z.strictObject({
  ...modelOptions.shape,
  method: named(
    'MethodChoice',
    'exchange is exact; double-mh is approximate; auto takes exchange wherever perfect simulation is within reach; pseudolikelihood gives point estimates with bootstrap intervals.',
    z.enum(['auto', ...METHODS, 'pseudolikelihood']),
  ).default('auto'),
  correction: named(
    'PseudolikelihoodCorrection',
    'none takes the window to be the whole process, as the other methods do; border takes it to be a view of a larger one.',
    z.enum(['none', 'border']),
  )
    .optional()
    .describe('The edge correction of the method pseudolikelihood. Without it, none.'),
  sweeps: z
    .int()
    .min(1)
    .max(10_000)
    .default(20)
    .describe('How many times double Metropolis-Hastings renews the points of each auxiliary pattern.'),
  functions: z
    .array(summaryFunction)
    .default(['L', 'G', 'F'])
    .describe('The summary functions to give bands for.'),
  predictions: z
    .int()
    .min(0)
    .max(100_000)
    .default(400)
    .refine((count) => count === 0 || count >= 40, 'must be 0, or at least 40 for a 95 % band')
    .describe('Simulated datasets behind each band and model check; 0 leaves them out.'),
  ...scheduleOptions,
});
export type StraussOptions = z.infer<typeof straussOptions>;
