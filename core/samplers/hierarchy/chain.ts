import type { Accelerator } from '../../accelerator.ts';
import type { Theta } from '../../models/parameters.ts';
import type { ScalingFamily } from '../../models/scaling/family.ts';
import { Rng, type RngState } from '../../random/rng.ts';
import { valuesAt } from '../exchange/likelihood.ts';
import { Observations } from '../exchange/observations.ts';
import { Referee, type Change } from '../exchange/referee.ts';
import { findBulk } from '../exchange/search.ts';
import { Surrogate } from '../exchange/surrogate.ts';
import { Group, trustSurrogate, type GroupState, type GroupTarget, type Judge } from './group.ts';
import { Variation } from './variation.ts';

const SETTLING_STEPS = 20;
/** The auxiliary patterns that a step draws for each individual. */
export const EXCHANGES_PER_STEP = 3;

export interface HierarchyTarget {
  readonly family: ScalingFamily;
  readonly groups: readonly GroupTarget[];
  /** The prior median of each parameter's sd between individuals; 0 where they do not vary. */
  readonly variation: Theta;
  /** The length of the chain that stands in for a perfect draw. */
  readonly sweeps: number;
}

export interface HierarchyState {
  readonly rng: RngState;
  readonly sd: readonly number[];
  readonly groups: readonly GroupState[];
}

/** What became of one group in a step. */
export interface GroupRecord {
  /** The share of its individuals whose own proposal was accepted. */
  readonly accepted: number;
  readonly approximateDraws: number;
}

export function startHierarchy(target: HierarchyTarget, rng: Rng): HierarchyState {
  const groups = target.groups.map(({ patterns, priors, guess }) => {
    const centre = valuesAt(
      findBulk(new Surrogate(new Observations(patterns, target.family)), priors, rng, guess),
    );
    return { centre, individuals: patterns.map(() => centre) };
  });
  const sd = Object.values(target.variation).map((median) => 2 * median);
  const chain = new HierarchyChain(target, { rng: rng.state, sd, groups });
  for (const group of chain.groups) group.part(sd, chain.rng);
  for (let step = 0; step < SETTLING_STEPS; step++) chain.roughStep();
  return chain.state;
}

/**
 * The posterior of a model in which each individual has its own parameters, drawn around its group's centre.
 *
 * Updating individuals and centres in turn mixes well where the data say much about each individual, and moving them
 * together mixes well where they say little, so a step does both (Yu and Meng 2011). Each of its three exchange
 * moves changes only a few degrees of freedom, which keeps the bridges short: its cost is linear in the individuals.
 */
export class HierarchyChain {
  readonly groups: readonly Group[];
  private readonly variation: Variation;
  readonly rng: Rng;
  private readonly referee: Referee;

  constructor(
    { family, groups, variation, sweeps }: HierarchyTarget,
    state: HierarchyState,
    accelerator?: Accelerator,
  ) {
    this.rng = new Rng(state.rng);
    this.referee = new Referee(sweeps, undefined, accelerator);
    this.groups = groups.map((group, g) => new Group(group, family, state.groups[g]));
    this.variation = new Variation(this.groups, Object.values(variation), [...state.sd]);
  }

  get state(): HierarchyState {
    return { rng: this.rng.state, sd: [...this.variation.sd], groups: this.groups.map(({ state }) => state) };
  }

  step(): GroupRecord[] {
    const { referee, rng, groups } = this;
    const approximated: Change[] = [];
    const accepted = this.sweep((proposals) => {
      const decisions = referee.acceptsEach(proposals, rng);
      approximated.push(...proposals.flat().filter((_, i) => !referee.drawn[i].exact));
      return decisions;
    });
    return groups.map((group, g) => ({
      accepted: accepted[g],
      approximateDraws: approximated.filter(({ current }) => group.owns(current)).length,
    }));
  }

  /** A step on the surrogate posterior, which draws no patterns. */
  roughStep(): void {
    this.sweep(trustSurrogate);
  }

  /** Returns the share of each group's individuals that moved by themselves. */
  private sweep(judge: Judge): number[] {
    const { groups, variation, rng } = this;
    const accepted = groups.map((group) => group.moveIndividuals(variation.sd, judge, rng));
    this.moveHyperparameters();
    for (const group of groups) group.shift(judge, rng);
    variation.stretch(judge, rng);
    this.moveHyperparameters();
    return accepted;
  }

  private moveHyperparameters(): void {
    const { groups, variation, rng } = this;
    variation.moveSds(rng);
    for (const group of groups) group.moveCentre(variation.sd, rng);
  }
}
