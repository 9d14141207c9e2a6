import type { Pattern } from '../../geometry/pattern.ts';
import type { Rng } from '../../random/rng.ts';
import { UNMATCHED } from '../factors.ts';
import { EMPTY, MOVE_KINDS, ReconstructionChain } from './chain.ts';
import type { Detector, Latent } from './detector.ts';
import { estimateInteraction } from './estimate-interaction.ts';
import {
  MAX_LOGISTIC_GAMMA,
  NO_INTERACTION,
  type InteractionParameters,
  type PriorProcess,
} from './interaction.ts';
import type { GibbsPrior } from './prior.ts';

const ROUNDS = 20;
/** The estimates of these last rounds are averaged. */
const KEPT_ROUNDS = 8;
/** These first rounds fit a smooth interaction, which weeds out ghosts before a step has to be placed. */
const SMOOTH_ROUNDS = 4;
const SWEEPS = 4;
/** A small pattern is drawn several times a round, up to about this many points. */
const POINTS_PER_ROUND = 800;

/**
 * Draws the true pattern from its posterior and estimates the prior from that, in turn, starting from a Poisson prior
 * of `count` points (Lund, Penttinen and Rudemo 1999, section 7.1).
 */
export function empiricalBayes(
  detector: Detector,
  process: Exclude<PriorProcess, 'poisson'>,
  count: number,
  rng: Rng,
): InteractionParameters {
  const { window, x } = detector.observed;
  const steps = SWEEPS * MOVE_KINDS * Math.max(count, x.length);
  const draws = Math.min(8, Math.ceil(POINTS_PER_ROUND / count));
  let prior: GibbsPrior = { interaction: NO_INTERACTION, beta: count / window.area };
  let latent = EMPTY;
  const radii: number[] = [];
  let [gamma, radius] = [0, 0];
  for (let round = 0; round < ROUNDS; round++) {
    const chain = new ReconstructionChain(detector, prior);
    const patterns = Array.from({ length: draws }, () => ({
      ...(latent = chain.run(latent, steps, rng)),
      window,
    }));
    const fitted = round < SMOOTH_ROUNDS ? 'logistic' : process;
    if (fitted === 'strauss' && round < ROUNDS - KEPT_ROUNDS) {
      // A draw has a step at the radius it was drawn with, so it would only confirm that. The observed points do not.
      const real = patterns.map((pattern) => realPoints(detector.observed, pattern));
      if (hasPoints(real)) radii.push(estimateInteraction(real, fitted).interaction.radius);
    }
    if (hasPoints(patterns)) {
      const middle = radii.toSorted((a, b) => a - b).at(radii.length >> 1);
      const { interaction, beta } = estimateInteraction(patterns, fitted, middle);
      // Left to itself, the count would wander off wherever the data say little about it.
      const drawn = patterns.reduce((total, pattern) => total + pattern.x.length, 0) / draws;
      prior = { interaction, beta: (beta * count) / drawn };
    }
    if (round < ROUNDS - KEPT_ROUNDS) continue;
    gamma += prior.interaction.gamma / KEPT_ROUNDS;
    radius += prior.interaction.radius / KEPT_ROUNDS;
  }
  // Only rounds with no points at all can take it higher.
  return { gamma: Math.min(gamma, process === 'logistic' ? MAX_LOGISTIC_GAMMA : 1), radius };
}

function realPoints({ x, y, window }: Pattern, { matching }: Latent): Pattern {
  const real = matching.filter((j) => j !== UNMATCHED);
  return { x: Float64Array.from(real, (j) => x[j]), y: Float64Array.from(real, (j) => y[j]), window };
}

function hasPoints(patterns: readonly Pattern[]): boolean {
  return patterns.some(({ x }) => x.length > 0);
}
