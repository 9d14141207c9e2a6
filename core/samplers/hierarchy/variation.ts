import { sum } from '../../numeric/arrays.ts';
import type { Rng } from '../../random/rng.ts';
import type { SurrogatePosition } from '../exchange/surrogate.ts';
import type { Group, Judge } from './group.ts';

/**
 * The prior of each sd between individuals is log-normal, with this sd of its logarithm. At 1, contrasts from three
 * individuals a group are too sure if the sd is several times the prior's median, and too wary if it is a fraction.
 */
export const LOG_SD_SPREAD = 1.5;
/** It is cut off at this multiple of its median, as such individuals would take hours to simulate. */
export const MAX_SD_MULTIPLE = 20;

const STEPS_GIVEN_INDIVIDUALS = 4;
const STRETCH_ROUNDS = 8;

/** The standard deviations between individuals, which all groups share, and the steps that update them. */
export class Variation {
  private readonly varying: readonly number[];

  /** Both lists are by parameter. A prior median of 0 means that individuals do not vary in that one. */
  constructor(
    private readonly groups: readonly Group[],
    private readonly medians: readonly number[],
    public sd: number[],
  ) {
    this.varying = [...medians.keys()].filter((k) => medians[k] > 0);
  }

  /** Updates them given the individuals, which needs no likelihood. */
  moveSds(rng: Rng): void {
    for (const k of this.varying) {
      const offsets = this.groups.flatMap((group) => (group.isFree(k) ? group.offsetsIn(k) : []));
      const squares = sum(offsets.map((offset) => offset * offset));
      const height = (sd: number): number =>
        this.logPrior(k, sd) - offsets.length * Math.log(sd) - squares / (2 * sd * sd);
      for (let step = 0; step < STEPS_GIVEN_INDIVIDUALS; step++) {
        const next = this.sd[k] * Math.exp((2 * rng.normal()) / Math.sqrt(2 * offsets.length + 1));
        if (rng.accepts(height(next) - height(this.sd[k]))) this.sd[k] = next;
      }
    }
  }

  /** Changes them together with every individual's offsets from its centre. */
  stretch(judge: Judge, rng: Rng): void {
    const { groups, varying } = this;
    const sd = [...this.sd];
    let individuals = groups.map((group) => group.individuals);
    // The data grow surer of an sd with each individual, so the steps must reach further down.
    const fineness = 1 + Math.sqrt(individuals.flat().length);
    for (let steps = STRETCH_ROUNDS * varying.length; steps > 0; steps--) {
      const k = varying[rng.index(varying.length)];
      const factor = Math.exp(2 * fineness ** -rng.uniform() * rng.normal());
      const logPriorRatio = this.logPrior(k, factor * sd[k]) - this.logPrior(k, sd[k]);
      if (logPriorRatio === -Infinity) continue;
      const next = groups.map((group, g) => group.stretched(individuals[g], k, factor));
      if (!next.every((group) => group !== undefined)) continue;
      if (!rng.accepts(logPriorRatio + logLikelihood(next) - logLikelihood(individuals))) continue;
      individuals = next;
      sd[k] *= factor;
    }
    if (!judge([groups.flatMap((group, g) => group.changesTo(individuals[g]))])[0]) return;
    this.sd = sd;
    groups.forEach((group, g) => (group.individuals = individuals[g]));
  }

  private logPrior(parameter: number, sd: number): number {
    const multiple = sd / this.medians[parameter];
    return multiple > MAX_SD_MULTIPLE ? -Infinity : -0.5 * (Math.log(multiple) / LOG_SD_SPREAD) ** 2;
  }
}

function logLikelihood(groups: readonly (readonly SurrogatePosition[])[]): number {
  return sum(groups.flat().map((position) => position.logLikelihood));
}
