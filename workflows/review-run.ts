import { drawCount } from '../analyses/index.ts';
import { BACKEND } from '../compute/pool.ts';
import { ACTIVE, changeRun } from '../prisma/runs.ts';
import { completeRun } from '../prisma/summaries.ts';
import type { RunWork } from './run-work.ts';

/** Takes the run's next steps until it needs its chains, and returns those in turn; none if it has ended or stopped. */
export async function reviewRun(first: RunWork): Promise<number[]> {
  // Each step is conditional on what was read, so reading again is right whether or not it took effect.
  for (let work: RunWork | undefined = first; work; work = await work.reopen()) {
    const { run } = work;
    if (run.plan === null) await plan(work);
    else if (run.chains.some(({ iteration }) => iteration < run.target)) return work.chainsInTurn();
    else await raiseTargetOrComplete(work);
  }
  return [];
}

async function plan(work: RunWork): Promise<void> {
  const { db, release } = work.dependencies;
  const { data, options } = await work.job();
  const plan = JSON.stringify(await work.compute('plan', data, options));
  await changeRun(
    db,
    work.run.id,
    { status: ACTIVE, plan: null },
    { plan, release, backend: work.run.backend ?? BACKEND },
  );
}

async function raiseTargetOrComplete(work: RunWork): Promise<void> {
  const { run } = work;
  const { db } = work.dependencies;
  const job = await work.job();
  const draws = await work.draws(job);

  // A run that has finished before is being extended, and ends at its target whatever the stopping rule says.
  const next =
    run.chains.length === 0 || run.summary?.final ? undefined : await work.compute('nextTarget', job, draws);
  if (next) {
    const change = { target: run.warmup + next.draws, forecast: run.warmup + next.forecast };
    await changeRun(db, run.id, { status: ACTIVE, target: run.target }, change);
  } else {
    const summary = await work.compute('summarize', job, draws, true, await work.kept());
    await completeRun(db, run, { ...summary, drawsPerChain: drawCount(draws) });
  }
}
