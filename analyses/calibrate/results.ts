import { z } from 'zod';
import {
  boundaryRule,
  ghostSpacing,
  noiseValues,
  parameterCovariance,
  trainingPattern,
  trendFields,
} from '../noise/model.ts';
import { points, posterior, sampledFields, warnings } from '../results.ts';
import { named } from '../shape.ts';
import { calibrationMethod, noiseSubmodel } from './options.ts';

const estimate = named(
  'Estimate',
  'A maximum-likelihood estimate; for the method chain, a posterior mean.',
  z.object({
    estimate: z.number().describe('The value.'),
    se: z
      .number()
      .nullable()
      .describe(
        'Its standard error, or posterior sd; null if it is fixed, on a boundary, or not determined by the data.',
      ),
    lower: z
      .number()
      .nullable()
      .describe(
        'The lower end of its 95 % interval. For a rate on its boundary, the interval is a profile-likelihood one.',
      ),
    upper: z.number().nullable().describe('The upper end.'),
    onBoundary: z
      .boolean()
      .describe('Whether the likelihood is greatest at a limit of the parameter, such as a ghost rate of 0.'),
    fixed: z.boolean().describe('Whether it was held at this value.'),
    posterior: posterior.optional().describe('For the method chain, the whole summary.'),
  }),
);
export type Estimate = z.infer<typeof estimate>;

const estimateOf = (name: keyof typeof noiseValues.shape): typeof estimate =>
  estimate.describe(noiseValues.shape[name].description ?? name);

const parameters = named(
  'NoiseEstimates',
  "A detector's errors, as estimated.",
  z.object({
    p: estimateOf('p'),
    lambda: estimateOf('lambda'),
    mu1: estimateOf('mu1'),
    mu2: estimateOf('mu2'),
    sigma1: estimateOf('sigma1'),
    sigma2: estimateOf('sigma2'),
    rho: estimateOf('rho'),
    nu: estimateOf('nu').optional(),
    tau: estimateOf('tau').optional(),
  }),
);

const displacementMoments = named(
  'DisplacementMoments',
  "The displacement's covariance matrix, which is how Lund and Rudemo report it.",
  z.object({
    variance1: estimate.describe('sigma1 squared.'),
    variance2: estimate.describe('sigma2 squared.'),
    covariance: estimate.describe('rho sigma1 sigma2.'),
  }),
);

const trendEstimate = named(
  'TrendEstimate',
  'A rate rises by `coefficient` times (`term` - `centre`).',
  z.object({ ...trendFields, coefficient: estimate.describe('The slope.') }),
);

const pair = named(
  'MatchedPair',
  'A true point and an observed one that may be the same.',
  z.object({
    plot: z.int().describe('Its place in `plots`, from 0.'),
    truth: z.int().describe("The true point's place in its plot, from 0."),
    observed: z.int().describe("The observed point's place in its plot, from 0."),
    dx: z.number().describe('The observed x less the true x.'),
    dy: z.number().describe('The observed y less the true y.'),
    probability: z.number().describe('The probability that they are the same, over all matchings.'),
  }),
);
export type MatchedPair = z.infer<typeof pair>;

const plot = named(
  'TrainingPlot',
  'A place whose true points are known, with what the detector saw there.',
  z.object({
    trueName: z.string().describe("The true pattern's name."),
    observedName: z.string().describe("The observed pattern's name."),
    window: z.string().describe('Their window.'),
    truth: points.describe('The true points.'),
    observed: points.describe('The observed points.'),
  }),
);

const term = named(
  'LeadingTerm',
  "One of the likelihood's largest terms, at the maximum-likelihood estimate.",
  z.object({
    ratio: z.number().describe('The term over the largest.'),
    probability: z.number().describe('Its share of the sum over all matchings.'),
    pairs: z.int().describe('The number of pairs in its matching.'),
    changed: z.int().describe('The true points whose partner is not that of the largest term.'),
  }),
);

const ratioTest = named(
  'RatioTest',
  'A likelihood-ratio test of a simpler model.',
  z.object({
    hypothesis: z.string().describe('The simpler model.'),
    statistic: z.number().describe('Minus twice the log of the likelihood ratio.'),
    degrees: z.int().describe('The degrees of freedom.'),
    pValue: z.number().describe('From the chi-squared distribution.'),
  }),
);

const start = named(
  'GrowingCircles',
  'The start of the search: circles grow from the true points, and pairs form in the order that they meet observed ones.',
  z.object({
    pairs: z.array(z.int()).describe('Numbers of pairs.'),
    logTerm: z.array(z.number()).describe('For each, the most that the log of its one term can be.'),
    best: z.int().describe('The number of pairs with the highest term.'),
  }),
);

const summation = named(
  'ClusterSummation',
  'How the sum over all matchings was split into clusters of candidate pairs, at the estimate.',
  z.object({
    gate: z.number().describe('Pairs within this many standard deviations are all in the sum.'),
    candidates: z.int().describe('The pairs in the sum.'),
    exactClusters: z.int().describe('The clusters that were summed exactly.'),
    crowdedClusters: z.int().describe('Those too large for that, which take the Bethe approximation.'),
    largestCluster: z.int().describe('The pairs in the largest.'),
    gatingBound: z
      .number()
      .nullable()
      .describe(
        'The most that all other pairs could add to the log likelihood; null if a cluster was crowded.',
      ),
  }),
);

export const calibrateResult = named(
  'CalibrateResult',
  "A detector's errors, learned from plots whose true points are known.",
  z.object({
    method: calibrationMethod,
    model: noiseSubmodel,
    boundary: boundaryRule,
    parameters,
    moments: displacementMoments,
    trends: z.array(trendEstimate).describe('How the rates vary in space.'),
    logLikelihood: z.number().describe('At its maximum, relative to a Poisson process of unit rate.'),
    pairs: z.array(pair).describe('The most probable matching.'),
    otherPairs: z.array(pair).describe('Every other pair with a probability of 0.01 or more.'),
    expectedPairs: z.number().describe('The mean number of pairs, over all matchings.'),
    terms: z.array(term).describe('The leading terms, largest first, down to a ratio of 1e-7.'),
    tests: z.array(ratioTest).describe('Tests of simpler models; none until a run has finished.'),
    ghostSpacing: ghostSpacing
      .optional()
      .describe(
        'Absent with few ghosts, with a window that the true points do not fill, or where the model has them gather.',
      ),
    start,
    summation,
    parameterCovariance,
    training: trainingPattern
      .optional()
      .describe('The default prior of reconstruct; absent with few true points.'),
    plots: z.array(plot).describe('The data.'),
    ...z.object(sampledFields).partial().shape,
    exact: z
      .boolean()
      .describe('Whether no matching was left out or approximated, beyond `summation.gatingBound`.'),
    warnings,
  }),
);
export type CalibrateResult = z.infer<typeof calibrateResult>;
