import { namesOf, type ParameterName, type Theta } from '../../core/models/parameters.ts';
import { freeParameters, type Priors } from '../../core/models/priors.ts';
import { Rng } from '../../core/random/rng.ts';
import { HierarchyChain, startHierarchy, type HierarchyTarget } from '../../core/samplers/hierarchy/chain.ts';
import { hierarchyFromNumbers, hierarchyToNumbers } from '../../core/samplers/hierarchy/state.ts';
import type { Engine } from '../stepping.ts';
import { groupColumns } from './exchange-engine.ts';
import type { StraussOptions } from './options.ts';
import { plannedGroups, type StraussJob, type StraussPlan } from './plan.ts';

export function sdColumnName(name: ParameterName): string {
  return `sd_${name}`;
}

/** The parameters in which individuals differ: in the study, or in a group that has `priors`. */
export function varyingParameters(variation: Theta, priors?: Priors): ParameterName[] {
  return (priors ? freeParameters(priors) : namesOf(variation)).filter((name) => variation[name] > 0);
}

export function hierarchyEngine(variation: Theta): Engine<StraussOptions, StraussPlan> {
  const names = namesOf(variation);
  const pick = (values: readonly number[], wanted: readonly ParameterName[]): number[] =>
    wanted.map((name) => values[names.indexOf(name)]);
  const targetOf = (job: StraussJob): HierarchyTarget => ({
    family: job.plan.family,
    groups: plannedGroups(job),
    variation,
    sweeps: job.options.sweeps,
  });

  return {
    columns: ({ groups }) => [
      ...groups.flatMap(groupColumns),
      ...varyingParameters(variation).map((name) => ({
        group: null,
        parameter: sdColumnName(name),
        monitored: true,
      })),
      ...groups.flatMap(({ name: group, priors, individuals = 0 }) =>
        Array.from({ length: individuals }, (_, i) =>
          varyingParameters(variation, priors).map((parameter) => ({
            group,
            individual: i + 1,
            parameter,
            monitored: false,
          })),
        ).flat(),
      ),
    ],

    start: (job, chain) =>
      hierarchyToNumbers(startHierarchy(targetOf(job), Rng.fromSeed(job.options.seed, 'chain', chain))),

    resume(job, next) {
      const target = targetOf(job);
      const chain = new HierarchyChain(target, hierarchyFromNumbers(target, next), job.accelerator);
      const priors = target.groups.map((group) => group.priors);
      return {
        step() {
          const records = chain.step();
          const { sd, groups } = chain.state;
          return [
            ...groups.flatMap(({ centre }, g) => [
              ...pick(centre, freeParameters(priors[g])),
              records[g].accepted,
              records[g].approximateDraws,
            ]),
            ...pick(sd, varyingParameters(variation)),
            ...groups.flatMap(({ individuals }, g) =>
              individuals.flatMap((values) => pick(values, varyingParameters(variation, priors[g]))),
            ),
          ];
        },
        save: () => hierarchyToNumbers(chain.state),
      };
    },
  };
}
