import { graphql, type ResultOf } from '../api/graphql.ts';
import { DETECT, ORIENT, SHAPES, TEXTURE } from './image-fragments.ts';
import { CALIBRATE, COUNT, DEGRADE, RECONSTRUCT } from './noise-fragments.ts';
import { CHECK_RESULT, CLASSIFY, TWO_STAGE } from './page-fragments.ts';
import { INNER_RADIUS, NORMALISE } from './stem-fragments.ts';
import { COMPARISON, FIT } from './strauss-fragments.ts';
import { TRACK } from './track-fragment.ts';

export const RUN_RESULT = graphql(
  `
    query RunResult($id: ID!) {
      run(id: $id) {
        dataset {
          id
          yDown
        }
        pictures {
          name
          width
          height
          url: preview
        }
        traces {
          group
          parameter
          draws
          chains {
            values
          }
        }
        result {
          __typename
          ...NormaliseParts
          ...InnerRadiusParts
          ...FitParts
          ...ComparisonParts
          ...TwoStageParts
          ...CheckResultParts
          ...ClassifyParts
          ...DegradeParts
          ...CalibrateParts
          ...ReconstructParts
          ...CountParts
          ...TrackParts
          ...DetectParts
          ...OrientParts
          ...TextureParts
          ...ShapesParts
          ... on SummarizeResult {
            pointCount: n
            area
            pairCorrection
            distanceCorrection
            warnings
            r
            K
            L
            G
            F
            J
            pcf
          }
          ... on SimulateResult {
            exact
            warnings
            window
            simulated: patterns {
              x
              y
            }
            n
            closePairs
            process
            patternParameters: parameters {
              beta
              gamma
              radius
              eta1
              eta2
              rings {
                eta1
                eta2
              }
            }
          }
        }
      }
    }
  `,
  [
    NORMALISE,
    INNER_RADIUS,
    FIT,
    COMPARISON,
    TWO_STAGE,
    CHECK_RESULT,
    CLASSIFY,
    DEGRADE,
    CALIBRATE,
    RECONSTRUCT,
    COUNT,
    TRACK,
    DETECT,
    ORIENT,
    TEXTURE,
    SHAPES,
  ],
);

export type Run = ResultOf<typeof RUN_RESULT>['run'];
export type Result<Name> = Extract<Run['result'], { __typename: Name }>;
