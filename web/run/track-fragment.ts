import { graphql } from '../api/graphql.ts';
import { NOISE } from './noise-fragments.ts';

const DISTANCE = '{ ospa gospa localisation missed spurious }';

export const TRACK = graphql(`fragment TrackParts on TrackResult {
  filter particles clutter window seed warnings ${NOISE}
  dynamics { motion motionSd speedSd estimatedFrom survival birth spawn spawnSd }
  score { frames cutoff order tracked ${DISTANCE} raw ${DISTANCE} }
  frames {
    frame expectedCount countSd countLower countUpper x y clutterProbability
    detections { x y }
    truth { x y }
    intensity { weight x y sdX sdY correlation background }
    score { tracked ${DISTANCE} raw ${DISTANCE} }
  }
}`);
