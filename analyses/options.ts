import { z } from 'zod';
import { InputError } from '../core/errors.ts';
import type { Analysis } from './analysis.ts';
import { objectShapeOf } from './shape.ts';
import { MAX_RHAT, MIN_ESS } from './stopping.ts';

export const MAX_DRAWS = 10_000_000;

export const seed = z
  .string()
  .min(1)
  .max(200)
  .default('1')
  .describe('Any text. The same seed, data and options give the same result.');

export const pattern = z
  .string()
  .min(1)
  .optional()
  .describe('The name of the pattern, if there are several.');

/** The options of every analysis that runs chains. */
export const scheduleOptions = {
  seed,
  chains: z.int().min(1).max(64).default(4).describe('The number of independent chains.'),
  warmup: z
    .int()
    .min(0)
    .max(1e7)
    .default(100)
    .describe('Iterations that each chain adapts for, and discards.'),
  draws: z
    .int()
    .min(4)
    .max(MAX_DRAWS)
    .optional()
    .describe('Draws to keep per chain. Turns the stopping rule off.'),
  maxDraws: z
    .int()
    .min(4)
    .max(MAX_DRAWS)
    .default(10_000)
    .describe(`Draws per chain at which to stop short of R-hat < ${MAX_RHAT} and bulk ESS >= ${MIN_ESS}.`),
};

/** Applies the defaults and the analysis's `complete`, or throws an InputError that names each field at fault. */
export function parseOptions<Options, Given>(
  analysis: Analysis<Options, unknown, unknown, Given>,
  given: unknown,
): Options {
  const parsed = analysis.options.safeParse(given ?? {}, { error: explain, reportInput: true });
  if (parsed.success) return analysis.complete?.(parsed.data) ?? (parsed.data as unknown as Options);
  throw new InputError(problemsOf(parsed.error));
}

export function problemsOf({ issues }: z.ZodError): string {
  const problems = issues.map(({ path, message, input }) => {
    const got = ['number', 'string'].includes(typeof input) ? `, but is ${JSON.stringify(input)}` : '';
    return `${path.filter((key) => typeof key === 'string').join('.') || 'the options'} ${message}${got}`;
  });
  return problems.join('; ');
}

/** A run's options as they were stored, with the default of any option that is newer than the run. */
export function storedOptions({ options }: Analysis, json: string): object {
  const defaults = Object.entries(objectShapeOf(options).fields).flatMap(([name, { defaultValue }]) =>
    defaultValue === undefined ? [] : [[name, defaultValue] as const],
  );
  return { ...Object.fromEntries(defaults), ...(JSON.parse(json) as object) };
}

export function explain(issue: z.core.$ZodRawIssue): string | undefined {
  const unit = 'origin' in issue && issue.origin !== 'number' ? ' in length' : '';
  switch (issue.code) {
    case 'too_big':
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}${unit}`;
    case 'too_small':
      return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${unit}`;
    case 'invalid_value':
      return `must be one of ${issue.values.map(String).join(', ')}`;
    case 'invalid_type':
      if (issue.input === undefined) return 'is required';
      return `must be ${issue.expected === 'int' ? 'a whole number' : `of type ${issue.expected}`}`;
    case 'unrecognized_keys':
      return `do not include ${issue.keys.join(', ')}`;
    default:
      return undefined;
  }
}
