import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { NOISE_PARAMETERS, type NoiseParameter } from '../../core/noise/model.ts';
import { parseNumber } from '../../core/numeric/parse.ts';
import { splitAssignment } from '../assignment.ts';
import { boundaryRule, noiseParameter, noiseValues } from '../noise/model.ts';
import { formula } from '../noise/options.ts';
import { explain, problemsOf, scheduleOptions } from '../options.ts';
import { named, writtenAs } from '../shape.ts';

export const calibrationMethod = named(
  'CalibrationMethod',
  'clusters maximises the sum over all matchings; terms the sum of the few largest, as Lund and Rudemo do; chain samples matchings and parameters.',
  z.enum(['clusters', 'terms', 'chain']),
);

export const noiseSubmodel = named(
  'NoiseSubmodel',
  'standard has evenly spread ghosts; displacement neither misses nor ghosts; clustered adds ghosts about the true points; cox sees only ghosts.',
  z.enum(['standard', 'displacement', 'clustered', 'cox']),
);

type Held = Partial<Record<NoiseParameter, number>>;

/** The submodels of Lund and Rudemo (2000, section 3), by what each holds fixed. */
const SUBMODELS: Record<z.infer<typeof noiseSubmodel>, Held> = {
  standard: { nu: 0, tau: 0 },
  displacement: { p: 1, lambda: 0, nu: 0, tau: 0 },
  clustered: {},
  cox: { p: 0, sigma1: 0, sigma2: 0, rho: 0 },
};

const fixedValue = writtenAs(
  named(
    'FixedNoiseValue',
    "A parameter of a detector's errors, held at a known value.",
    z.strictObject({ parameter: noiseParameter, value: z.number().describe('Its value.') }),
  ),
  {
    placeholder: 'name=value',
    parse: (text) => {
      const [target, value] = splitAssignment(text, 'name=value');
      return { ...target, value: parseNumber(value) };
    },
  },
);

export const calibrateOptions = named(
  'CalibrateOptions',
  "How to estimate a detector's errors.",
  z.strictObject({
    method: calibrationMethod.default('clusters'),
    model: noiseSubmodel.default('standard'),
    boundary: boundaryRule.default('line'),
    terms: z
      .int()
      .min(1)
      .max(100)
      .default(8)
      .describe('The number of leading terms to list, and for the method terms to sum.'),
    fix: z.array(fixedValue).default([]).describe('Hold a parameter at a value.'),
    detectionTrend: z
      .array(formula)
      .max(10)
      .default([])
      .describe('A term in x and y that the log odds of detection vary with.'),
    ghostTrend: z
      .array(formula)
      .max(10)
      .default([])
      .describe('A term in x and y that the log of the ghost rate varies with.'),
    truth: z
      .string()
      .min(1)
      .optional()
      .describe('The name of the true pattern, where a dataset has two and no groups.'),
    ...scheduleOptions,
  }),
);
export type CalibrateOptions = z.infer<typeof calibrateOptions>;

/** The parameters that the model and `fix` hold, by their place in a vector. */
export function heldValues({
  model,
  fix,
  detectionTrend,
  ghostTrend,
}: CalibrateOptions): Map<number, number> {
  const held = { ...SUBMODELS[model] };
  for (const { parameter, value } of fix) {
    if ((held[parameter] ?? value) !== value) {
      const by = parameter in SUBMODELS[model] ? ` by the model ${model}` : '';
      throw new InputError(`fix: ${parameter} is already held at ${held[parameter]}${by}`);
    }
    held[parameter] = value;
  }
  const parsed = noiseValues.partial().safeParse(held, { error: explain, reportInput: true });
  if (!parsed.success) throw new InputError(`fix: ${problemsOf(parsed.error)}`);

  const conflicts: [boolean, string][] = [
    [held.p === 0 && model !== 'cox', 'fix: for p = 0, take the model cox'],
    [held.p !== 0 && (held.sigma1 === 0 || held.sigma2 === 0), 'fix: sigma1 and sigma2 must be above 0'],
    [held.tau === 0 && held.nu !== 0, 'fix: tau must be above 0'],
    [held.nu === 0 && held.tau !== 0, 'fix: for nu = 0, take the model standard'],
    [
      detectionTrend.length > 0 && (held.p === 0 || held.p === 1),
      `detectionTrend has no effect, as p is held at ${held.p}`,
    ],
    [ghostTrend.length > 0 && held.lambda === 0, 'ghostTrend has no effect, as lambda is held at 0'],
  ];
  for (const [applies, message] of conflicts) if (applies) throw new InputError(message);
  return new Map(
    NOISE_PARAMETERS.flatMap((name, place) => (held[name] === undefined ? [] : [[place, held[name]]])),
  );
}
