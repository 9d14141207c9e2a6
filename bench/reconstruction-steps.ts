import { alignColumns } from '../cli/views/view.ts';
import { toPatterns } from '../core/dataset.ts';
import { NO_NOISE } from '../core/noise/model.ts';
import { EMPTY, MOVE_KINDS, ReconstructionChain } from '../core/noise/reconstruction/chain.ts';
import { Detector } from '../core/noise/reconstruction/detector.ts';
import { Interaction } from '../core/noise/reconstruction/interaction.ts';
import { Rng } from '../core/random/rng.ts';
import { digits } from '../validation/check.ts';
import { simulateSpruce, SPRUCE_AREA, SPRUCE_NOISE, SPRUCE_PRIORS } from '../validation/spruce.ts';
import { median, ROUNDS, timeSpatstat, withRange, type Timing } from './spatstat.ts';

/** In spruce plots, with the steps that `rmh` takes in about two seconds. */
const SIZES = [
  { plots: 1, steps: 3e6 },
  { plots: 12, steps: 4e5 },
];
const SECONDS_PER_TURN = 2;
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
  const started = performance.now();
  let [latent, steps] = [EMPTY, 0];
  for (; performance.now() - started < 1000 * SECONDS_PER_TURN; steps += sweep)
    latent = chain.run(latent, sweep, rng);
  return { seconds: (performance.now() - started) / 1000 / steps, meanCount: latent.x.length };
}

/** Returns whether every ratio reaches the floor. */
export function benchReconstructionSteps(): boolean {
  const { beta, gamma, radius } = SPRUCE_PRIORS.strauss;
  const rows = SIZES.map(({ plots, steps }) => {
    const rounds = Array.from({ length: ROUNDS }, (_, round) => {
      const ours = timeStipple(plots, round);
      const given = [beta, gamma, radius, Math.sqrt(plots * SPRUCE_AREA), ours.meanCount, steps, round];
      return [ours, timeSpatstat('rmh.R', given)];
    });
    const ratios = rounds.map(([ours, theirs]) => theirs.seconds / ours.seconds);
    const both = (pick: (timing: Timing) => number): number[] =>
      [0, 1].map((side) => digits(median(rounds.map((pair) => pick(pair[side]))), 3));
    const cells = [
      both(({ meanCount }) => meanCount).join(' / '),
      ...both(({ seconds }) => 1e-6 / seconds),
      withRange(ratios),
      FLOOR,
    ];
    return { passed: median(ratios) >= FLOOR, cells: cells.map(String) };
  });
  console.log('\nMillions of reconstruction steps a second, beside rmh on the same Strauss prior\n');
  const header = ['points, both', 'Stipple', 'spatstat', `ratio: median of ${ROUNDS} (range)`, 'floor'];
  console.log(alignColumns([header, ...rows.map(({ cells }) => cells)]));
  return rows.every(({ passed }) => passed);
}
