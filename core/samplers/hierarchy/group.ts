import type { Pattern } from '../../geometry/pattern.ts';
import { shifted, type Link } from '../../models/links.ts';
import { namesOf, type Theta } from '../../models/parameters.ts';
import { allows, isFree, logPriorDensity, type Prior, type Priors } from '../../models/priors.ts';
import type { ScalingFamily } from '../../models/scaling/family.ts';
import { ringsAreInOrder } from '../../models/scaling/step.ts';
import { linkOf } from '../../models/variation.ts';
import { sum } from '../../numeric/arrays.ts';
import type { Rng } from '../../random/rng.ts';
import { flatAxes, normalAxis } from '../exchange/axes.ts';
import { positionAt, valuesAt } from '../exchange/likelihood.ts';
import { Observations } from '../exchange/observations.ts';
import type { Change } from '../exchange/referee.ts';
import { Surrogate, type SurrogatePosition } from '../exchange/surrogate.ts';
import { Walk } from '../exchange/walk.ts';
import type { Method } from '../simulator.ts';
import { GroupSurrogate } from './group-surrogate.ts';

/** Measured: the bridges cost more than these walks, and longer ones gain no effective draws a second. */
const INDIVIDUAL_ROUNDS = 16;
const SHIFT_ROUNDS = 16;
const PARTING_HEATS = [16, 11, 8, 6, 4, 3, 2, 1.5, 1, 1];

export interface GroupTarget {
  readonly patterns: readonly Pattern[];
  /** Of the centre. A parameter that they fix does not vary between the group's individuals. */
  readonly priors: Priors;
  readonly method: Method;
  readonly guess?: Theta;
}

/** Each list of values is in the order of `parameterNames`. */
export interface GroupState {
  readonly centre: readonly number[];
  readonly individuals: readonly (readonly number[])[];
}

/** Decides on each of some independent proposals from walks on the surrogate. Each is accepted whole, or not at all. */
export type Judge = (proposals: readonly (readonly Change[])[]) => boolean[];

/** Leaves a chain on the surrogate posterior. */
export const trustSurrogate: Judge = (proposals) => proposals.map(() => true);

/** One group of a hierarchical model, and the steps that concern it alone. `sd` is by parameter, for all groups. */
export class Group {
  centre: number[];
  individuals: SurrogatePosition[];
  readonly links: readonly Link[];
  private readonly priors: readonly Prior[];
  private readonly surrogates: readonly Surrogate[];

  constructor(
    readonly target: GroupTarget,
    private readonly family: ScalingFamily,
    state: GroupState,
  ) {
    this.priors = Object.values(target.priors);
    this.links = namesOf(target.priors).map((name) => linkOf(family, name));
    this.surrogates = target.patterns.map((pattern) => new Surrogate(new Observations([pattern], family)));
    this.centre = [...state.centre];
    this.individuals = this.surrogates.map((surrogate, i) => {
      const position = positionAt(surrogate, state.individuals[i]);
      if (!position) throw new Error('the checkpoint does not suit the data of its run');
      return position;
    });
  }

  get state(): GroupState {
    return { centre: [...this.centre], individuals: this.individuals.map(valuesAt) };
  }

  isFree(parameter: number): boolean {
    return isFree(this.priors[parameter]);
  }

  owns({ geometry }: SurrogatePosition): boolean {
    return this.surrogates.includes(geometry.warp.surrogate);
  }

  /** Of each individual from the centre, on the link's scale. */
  offsetsIn(parameter: number, individuals = this.individuals): number[] {
    const [link, centre] = [this.links[parameter], this.centre[parameter]];
    return individuals.map((position) => {
      const value = valuesAt(position)[parameter];
      return value === centre ? 0 : link.to(value) - link.to(centre);
    });
  }

  /** Lets individuals that start out alike each find their own spike of the surrogate. */
  part(sd: readonly number[], rng: Rng): void {
    for (const heat of PARTING_HEATS) {
      this.moveIndividuals(sd, trustSurrogate, rng, heat);
      this.moveCentre(sd, rng);
    }
  }

  /** Updates each individual given the centre, and returns the share that moved. */
  moveIndividuals(sd: readonly number[], judge: Judge, rng: Rng, heat = 1): number {
    const proposed = this.surrogates.map((surrogate, i) => {
      const axes = this.links.map((link, k) =>
        normalAxis(link, this.centre[k], this.isFree(k) ? sd[k] : 0, surrogate.pointCount),
      );
      return new Walk(surrogate, axes).run(this.individuals[i], INDIVIDUAL_ROUNDS, rng, heat);
    });
    const accepted = judge(this.changesTo(proposed).map((change) => [change]));
    this.individuals = this.individuals.map((current, i) => (accepted[i] ? proposed[i] : current));
    return accepted.filter(Boolean).length / accepted.length;
  }

  /** Updates the centre given the individuals, which needs no likelihood. */
  moveCentre(sd: readonly number[], rng: Rng): void {
    this.priors.forEach((prior, k) => {
      if (!isFree(prior) || sd[k] === 0) return;
      const [link, count] = [this.links[k], this.individuals.length];
      const step = sum(this.offsetsIn(k)) / count + (sd[k] / Math.sqrt(count)) * rng.normal();
      const next = this.centre.with(k, shifted(link, this.centre[k], step));
      if (!allows(prior, next[k]) || !ringsAreInOrder(next.slice(3))) return;
      const logRatio = logPriorDensity(prior, link, next[k]) - logPriorDensity(prior, link, this.centre[k]);
      if (rng.accepts(logRatio)) this.centre = next;
    });
  }

  /** Moves the centre and the individuals together. */
  shift(judge: Judge, rng: Rng): void {
    const byParameter = this.links.map((_, k) => this.offsetsIn(k));
    const offsets = this.individuals.map((_, i) => byParameter.map((column) => column[i]));
    const surrogate = new GroupSurrogate(this.surrogates, this.links, offsets);
    const start = positionAt(surrogate, this.centre);
    if (!start) return;
    const axes = flatAxes(this.target.priors, this.family, surrogate.pointCount);
    const end = new Walk(surrogate, axes).run(start, SHIFT_ROUNDS, rng);
    if (!judge([this.changesTo(end.individuals)])[0]) return;
    this.centre = valuesAt(end);
    this.individuals = [...end.individuals];
  }

  /** `individuals`, with their offsets in one parameter multiplied by `factor`; undefined if that is unusable. */
  stretched(
    individuals: SurrogatePosition[],
    parameter: number,
    factor: number,
  ): SurrogatePosition[] | undefined {
    const offsets = this.offsetsIn(parameter, individuals);
    const moved = individuals.map((position, i) => {
      const value = shifted(this.links[parameter], this.centre[parameter], factor * offsets[i]);
      return positionAt(this.surrogates[i], valuesAt(position).with(parameter, value), position);
    });
    return moved.every((position) => position !== undefined) ? moved : undefined;
  }

  changesTo(individuals: readonly SurrogatePosition[]): Change[] {
    const { method } = this.target;
    return individuals.map((proposed, i) => ({ current: this.individuals[i], proposed, method }));
  }
}
