import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { suppliedByHost } from '../shape.ts';
import type { Source } from '../source.ts';
import { fittedModel, type FittedModel } from './model.ts';

/** The options of an analysis that builds on a fit or compare. */
export const sourceOptions = {
  run: z
    .string()
    .min(1)
    .optional()
    .describe(
      'A finished fit or compare: its id on the server, its --out folder, or its result as a JSON file.',
    ),
  fitted: suppliedByHost(fittedModel)
    .optional()
    .describe("That run's `fitted`, which may be given in its place."),
};

export const FITTED_SOURCE: Source = {
  option: 'run',
  field: 'fitted',
  analyses: ['fit', 'compare'],
  extract({ fitted, scaling }) {
    if (scaling === undefined) throw new InputError('this is not the result of a fit or compare');
    if (fitted === undefined) {
      throw new InputError(
        'its result holds no fitted model. Let it finish; or, if an earlier release made it, extend it or run it again',
      );
    }
    const parsed = fittedModel.safeParse(fitted);
    if (!parsed.success) throw new InputError('its fitted model is damaged');
    return parsed.data;
  },
};

export function requireFitted({ fitted }: { fitted?: FittedModel }): FittedModel {
  if (!fitted) throw new InputError('run is required: name a finished fit or compare');
  return fitted;
}
