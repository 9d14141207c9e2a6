import { walkParameters } from '../../core/noise/calibration/parameter-walk.ts';
import { Factors, UNMATCHED } from '../../core/noise/factors.ts';
import { toVector, withVector } from '../../core/noise/model.ts';
import { EMPTY, MOVE_KINDS, ReconstructionChain } from '../../core/noise/reconstruction/chain.ts';
import { Detector, type Latent } from '../../core/noise/reconstruction/detector.ts';
import { Training } from '../../core/noise/training.ts';
import { Rng } from '../../core/random/rng.ts';
import { noiseOf } from '../noise/options.ts';
import { readNumbers, readRng, type Engine } from '../stepping.ts';
import type { ReconstructOptions } from './options.ts';
import { gibbsPriorOf, type ReconstructPlan } from './plan.ts';
import { settingOf } from './setting.ts';
import { fromRow, Tally, toRow } from './tally.ts';
import { uncertainNoiseOf } from './uncertain-noise.ts';

/** A draw proposes each kind of move once for each point, and a handful of points get as many as this number would. */
const LEAST_POINTS = 100;

export function matchedIn({ matching }: Latent): number {
  return matching.reduce((count, j) => count + Number(j !== UNMATCHED), 0);
}

/** Chains start from the empty pattern, as the paper's do. A state begins with its tally, which is all that a summary reads. */
export const reconstructionEngine: Engine<ReconstructOptions, ReconstructPlan> = {
  columns: ({ uncertain }) => [
    ...['count', 'matched'].map((parameter) => ({ group: null, parameter, monitored: true, isCount: true })),
    ...uncertain.map((parameter) => ({ group: null, parameter, monitored: true })),
  ],

  start(job, chain) {
    const { data, options } = job;
    const tally = new Tally(job, settingOf(data, options).detector.observed, options.chains);
    const rng = Rng.fromSeed(options.seed, 'chain', chain);
    return [
      ...tally.save(),
      ...rng.state,
      ...toVector(noiseOf(options)),
      ...uncertainNoiseOf(options).steps,
      EMPTY.x.length,
    ];
  },

  resume(job, next) {
    const { data, options, plan } = job;
    const [{ detector }, given, uncertain] = [
      settingOf(data, options),
      noiseOf(options),
      uncertainNoiseOf(options),
    ];
    const { observed, boundary } = detector;
    const [tally, rng] = [new Tally(job, observed, options.chains).read(next), readRng(next)];
    let noise = withVector(given, readNumbers(next, toVector(given).length));
    const walk = { ...uncertain, steps: readNumbers(next, uncertain.steps.length) };
    let latent = fromRow(new Float64Array(3 * next()).map(next));

    const chain = new ReconstructionChain(detector, gibbsPriorOf(plan.prior));
    const sweep = MOVE_KINDS * Math.max(LEAST_POINTS, observed.x.length, Math.ceil(plan.prior.meanCount));
    return {
      step(warmingUp) {
        if (walk.axes.length > 0) chain.use(new Detector(observed, noise, boundary));
        latent = chain.run(latent, sweep, rng);
        if (walk.axes.length > 0) {
          const training = new Training(
            [{ truth: latent, observed, window: observed.window }],
            noise.trends,
            boundary,
          );
          noise = walkParameters(new Factors(training, noise), latent.matching, walk, rng, warmingUp).given;
        }
        if (!warmingUp) tally.add(latent);
        const vector = toVector(noise);
        return [latent.x.length, matchedIn(latent), ...walk.axes.map(({ places }) => vector[places[0]])];
      },
      save: () => [
        ...tally.save(),
        ...rng.state,
        ...toVector(noise),
        ...walk.steps,
        latent.x.length,
        ...toRow(latent),
      ],
    };
  },
};
