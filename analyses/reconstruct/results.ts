import { z } from 'zod';
import { boundaryRule, interaction, noiseModel } from '../noise/model.ts';
import { intensityMap } from '../predictive/intensity-maps.ts';
import { band, curve, points, posterior, sampledFields, summaryFunction } from '../results.ts';
import { named } from '../shape.ts';
import { priorProcess, reconstructionMethod } from './options.ts';

const prior = named(
  'ReconstructionPrior',
  'The prior of the true pattern, as it was resolved.',
  z.object({
    process: priorProcess,
    beta: z.number().describe('The activity, per unit area.'),
    ...interaction.shape,
    interactionFrom: named(
      'InteractionSource',
      'Where gamma and the radius came from; none for a Poisson prior.',
      z.enum(['none', 'given', 'training', 'empirical-bayes']),
    ),
    meanCount: z.number().describe('The mean number of points at that activity.'),
    sdCount: z.number().describe('Its standard deviation.'),
    flat: z
      .boolean()
      .describe('Whether the prior was reweighted to favour no count, as no count or activity was given.'),
  }),
);
export type PriorSummary = z.infer<typeof prior>;

const limits = {
  ...band.pick({ level: true, pointwise: true, simultaneous: true }).shape,
  observed: curve.describe("The raw curve, of the detector's points."),
  median: curve.describe('The posterior median.'),
};

const reconstructionBand = named(
  'ReconstructionBand',
  "The posterior of the true pattern's summary function in this window, beside the raw and prior curves.",
  z.object({
    function: summaryFunction,
    r: band.shape.r,
    ...limits,
    prior: curve.describe("The prior's median."),
  }),
);
export type ReconstructionBand = z.infer<typeof reconstructionBand>;

const voronoi = named(
  'VoronoiAreas',
  "The areas of the true points' Voronoi cells, cut by the window. The curves are their distribution function.",
  z.object({
    area: z.array(z.number()).describe('The areas at which the curves are given.'),
    ...limits,
    rawAreas: z.array(z.number()).describe("Each observed point's cell among the observed points."),
    meanAreas: curve.describe(
      "The mean area of each observed point's true cell, given that it is real; null if it never was.",
    ),
  }),
);

const neighbourBin = named(
  'NeighbourBin',
  'The observed points whose nearest observed neighbour is about equally far away.',
  z.object({
    distance: z.number().describe('Their mean distance to it.'),
    points: z.int().describe('Their number.'),
    probability: z.number().describe('Their mean probability of being real.'),
    givenReal: z
      .number()
      .nullable()
      .describe('The same, given that the neighbour is real; null if it hardly ever is.'),
    givenGhost: z.number().nullable().describe('The same, given that the neighbour is a ghost.'),
  }),
);
export type NeighbourBin = z.infer<typeof neighbourBin>;

const surface = named(
  'IntensitySurface',
  'A posterior intensity, lightly smoothed.',
  intensityMap.omit({ group: true, onUnitDisc: true }),
);
export type IntensitySurface = z.infer<typeof surface>;

const correctedK = named(
  'CorrectedK',
  'K with ghosts and displacement undone by formula, with no prior. It takes the pattern to be stationary.',
  z.object({
    r: band.shape.r,
    observed: curve.describe('The raw K.'),
    corrected: curve.describe('The corrected K.'),
    ghostShare: z.number().describe('The expected share of ghosts among the observed points.'),
    sd: z.number().describe("The displacement's standard deviation, averaged over the axes."),
  }),
);

const samplePattern = named(
  'PosteriorPattern',
  'One draw of the true pattern.',
  points.extend({
    seenAs: z
      .array(z.int().nullable())
      .describe("For each point, its observed point's place, from 0; null if it was missed."),
  }),
);

export const reconstructResult = named(
  'ReconstructResult',
  "The posterior of the true pattern behind a detector's points.",
  z.object({
    pattern: z.string().describe("The observed pattern's name."),
    method: reconstructionMethod,
    parameters: named(
      'ReconstructedCounts',
      'In closed form these are exact, and have no diagnostics.',
      z.object({
        count: posterior.describe('The number of true points.'),
        matched: posterior.describe('The number of observed points that are real.'),
      }),
    ),
    countDistribution: named(
      'CountDistribution',
      'The posterior of the number of true points.',
      z.object({
        count: z.array(z.int()).describe('Successive numbers.'),
        probability: z.array(z.number()).describe('The probability of each.'),
      }),
    ),
    matchProbability: z.array(z.number()).describe("Each observed point's probability of being real."),
    neighbourDistance: curve.describe("Each observed point's distance to the nearest other."),
    byNeighbour: z.array(neighbourBin).describe('The first against the second.'),
    bands: z.array(reconstructionBand).describe('One for each function; none until there are enough draws.'),
    voronoi: voronoi.optional(),
    intensity: named(
      'ReconstructedIntensity',
      'Where the true points are. The two surfaces add up to the whole.',
      z.object({
        matched: surface.describe('Of the true points that were seen.'),
        unmatched: surface.describe('Of those that were missed.'),
      }),
    ),
    correctedK: correctedK
      .optional()
      .describe('Absent where rates vary in space, ghosts gather, or nearly all points are ghosts.'),
    patterns: z
      .array(samplePattern)
      .describe('Draws of the true pattern; in closed form, exact and independent ones.'),
    prior,
    noise: noiseModel.describe("The detector's errors, as given."),
    noisePosteriors: z
      .array(
        named(
          'NoisePosterior',
          'An error parameter, given the calibration and this pattern.',
          z.object({ parameter: z.string().describe('Its name.'), posterior }),
        ),
      )
      .describe('With `noiseUncertainty`, each parameter that was sampled.'),
    boundary: boundaryRule,
    window: z.string().describe('The window.'),
    observed: points.describe('The observed points.'),
    ...sampledFields,
  }),
);
export type ReconstructResult = z.infer<typeof reconstructResult>;
