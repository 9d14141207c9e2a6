import { findAnalysis, InputError, MAX_DRAWS } from '../../analyses/index.ts';
import type { Database } from '../../prisma/client.ts';
import { runsBehind } from '../../prisma/queue.ts';
import { ACTIVE, type RunRecord } from '../../prisma/runs.ts';
import { cancelRun, extendRun, pauseRun, resumeRun } from '../../prisma/steering.ts';
import { requireRun } from '../access/lookups.ts';
import { allow } from '../access/rule.ts';
import { builder } from '../builder.ts';
import type { Context } from '../context.ts';
import { codedError } from '../errors.ts';
import { wakeRun } from '../submit.ts';
import { RunType } from '../types/run.ts';

/** Changes the run in Postgres. Its activities notice a stop there, so Temporal need only hear of what may start. */
export async function steer(
  context: Context,
  id: string,
  outcome: string,
  change: (db: Database, run: RunRecord) => Promise<boolean>,
): Promise<RunRecord> {
  const before = await requireRun(context, id);
  const allowed = await change(context.db, before);
  const run = await requireRun(context, id);
  if (!allowed)
    throw codedError('WRONG_STATE', `The run is ${run.status.toLowerCase()}, so it cannot be ${outcome}.`);

  if (ACTIVE.includes(run.status)) await wakeRun(context, run.id);
  else await Promise.all((await runsBehind(context.db, run)).map((next) => wakeRun(context, next)));
  return run;
}

/** Draws can be cut back to a total, but a chain's state cannot, and a cancelled extension leaves it ahead. */
function fewestDraws({ analysis, chains, warmup }: RunRecord): number {
  if (!findAnalysis(analysis).reads?.includes('states')) return 0;
  return Math.max(...chains.map(({ iteration }) => iteration)) - warmup;
}

const idArg = builder.args((t) => ({ id: t.id({ required: true }) }));

builder.mutationFields((t) => ({
  pauseRun: t.field({
    extensions: allow('EDITOR', { run: 'id' }, 'paused the run'),
    type: RunType,
    description: 'Stops a run at its last checkpoints. A paused run uses no worker.',
    args: idArg,
    resolve: (_root, { id }, context) => steer(context, id, 'paused', pauseRun),
  }),
  resumeRun: t.field({
    extensions: allow('EDITOR', { run: 'id' }, 'resumed the run'),
    type: RunType,
    description: 'Carries on a paused or failed run. Its draws are those that it would have had anyway.',
    args: idArg,
    resolve: (_root, { id }, context) => steer(context, id, 'resumed', resumeRun),
  }),
  cancelRun: t.field({
    extensions: allow('EDITOR', { run: 'id' }, 'cancelled the run'),
    type: RunType,
    description:
      'Stops a run for good, and keeps its draws so far. A run being extended returns to its last complete result.',
    args: idArg,
    resolve: (_root, { id }, context) => steer(context, id, 'cancelled', cancelRun),
  }),
  extendRun: t.field({
    extensions: allow('EDITOR', { run: 'id' }, 'extended the run'),
    type: RunType,
    description:
      'Continues a completed run. It ends with the result of a run that had asked for `draws` from the start.',
    args: {
      ...idArg,
      draws: t.arg.int({
        description:
          'The new total of kept draws per chain; without it, twice the present one. If a cancelled extension went further, and the result is read from the state of the chains (as in calibrate, reconstruct and shapes), the total is raised to what the furthest chain reached.',
      }),
    },
    resolve: (_root, { id, draws }, context) =>
      steer(context, id, 'extended', (db, run) => {
        if (run.chains.length === 0) throw new InputError(`a run of ${run.analysis} has no chains to extend`);
        if (findAnalysis(run.analysis).append)
          throw new InputError(
            `a run of ${run.analysis} has no draws to extend; append frames to it instead`,
          );
        const kept = run.target - run.warmup;
        const total = draws ?? 2 * kept;
        if (run.status === 'COMPLETED' && (total <= kept || total > MAX_DRAWS)) {
          throw new InputError(
            `draws is the new total per chain: it must be above ${kept} and at most ${MAX_DRAWS}, but is ${total}`,
          );
        }
        return extendRun(db, run, Math.max(total, fewestDraws(run)));
      }),
  }),
}));
