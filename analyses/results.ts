import { z } from 'zod';
import { summarizePosterior } from '../core/diagnostics/posterior.ts';
import type { Points } from '../core/geometry/points.ts';
import { SUMMARY_FUNCTIONS } from '../core/summaries/summary-functions.ts';
import { named } from './shape.ts';
import { MAX_RHAT, MIN_ESS } from './stopping.ts';

/** JSON has no NaN, so a value that is undefined is declared, and stored, as null. */
export function orNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

export const curve = z.array(z.number().nullable());

export function toCurve(values: Float64Array): (number | null)[] {
  return Array.from(values, orNull);
}

export const warnings = z.array(z.string()).describe('What to know before relying on the result.');

export const points = named(
  'Points',
  'Coordinates, as two lists of equal length.',
  z.object({ x: z.array(z.number()).describe('Each x.'), y: z.array(z.number()).describe('Each y.') }),
);

export function toLists({ x, y }: Points): z.infer<typeof points> {
  return { x: Array.from(x), y: Array.from(y) };
}

export const summaryFunction = named(
  'SummaryFunction',
  "Ripley's K; Besag's L; nearest-neighbour G; empty-space F; J = (1 - G) / (1 - F); or the pair correlation.",
  z.enum(SUMMARY_FUNCTIONS),
);

export const posterior = named(
  'Posterior',
  'The posterior of one parameter. A fixed parameter has no diagnostics.',
  z.object({
    mean: z.number().describe('The mean.'),
    sd: z.number().describe('The standard deviation.'),
    median: z.number().describe('The median.'),
    q025: z.number().describe('The lower end of the central 95 % interval.'),
    q975: z.number().describe('The upper end of the central 95 % interval.'),
    rhat: z.number().nullable().describe('Rank-normalised split R-hat.'),
    essBulk: z.number().nullable().describe('The effective sample size in the bulk.'),
    essTail: z.number().nullable().describe('The effective sample size at the 5 % and 95 % quantiles.'),
    mcse: z.number().nullable().describe('The Monte Carlo standard error of the mean.'),
    estimate: z
      .number()
      .optional()
      .describe(
        'For the method pseudolikelihood, the estimate, which `mean` and `median` repeat. The interval is then a bootstrap one.',
      ),
    se: z.number().optional().describe('Its bootstrap standard error, which `sd` repeats.'),
  }),
);
export type Posterior = z.infer<typeof posterior>;

export function toPosterior(chains: readonly Float64Array[]): Posterior {
  const { mean, sd, median, q025, q975, rhat, essBulk, essTail, mcse } = summarizePosterior(chains);
  const diagnostics = {
    rhat: orNull(rhat),
    essBulk: orNull(essBulk),
    essTail: orNull(essTail),
    mcse: orNull(mcse),
  };
  return { mean, sd, median, q025, q975, ...diagnostics };
}

/** The fields of every result that comes from chains. */
export const sampledFields = {
  exact: z.boolean().describe('Whether the chains target the posterior with no approximation at all.'),
  converged: z
    .boolean()
    .describe(`Whether every free parameter has R-hat < ${MAX_RHAT} and bulk ESS >= ${MIN_ESS}.`),
  warnings,
  seed: z.string().describe('The seed that the draws came from.'),
  chains: z.int().describe('The number of chains.'),
  drawsPerChain: z.int().describe('The draws kept from each chain.'),
  drawsSha256: z.string().describe('A fingerprint of every kept draw.'),
};

export const envelope = named(
  'Envelope',
  'The limits of a band at each distance; null where the function is undefined.',
  z.object({ lower: curve.describe('The lower limit.'), upper: curve.describe('The upper limit.') }),
);

export const band = named(
  'CredibilityBand',
  'Where a summary function lies for new data from the fitted model (posterior predictive), beside the observed one.',
  z.object({
    group: z.string().nullable().describe('The group, in a comparison.'),
    function: summaryFunction,
    level: z.number().describe('The probability that each band holds.'),
    r: z.array(z.number()).describe("Distances, in the data's unit."),
    observed: curve.describe("The data's curve, pooled over the patterns."),
    median: curve.describe('The predictive median.'),
    pointwise: envelope.describe('Holds the value at any one distance with probability `level`.'),
    simultaneous: envelope.describe('Holds the whole curve with probability `level`.'),
    holdsObserved: z.boolean().describe('Whether the observed curve stays inside the simultaneous band.'),
    exact: z.boolean().describe('Whether every simulated pattern behind the band was a perfect draw.'),
  }),
);
export type Band = z.infer<typeof band>;
