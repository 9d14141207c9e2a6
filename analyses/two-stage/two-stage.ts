import type { Analysis, Draws } from '../analysis.ts';
import { contrastsOf } from '../compare/contrasts.ts';
import { recordOf } from '../draws.ts';
import { samplerOf } from '../stepping.ts';
import { exchangeEngine } from '../strauss/exchange-engine.ts';
import { prepared } from '../strauss/groups.ts';
import { DrawTable } from '../strauss/posterior-sample.ts';
import { summarizeGroup } from './group-summary.ts';
import { twoStageOptions, type TwoStageOptions } from './options.ts';
import {
  plannedPatterns,
  planStages,
  resolveStages,
  stageLabel,
  stagePlan,
  STAGES,
  targetsOf,
  type TwoStageJob,
  type TwoStagePlan,
} from './plan.ts';
import { twoStageResult, type TwoStageResult } from './results.ts';

const APPROXIMATION_WARNING =
  'The inner points alone are not exactly a Strauss process, so two stages only approximate the joint fit. ' +
  "Both take a group's patterns as draws of one model, and eta1 as known.";

const engine = exchangeEngine<TwoStageOptions, TwoStagePlan>(
  ({ groups }) =>
    groups.flatMap((group) =>
      STAGES.map((stage) => ({ ...stagePlan(group, stage), name: stageLabel(group.name, stage) })),
    ),
  targetsOf,
);

export const twoStage: Analysis<TwoStageOptions, TwoStagePlan, TwoStageResult> = {
  name: 'two-stage',
  description: 'Fit a step scaling in two stages, the core and then the rim, beside the joint fit.',
  input: 'patterns',
  options: twoStageOptions,
  result: twoStageResult,
  check: (data, options) => void resolveStages(data, options),
  plan: planStages,
  accelerated: () => true,
  sampler: samplerOf(
    ({ chains, warmup, draws, maxDraws }) => ({ chains, warmup, draws, maxDraws }),
    () => engine,
  ),
  summarize,
};

function summarize(job: TwoStageJob, draws: Draws, final: boolean): TwoStageResult {
  const { data, options, plan } = job;
  const table = new DrawTable(engine.columns(plan), draws);
  const groups = plannedPatterns(job).map((group, g) =>
    summarizeGroup(group, plan.groups[g], table, options, final),
  );
  return {
    groups: groups.map(({ fit }) => fit),
    contrasts: contrastsOf(groups.map(({ second }) => second)),
    exact: false,
    converged: groups.every(({ converged }) => converged),
    warnings: [
      ...prepared(data, options).warnings,
      ...groups.flatMap(({ warnings }) => warnings),
      APPROXIMATION_WARNING,
    ],
    ...recordOf(options.seed, draws),
  };
}
