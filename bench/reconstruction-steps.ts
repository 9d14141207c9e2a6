import { toPatterns } from '../core/dataset.ts';
import { NO_NOISE } from '../core/noise/model.ts';
import { EMPTY, MOVE_KINDS, ReconstructionChain } from '../core/noise/reconstruction/chain.ts';
import { Detector } from '../core/noise/reconstruction/detector.ts';
import { Interaction } from '../core/noise/reconstruction/interaction.ts';
import { Rng } from '../core/random/rng.ts';
import { simulateSpruce, SPRUCE_AREA, SPRUCE_NOISE, SPRUCE_PRIORS } from '../validation/spruce.ts';
import { runRaces, timeRepeats, type Race } from './race.ts';
import { timeSpatstat, type Timing } from './spatstat.ts';

/** In spruce plots, with the steps that `rmh` takes in about two seconds. */
const SIZES = [
  { plots: 1, steps: 3e6 },
  { plots: 12, steps: 4e5 },
];
/** spatstat's. */
const DEFAULT_SHARE_OF_MOVES = 0.9;
const FLOOR = 5;

/** In sweeps, as the analysis runs it, so that loading and saving the pattern count too. */
function timeStipple(plots: number, round: number): Timing {
  const [, observed] = toPatterns(simulateSpruce('steps', plots).replicates);
  const { beta, ...parameters } = SPRUCE_PRIORS.strauss;
  const detector = new Detector(observed, { ...NO_NOISE, ...SPRUCE_NOISE }, 'line');
  const chain = new ReconstructionChain(detector, {
    beta,
    interaction: new Interaction('strauss', parameters),
  });
  const [rng, sweep] = [Rng.fromSeed(String(round)), MOVE_KINDS * observed.x.length];
  let latent = EMPTY;
  return timeRepeats(() => (latent = chain.run(latent, sweep, rng)).x.length, sweep);
}

/** Returns whether every ratio reaches the floor. */
export function benchReconstructionSteps(): boolean {
  const { beta, gamma, radius } = SPRUCE_PRIORS.strauss;
  console.log('\nMillions of reconstruction steps a second, beside rmh on the same Strauss prior\n');
  const races = SIZES.map(({ plots, steps }): Race => ({
    label: String(plots),
    floor: FLOOR,
    turn(round) {
      const ours = timeStipple(plots, round);
      const given = [beta, gamma, radius, Math.sqrt(plots * SPRUCE_AREA), Math.round(ours.meanCount)];
      return [ours, timeSpatstat('rmh.R', [...given, steps, round, DEFAULT_SHARE_OF_MOVES])];
    },
  }));
  return runRaces(races, { headers: ['plots', 'Stipple', 'spatstat'], show: (seconds) => 1e-6 / seconds });
}
