import { empiricalBayes } from '../../core/noise/reconstruction/empirical-bayes.ts';
import {
  Interaction,
  NO_INTERACTION,
  type InteractionParameters,
} from '../../core/noise/reconstruction/interaction.ts';
import { closePairExcess } from '../../core/noise/reconstruction/prior-check.ts';
import { measurePrior, tunePrior, type PriorRun } from '../../core/noise/reconstruction/tuning.ts';
import { rounded } from '../../core/numeric/special.ts';
import type { Rng } from '../../core/random/rng.ts';
import type { ReconstructOptions } from './options.ts';
import type { PriorSummary } from './results.ts';
import type { Setting } from './setting.ts';

/** In mean spacings, a radius that leaves room for any gamma. */
const ROOMY_RADIUS = 0.5;
/** How much more crowded than the training plots a prior may be, as a ratio of radii. */
const CROWDING_ALLOWANCE = 1.15;
/** In Poisson standard deviations, which overstate the noise of a regular pattern's pairs. */
const TOO_MANY_PAIRS = 2;

export interface ChosenPrior extends Pick<PriorSummary, 'interactionFrom'> {
  readonly interaction: Interaction;
  readonly run: PriorRun;
  readonly warnings: readonly string[];
}

export function choosePrior(
  { detector, momentCount }: Setting,
  options: ReconstructOptions,
  rng: Rng,
): ChosenPrior {
  const { process, gamma, radius, beta, calibration } = options;
  const [{ window }, count] = [detector.observed, options.expectedCount ?? momentCount];
  const priorOf = (
    interactionFrom: ChosenPrior['interactionFrom'],
    found: InteractionParameters,
    ...warnings: string[]
  ): ChosenPrior => {
    const interaction = new Interaction(process, {
      gamma: gamma ?? found.gamma,
      radius: radius ?? found.radius,
    });
    const run =
      beta === undefined
        ? tunePrior(window, interaction, count, rng)
        : measurePrior(window, interaction, beta, rng);
    return { interactionFrom, interaction, run, warnings };
  };
  if (process === 'poisson') return priorOf('none', NO_INTERACTION);
  const estimated = (...warnings: string[]): ChosenPrior =>
    priorOf('empirical-bayes', empiricalBayes(detector, process, momentCount, rng), ...warnings);

  const training = options.interaction === 'empirical-bayes' ? undefined : calibration?.training;
  let chosen: ChosenPrior;
  if (gamma !== undefined && radius !== undefined) chosen = priorOf('given', { gamma, radius });
  else if (!training) chosen = estimated();
  else {
    const found = training[process];
    const room =
      Math.sqrt(window.area / count) *
      Math.max(ROOMY_RADIUS, (CROWDING_ALLOWANCE * found.radius) / training.spacing);
    const cut = `The points are denser than on the training plots, so the prior's radius was cut from ${rounded(found.radius)} to ${rounded(room)}.`;
    chosen =
      radius === undefined && found.radius > room
        ? priorOf('training', { ...found, radius: room }, cut)
        : priorOf('training', found);
  }

  const isDefault = (gamma ?? radius ?? options.interaction) === undefined;
  // An estimate from this very pattern is as near to it as a repulsive prior can come.
  if (chosen.interactionFrom === 'empirical-bayes' && (gamma ?? radius) === undefined) return chosen;
  if (!(closePairExcess(detector, chosen.run.patterns, chosen.interaction.radius, rng) > TOO_MANY_PAIRS))
    return chosen;
  if (isDefault) {
    return estimated(
      "The points lie closer together than the training plots' interaction allows, so it was estimated from this pattern instead.",
    );
  }
  const conflict =
    'The points lie closer together than this prior expects, so it takes real ones for ghosts, and the count is too low. ' +
    'Try the interaction empirical-bayes with no gamma or radius, or the process poisson.';
  return { ...chosen, warnings: [...chosen.warnings, conflict] };
}
