import { graphql } from '../api/graphql.ts';
import { POSTERIOR, SAMPLED } from './model-fragments.ts';

// Fields of one name must agree in type across a union: hence the aliases.

export const NOISE =
  'noise { p lambda mu1 mu2 sigma1 sigma2 rho nu tau trends { rate term centre spread coefficient } }';
const PAIR = '{ plot truth observed dx dy probability }';
const BAND = 'level observed median pointwise { lower upper } simultaneous { lower upper }';
const SURFACE = '{ x0 x1 y0 y1 columns rows bandwidth values }';

const ESTIMATE = graphql(
  `
    fragment EstimateParts on Estimate {
      estimate
      se
      lower
      upper
      onBoundary
      fixed
      posterior {
        ...PosteriorParts
      }
    }
  `,
  [POSTERIOR],
);

export const DEGRADE = graphql(`fragment DegradeParts on DegradeResult {
  seed warnings ${NOISE}
  degraded: patterns { name window x y source truth { x y } thinned censored ghosts }
}`);

export const CALIBRATE = graphql(
  `fragment CalibrateParts on CalibrateResult {
    calibrationMethod: method
    submodel: model
    chainsConverged: converged
    chainCount: chains
    chainDraws: drawsPerChain
    chainSeed: seed
    boundary exact warnings logLikelihood expectedPairs
    parameters {
      p { ...EstimateParts } lambda { ...EstimateParts } mu1 { ...EstimateParts } mu2 { ...EstimateParts }
      sigma1 { ...EstimateParts } sigma2 { ...EstimateParts } rho { ...EstimateParts }
      nu { ...EstimateParts } tau { ...EstimateParts }
    }
    moments { variance1 { ...EstimateParts } variance2 { ...EstimateParts } covariance { ...EstimateParts } }
    trends { rate term centre spread coefficient { ...EstimateParts } }
    pairs ${PAIR}
    otherPairs ${PAIR}
    terms { ratio probability pairs changed }
    tests { hypothesis statistic degrees pValue }
    ghostSpacing { meanRank score verdict }
    start { pairs logTerm best }
    summation { gate candidates exactClusters crowdedClusters largestCluster gatingBound }
    plots { trueName observedName window truth { x y } observed { x y } }
  }`,
  [ESTIMATE],
);

export const RECONSTRUCT = graphql(
  `fragment ReconstructParts on ReconstructResult {
    reconstructionMethod: method
    pattern boundary window matchProbability neighbourDistance ${SAMPLED} ${NOISE}
    parameters { count { ...PosteriorParts } matched { ...PosteriorParts } }
    countDistribution { count probability }
    byNeighbour { distance points probability givenReal givenGhost }
    bands { function r prior ${BAND} }
    voronoi { area ${BAND} }
    intensity { matched ${SURFACE} unmatched ${SURFACE} }
    correctedK { r observed corrected ghostShare sd }
    samples: patterns { x y seenAs }
    prior { process beta gamma radius interactionFrom meanCount sdCount flat }
    noisePosteriors { sampled: parameter posterior { ...PosteriorParts } }
    observed { x y }
  }`,
  [POSTERIOR],
);

export const COUNT = graphql(`
  fragment CountParts on CountResult {
    observedCount: observed
    pattern
    estimate
    removed
    radius
    threshold
    regression
    span
    counting
    warnings
    table {
      radius
      count
      rSquared
    }
  }
`);
