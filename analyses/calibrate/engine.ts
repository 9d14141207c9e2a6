import { scalesOf } from '../../core/noise/calibration/axes.ts';
import { walkParameters } from '../../core/noise/calibration/parameter-walk.ts';
import { Factors, UNMATCHED } from '../../core/noise/factors.ts';
import { MatchingChain } from '../../core/noise/matchings/matching-chain.ts';
import { climbed } from '../../core/noise/matchings/moves.ts';
import { toVector, withVector, type Noise } from '../../core/noise/model.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { Rng } from '../../core/random/rng.ts';
import type { Job } from '../analysis.ts';
import { readNumbers, readRng, readState, type Engine } from '../stepping.ts';
import { pairKey, type PairProbabilities } from './matchings.ts';
import type { CalibrateOptions } from './options.ts';
import { problemOf } from './problem.ts';

/** Each is a sweep of the matching and a step in every parameter. */
const ROUNDS_PER_DRAW = 5;
/** In standard errors: how far apart the chains start, and the first steps. */
const DISPERSION = 2.4;

export interface ChainPlan {
  /** The maximum-likelihood estimate, which the chains start about. */
  readonly start: Noise;
  readonly parameters: readonly string[];
}

export type CalibrateJob = Job<CalibrateOptions, ChainPlan | null>;

/** A state begins with how often each pair was in a kept draw, so that a summary need read no further. */
class PairCounts {
  draws = 0;
  readonly counts = new Map<number, number>();

  read(next: () => number): this {
    this.draws += next();
    for (let left = next(); left > 0; left--) this.add(next(), next());
    return this;
  }

  add(key: number, times: number): void {
    this.counts.set(key, (this.counts.get(key) ?? 0) + times);
  }

  save(): number[] {
    return [this.draws, this.counts.size, ...[...this.counts].flat()];
  }
}

export function sampledProbabilities(states: readonly Uint8Array[]): PairProbabilities {
  const { draws, counts } = states.reduce((all, state) => all.read(readState(state).next), new PairCounts());
  return new Map(Array.from(counts, ([key, count]) => [key, count / draws]));
}

/** Samples matchings and parameters, whose priors are uniform within their limits. */
export const calibrationEngine: Engine<CalibrateOptions, ChainPlan | null> = {
  columns: (plan) => [
    ...(plan?.parameters ?? []).map((parameter) => ({ group: null, parameter, monitored: true })),
    { group: null, parameter: 'pairs', monitored: false },
  ],

  start(job, chain) {
    const [{ training, axes }, centre] = [problemOf(job.data, job.options), startOf(job)];
    const rng = Rng.fromSeed(job.options.seed, 'chain', chain);
    const [vector, scales] = [toVector(centre), scalesOf(training, centre)];
    const steps = axes.map(({ places: [place], lower, upper }) => {
      const step = DISPERSION * scales[place];
      vector[place] = rng.between(
        Math.max(lower, vector[place] - step),
        Math.min(upper, vector[place] + step),
      );
      return step;
    });
    const empty = new Int32Array(training.truth.count).fill(UNMATCHED);
    const matching = climbed(new Factors(training, withVector(centre, vector)), empty);
    return [...new PairCounts().save(), ...rng.state, ...vector, ...steps, ...matching];
  },

  resume(job, next) {
    const [{ training, axes }, centre] = [problemOf(job.data, job.options), startOf(job)];
    const [seen, rng] = [new PairCounts().read(next), readRng(next)];
    let factors = new Factors(training, withVector(centre, readNumbers(next, toVector(centre).length)));
    const steps = readNumbers(next, axes.length);
    const matching = Int32Array.from(readNumbers(next, training.truth.count));
    const chain = new MatchingChain(training, new Factors(training, centre).displacement);
    return {
      step(warmingUp) {
        for (let round = 0; round < ROUNDS_PER_DRAW; round++) {
          chain.sweep(factors, matching, rng);
          factors = walkParameters(factors, matching, { axes, steps }, rng, warmingUp);
        }
        if (!warmingUp) {
          seen.draws++;
          matching.forEach((j, i) => j === UNMATCHED || seen.add(pairKey(training, i, j), 1));
        }
        const vector = toVector(factors.given);
        return [
          ...axes.map(({ places }) => vector[places[0]]),
          sum(matching.map((j) => Number(j !== UNMATCHED))),
        ];
      },
      save: () => [...seen.save(), ...rng.state, ...toVector(factors.given), ...steps, ...matching],
    };
  },
};

function startOf({ plan }: CalibrateJob): Noise {
  if (!plan) throw new Error('only the method chain has chains');
  return plan.start;
}
