import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { NOISE_PARAMETERS } from '../../core/noise/model.ts';
import { explain, problemsOf } from '../options.ts';
import { named } from '../shape.ts';
import type { Source } from '../source.ts';
import {
  boundaryRule,
  ghostSpacing,
  noiseModel,
  noiseParameter,
  parameterCovariance,
  trainingPattern,
} from './model.ts';

export const calibration = named(
  'Calibration',
  'What later analyses take from the result of calibrate.',
  noiseModel.extend({
    boundary: boundaryRule.describe('The rule that it was fitted under.'),
    onBoundary: z.array(z.string()).describe('The parameters whose estimates lie on a limit.'),
    parameterCovariance: parameterCovariance.optional(),
    training: trainingPattern.optional(),
    ghostSpacing: ghostSpacing.optional(),
  }),
);
export type Calibration = z.infer<typeof calibration>;

type Fields = Partial<Record<string, unknown>>;

/** A file written by hand needs only `parameters`, whose values may be plain numbers. */
export const NOISE_SOURCE: Source = {
  option: 'noise',
  field: 'calibration',
  analyses: ['calibrate'],
  extract({ parameters, trends = [], boundary = 'none', ...rest }) {
    const given = fieldsOf(parameters);
    if (given.p === undefined && given.lambda === undefined) {
      throw new InputError(
        'this is not the result of calibrate, which has the form {"parameters": {"p": ..., "lambda": ...}}',
      );
    }
    const stray = Object.keys(given).find((name) => !noiseParameter.safeParse(name).success);
    if (stray !== undefined)
      throw new InputError(`"${stray}" is not one of the parameters ${NOISE_PARAMETERS.join(', ')}`);
    const values = NOISE_PARAMETERS.map((name) => [name, valueOf(given[name])] as const);
    const parsed = calibration.safeParse(
      {
        ...rest,
        ...{ mu1: 0, mu2: 0, rho: 0, nu: 0, tau: 0 },
        ...Object.fromEntries(values.filter(([, value]) => value !== undefined)),
        trends: [trends]
          .flat()
          .map((trend) => ({ ...fieldsOf(trend), coefficient: valueOf(fieldsOf(trend).coefficient) })),
        boundary,
        onBoundary: NOISE_PARAMETERS.filter((name) => fieldsOf(given[name]).onBoundary === true),
      },
      { error: explain, reportInput: true },
    );
    if (!parsed.success) throw new InputError(problemsOf(parsed.error));
    return parsed.data;
  },
};

function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? value : {};
}

function valueOf(estimate: unknown): unknown {
  return fieldsOf(estimate).estimate ?? estimate;
}
