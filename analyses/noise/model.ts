import { z } from 'zod';
import { BOUNDARY_RULES, NOISE_PARAMETERS, type Noise } from '../../core/noise/model.ts';
import { named } from '../shape.ts';

/** How options and results speak of a detector's errors. */

export const noiseParameter = named(
  'NoiseParameter',
  "A parameter of a detector's errors.",
  z.enum(NOISE_PARAMETERS),
);

export const noiseValues = z.object({
  p: z.number().min(0).max(1).describe('The probability that a true point is detected.'),
  lambda: z.number().min(0).describe('Ghosts (false points) per unit area.'),
  mu1: z.number().describe('The mean displacement in x, from a true point to where it is seen.'),
  mu2: z.number().describe('The mean displacement in y.'),
  sigma1: z.number().min(0).describe("The displacement's standard deviation in x."),
  sigma2: z.number().min(0).describe("The displacement's standard deviation in y."),
  rho: z.number().gt(-1).lt(1).describe('The correlation between the displacements in x and y.'),
  nu: z.number().min(0).describe('Further ghosts per true point, scattered about it.'),
  tau: z.number().min(0).describe('The standard deviation of that scatter.'),
});

export const trendFields = {
  rate: named(
    'NoiseRate',
    'The log odds of detection, or the log of the ghost rate.',
    z.enum(['detection', 'ghosts']),
  ),
  term: z.string().describe('A formula in x and y.'),
  centre: z.number().describe("The term's value where p and lambda hold."),
  spread: z.number().min(0).describe("The term's standard deviation where it was fitted; 0 if it was given."),
};

const trend = named(
  'NoiseTrend',
  'Adds `coefficient` times (`term` - `centre`) to a rate.',
  z.object({ ...trendFields, coefficient: z.number().describe('The slope.') }),
);

export const noiseModel = named(
  'NoiseModel',
  "A detector's errors: thinning, displacement and ghosts.",
  noiseValues.extend({ trends: z.array(trend).describe('How the rates vary in space.') }),
);
export type NoiseModel = z.infer<typeof noiseModel>;

export function toNoiseModel(noise: Noise): NoiseModel {
  return { ...noise, trends: [...noise.trends] };
}

export const boundaryRule = named(
  'BoundaryRule',
  'none ignores that a point may be displaced out of the window; line allows for it, taking the nearest edge as straight.',
  z.enum(BOUNDARY_RULES),
);

export const interaction = named(
  'PairInteraction',
  'How true points keep apart.',
  z.object({
    gamma: z.number().min(0).max(1).describe('The weight of a pair at distance 0.'),
    radius: z.number().min(0).describe('Where the weight jumps to 1 (Strauss), or passes a half (logistic).'),
  }),
);

export const trainingPattern = named(
  'TrainingPattern',
  'What the true points of the training plots say about true patterns, by maximum pseudolikelihood.',
  z.object({
    spacing: z.number().positive().describe('The square root of the area per true point.'),
    strauss: interaction.describe('The Strauss interaction that fits them best.'),
    logistic: interaction.describe('The logistic interaction that does.'),
  }),
);
export type TrainingPattern = z.infer<typeof trainingPattern>;

export const ghostSpacing = named(
  'GhostSpacing',
  'A check that ghosts fall without regard to the other observed points, as the model has it.',
  z.object({
    meanRank: z
      .number()
      .describe(
        "The mean rank, from 0 to 1, of a ghost's distance to its nearest neighbour among those of random places.",
      ),
    score: z.number().describe('About how many standard errors that is above a half.'),
    verdict: named(
      'GhostVerdict',
      'Ghosts keep apart from the other points, or gather near them, if the score passes 3 or -3.',
      z.enum(['independent', 'apart', 'gathered']),
    ),
  }),
);

export const parameterCovariance = named(
  'ParameterCovariance',
  'The covariance of the estimates. One on its boundary has the variance that its interval implies.',
  z.object({
    names: z.array(z.string()).describe('The parameters that have a variance; trend1 is the first trend.'),
    values: z.array(z.number()).describe('The matrix, row by row.'),
  }),
);
export type ParameterCovariance = z.infer<typeof parameterCovariance>;

/** The names of the places in a vector of parameters. */
export function placeNames({ trends }: Pick<Noise, 'trends'>): string[] {
  return [...NOISE_PARAMETERS, ...trends.map((_, t) => `trend${t + 1}`)];
}
