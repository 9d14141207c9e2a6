import type { Target } from '../../core/samplers/exchange/chain.ts';
import { Observations } from '../../core/samplers/exchange/observations.ts';
import type { Schedule } from '../analysis.ts';
import { samplerOf } from '../stepping.ts';
import { bootstrapEngine } from './bootstrap-engine.ts';
import { exchangeEngine } from './exchange-engine.ts';
import { hierarchyEngine } from './hierarchy-engine.ts';
import type { StraussOptions } from './options.ts';
import { plannedGroups, type StraussJob, type StraussPlan } from './plan.ts';

/** Over all chains, unless `draws` is given. */
const BOOTSTRAP_REPLICATES = 200;

const pooledEngine = exchangeEngine<StraussOptions, StraussPlan>(({ groups }) => groups, targetsOf);

export const straussSampler = samplerOf(straussSchedule, ({ variation, profiles }: StraussPlan) =>
  profiles ? bootstrapEngine : variation ? hierarchyEngine(variation) : pooledEngine,
);

export function straussSchedule({ method, chains, warmup, draws, maxDraws }: StraussOptions): Schedule {
  return method === 'pseudolikelihood'
    ? { chains, warmup: 0, draws: draws ?? Math.ceil(BOOTSTRAP_REPLICATES / chains), maxDraws }
    : { chains, warmup, draws, maxDraws };
}

function targetsOf(job: StraussJob): Target[] {
  return plannedGroups(job).map((group) => ({
    ...group,
    observations: new Observations(group.patterns, job.plan.family),
    sweeps: job.options.sweeps,
  }));
}
