import type { Accelerator } from '../../core/accelerator.ts';
import { namesOf } from '../../core/models/parameters.ts';
import { freeParameters, type Priors } from '../../core/models/priors.ts';
import { Rng } from '../../core/random/rng.ts';
import { ExchangeChain, startExchange, type Target } from '../../core/samplers/exchange/chain.ts';
import { stateFromNumbers, stateToNumbers } from '../../core/samplers/exchange/state.ts';
import type { Column, Job } from '../analysis.ts';
import { together, type Engine, type Stepper } from '../stepping.ts';

/** The columns of one group: its free parameters, then two records of how the sampler fared. */
export function groupColumns({ name: group, priors }: { name: string | null; priors: Priors }): Column[] {
  return [
    ...freeParameters(priors).map((parameter) => ({ group, parameter, monitored: true })),
    ...['accepted', 'approximateDraws'].map((parameter) => ({ group, parameter, monitored: false })),
  ];
}

/** Each iteration takes one exchange step for every target. They are independent, down to their random streams. */
export function exchangeEngine<Options extends { seed: string }, Plan>(
  groupsOf: (plan: Plan) => readonly { name: string | null; priors: Priors }[],
  targetsOf: (job: Job<Options, Plan>) => Target[],
): Engine<Options, Plan> {
  return {
    columns: (plan) => groupsOf(plan).flatMap(groupColumns),
    start: (job, chain) =>
      targetsOf(job).flatMap((target, index) =>
        stateToNumbers(startExchange(target, Rng.fromSeed(job.options.seed, 'chain', chain, index))),
      ),
    resume: (job, next) => together(targetsOf(job).map((target) => resumeOne(target, next, job.accelerator))),
  };
}

function resumeOne(target: Target, next: () => number, accelerator?: Accelerator): Stepper {
  const chain = new ExchangeChain(target, stateFromNumbers(namesOf(target.priors), next), accelerator);
  const free = freeParameters(target.priors);
  return {
    step(warmingUp) {
      chain.step(warmingUp);
      const { theta, accepted, approximateDraws } = chain;
      return [...free.map((name) => theta[name]), Number(accepted), approximateDraws];
    },
    save: () => stateToNumbers(chain.state),
  };
}
