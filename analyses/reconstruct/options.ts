import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { MAX_LOGISTIC_GAMMA, PRIOR_PROCESSES } from '../../core/noise/reconstruction/interaction.ts';
import { boundaryRule } from '../noise/model.ts';
import { noiseOf, noiseOptions } from '../noise/options.ts';
import { pattern, scheduleOptions } from '../options.ts';
import { summaryFunction } from '../results.ts';
import { filledIn, named } from '../shape.ts';

export const MAX_COUNT = 2e6;

export const priorProcess = named(
  'PriorProcess',
  'The prior of the true pattern: poisson has no interaction, strauss a step in it, and logistic a smooth rise.',
  z.enum(PRIOR_PROCESSES),
);

export const reconstructionMethod = named(
  'ReconstructionMethod',
  'closed-form needs no chain, but only exists under a Poisson prior, with known errors and no ghosts about true points.',
  z.enum(['closed-form', 'chain']),
);

export const reconstructOptions = named(
  'ReconstructOptions',
  "The detector's errors, the prior of the true pattern, and how to sample.",
  z.strictObject({
    pattern,
    ...noiseOptions.shape,
    boundary: boundaryRule
      .optional()
      .describe(
        "Whether points are lost over the window's edge. Without it, as in the calibration; or else line.",
      ),
    noiseUncertainty: z
      .boolean()
      .default(false)
      .describe("Carry the calibration's uncertainty through, rather than take its estimates as known."),
    process: filledIn(priorProcess).describe(
      "The prior of the true pattern. Without it, logistic; or poisson if the calibration's ghosts keep apart.",
    ),
    expectedCount: z
      .number()
      .positive()
      .max(MAX_COUNT)
      .optional()
      .describe(
        "The prior's mean number of true points, which its activity is tuned to. Without it or beta, the prior favours no count.",
      ),
    beta: z.number().positive().optional().describe("The prior's activity, per unit area."),
    gamma: z.number().min(0).max(1).optional().describe("The prior's weight for a pair at distance 0."),
    radius: z
      .number()
      .positive()
      .optional()
      .describe('Where that weight jumps to 1 (strauss), or passes a half (logistic).'),
    interaction: named(
      'InteractionRule',
      "training takes the fit to the calibration's true points; empirical-bayes fits reconstructions of this pattern.",
      z.enum(['training', 'empirical-bayes']),
    )
      .optional()
      .describe(
        'Where gamma and radius come from, if not given. Without it, the training plots if there are any.',
      ),
    method: reconstructionMethod.optional().describe('Without it, the closed form where there is one.'),
    functions: z
      .array(summaryFunction)
      .default(['L', 'G', 'F'])
      .describe('The summary functions to give bands for.'),
    patterns: z.int().min(0).max(10_000).default(4).describe('The number of posterior patterns to return.'),
    ...scheduleOptions,
  }),
);
export type GivenOptions = z.infer<typeof reconstructOptions>;
export type ReconstructOptions = GivenOptions & { readonly process: z.infer<typeof priorProcess> };

/** A repulsive prior tells ghosts by their close neighbours, so it overcounts if the detector leaves them none. */
export function withProcess(given: GivenOptions): ReconstructOptions {
  const { process, gamma, radius, interaction, calibration } = given;
  const wantsRepulsion = (gamma ?? radius ?? interaction) !== undefined;
  const isMisleading = calibration?.ghostSpacing?.verdict === 'apart';
  return { ...given, process: process ?? (isMisleading && !wantsRepulsion ? 'poisson' : 'logistic') };
}

export function methodOf(options: ReconstructOptions): z.infer<typeof reconstructionMethod> {
  const hasClosedForm =
    options.process === 'poisson' && !options.noiseUncertainty && noiseOf(options).nu === 0;
  if (options.method === 'closed-form' && !hasClosedForm)
    throw new InputError(
      'method: the closed form needs the process poisson, nu = 0, and no noiseUncertainty',
    );
  return options.method ?? (hasClosedForm ? 'closed-form' : 'chain');
}

export function checkPrior({
  process,
  expectedCount,
  beta,
  gamma,
  radius,
  interaction,
  calibration,
}: ReconstructOptions): void {
  if (expectedCount !== undefined && beta !== undefined)
    throw new InputError('give expectedCount or beta, not both: each sets the other');
  if (process === 'poisson' && (gamma ?? radius ?? interaction) !== undefined)
    throw new InputError('the process poisson has no gamma, radius or interaction');
  if (process === 'logistic' && gamma !== undefined && !(gamma > 0 && gamma <= MAX_LOGISTIC_GAMMA))
    throw new InputError(
      `gamma must be above 0 and at most ${MAX_LOGISTIC_GAMMA} for the process logistic, but is ${gamma}`,
    );
  if (interaction === 'training' && !calibration?.training)
    throw new InputError('interaction: there is no calibration with enough true points to take it from');
}
