import type { Database } from '../../prisma/client.ts';
import { standingOf, type Standing } from '../../prisma/queue.ts';
import { ACTIVE, type RunRecord } from '../../prisma/runs.ts';
import { builder } from '../builder.ts';

const ChainType = builder.objectRef<RunRecord['chains'][number]>('Chain').implement({
  description: 'One Markov chain of a run.',
  fields: (t) => ({
    number: t.exposeInt('number', { description: 'From 1.' }),
    iteration: t.exposeInt('iteration', { description: 'The iterations safely stored, warm-up included.' }),
  }),
});

export const ProgressType = builder.objectRef<RunRecord>('Progress').implement({
  description: 'How far a run has come.',
  fields: (t) => ({
    chains: t.expose('chains', { type: [ChainType], description: 'None for a quick analysis.' }),
    warmup: t.exposeInt('warmup', { description: 'The iterations that each chain discards.' }),
    expectedIterations: t.exposeInt('forecast', {
      description: 'Per chain, warm-up included. Under the stopping rule this is a forecast, and may change.',
    }),
    drawsPerChain: t.int({
      description: 'The kept draws that every chain has reached.',
      resolve: (run) => Math.max(0, Math.min(run.target, ...reached(run)) - run.warmup),
    }),
    fraction: t.float({
      description: 'The share of the expected iterations that is done.',
      resolve: fractionDone,
    }),
    limitedTo: t.int({
      nullable: true,
      description:
        "How many of its chains compute at once, while they take turns under their project's `chainLimit`; otherwise null.",
      async resolve(run, _args, { db }) {
        const slots = run.status === 'RUNNING' ? (await standing(db, run))?.slots : undefined;
        return slots && slots < run.chains.length ? slots : null;
      },
    }),
    summarizing: t.boolean({
      description:
        'Whether the chains have reached their target, and the run is being reviewed or summarised.',
      resolve: ({ status, chains, target }) =>
        status === 'RUNNING' && chains.length > 0 && chains.every(({ iteration }) => iteration >= target),
    }),
    secondsLeft: t.float({
      nullable: true,
      description:
        'Until the chains finish, at their recent pace; null unless they are running and have one.',
      resolve: async (run, _args, { db }) => secondsLeft(run, (await standing(db, run))?.slots ?? 0),
    }),
  }),
});

/** Asks the database only about an active run. */
export async function standing(db: Database, { id, status }: RunRecord): Promise<Standing | undefined> {
  return ACTIVE.includes(status) ? standingOf(db, id) : undefined;
}

/** After a cancelled extension, chains may be past the run's target. */
function reached({ chains, target }: RunRecord): number[] {
  return chains.map(({ iteration }) => Math.min(iteration, target));
}

function fractionDone(run: RunRecord): number {
  if (run.chains.length === 0) return Number(run.status === 'COMPLETED');
  return sum(reached(run)) / (run.chains.length * run.forecast);
}

function secondsLeft({ chains, forecast }: RunRecord, slots: number): number | null {
  const paces = chains.flatMap(({ pace }) => pace ?? []);
  if (slots === 0 || paces.length === 0) return null;
  // A chain that has yet to take its turn is expected to go as the others do.
  const usual = sum(paces) / paces.length;
  const left = chains.map(({ iteration, pace }) => Math.max(0, forecast - iteration) * (pace ?? usual));
  return Math.max(...left, sum(left) / slots);
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
