import { mapParameters, type ByParameter, type ParameterName } from '../../core/models/parameters.ts';
import { freeParameters } from '../../core/models/priors.ts';
import { StepScaling } from '../../core/models/scaling/step.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { convergenceWarnings } from '../convergence.ts';
import type { Compared } from '../compare/contrasts.ts';
import { toPosterior } from '../results.ts';
import { hasConverged } from '../stopping.ts';
import { densityOf } from '../strauss/group-summary.ts';
import type { Group } from '../strauss/groups.ts';
import type { Chains, DrawTable } from '../strauss/posterior-sample.ts';
import { inGroup, methodWarnings, priorWarnings } from '../strauss/warnings.ts';
import type { TwoStageOptions } from './options.ts';
import { coreOf, stageLabel, stagePlan, STAGES, type StagedGroup } from './plan.ts';
import type { StageFit, TwoStageResult } from './results.ts';

const UNCLEAR_WARNING = 'No step in density is clear, so the choice of eta1 may be noise. See inner-radius.';

interface GroupSummary {
  readonly fit: TwoStageResult['groups'][number];
  readonly second: Compared;
  readonly converged: boolean;
  readonly warnings: string[];
}

export function summarizeGroup(
  group: Group,
  staged: StagedGroup,
  table: DrawTable,
  options: TwoStageOptions,
  final: boolean,
): GroupSummary {
  const { name, eta1 } = staged;
  const stages = STAGES.map((stage) => {
    const plan = stagePlan(staged, stage);
    const auxiliaries = group.patterns.length * (stage === 'second' ? 2 : 1);
    const sample = { ...plan, ...table.ofGroup(stageLabel(name, stage), plan.priors, auxiliaries) };
    const posteriors = mapParameters(sample.chains, toPosterior);
    const free = freeParameters(plan.priors).map((parameter) => [parameter, posteriors[parameter]] as const);
    const doubts = final ? [...convergenceWarnings(free), ...priorWarnings({ scaling: 'step' }, sample)] : [];
    return { stage, sample, posteriors, free, warnings: [...methodWarnings(options, sample), ...doubts] };
  });

  const [first, second] = stages;
  const fits = stages.map(({ stage, sample, posteriors, free }): StageFit => {
    const isFirst = stage === 'first';
    const chains = isFirst
      ? transformedBack(sample.chains, second.sample.chains.eta2, group, eta1)
      : sample.chains;
    const { beta, gamma, radius } = isFirst ? mapParameters(chains, toPosterior) : posteriors;
    const range = (parameter: ParameterName): { lower: number; upper: number } =>
      isFirst && parameter !== 'gamma' ? { lower: 0, upper: Infinity } : sample.priors[parameter];
    return {
      stage,
      method: sample.method,
      parameters: isFirst ? { beta, gamma, radius } : posteriors,
      densities: free.map(([parameter]) => densityOf(name, parameter, chains[parameter], range(parameter))),
    };
  });

  const count = ({ patterns }: Group): number => sum(patterns.map(({ x }) => x.length));
  const innerPoints = count(coreOf(group, eta1));
  const { beta, gamma, radius } = first.posteriors;
  return {
    fit: {
      name,
      eta1,
      innerPoints,
      outerPoints: count(group) - innerPoints,
      core: { beta, gamma, radius },
      stages: fits,
    },
    second: second.sample,
    converged: stages.every(({ free }) => free.every(([, posterior]) => hasConverged(posterior))),
    warnings: inGroup(name, [
      ...(staged.isSure ? [] : [UNCLEAR_WARNING]),
      ...stages.flatMap(({ stage, warnings }) =>
        inGroup(stage === 'joint' ? 'joint fit' : `${stage} stage`, warnings),
      ),
    ]),
  };
}

/** The core sees beta / alpha^2 and R alpha (eq. 5.6), where alpha, its scale, depends on eta2 and the window. */
function transformedBack(
  core: ByParameter<Chains>,
  ratios: Chains,
  { patterns }: Group,
  eta1: number,
): ByParameter<Chains> {
  // At a ratio of 1, the core's share of the intensity is its share of the area.
  const coreShare =
    sum(patterns.map(({ window }) => new StepScaling(window, [eta1, 1]).shares[0])) / patterns.length;
  const times = (chains: Chains, power: number): Chains =>
    chains.map((values, chain) =>
      values.map((value, i) => value * (coreShare + ratios[chain][i] * (1 - coreShare)) ** (power / 2)),
    );
  return { ...core, beta: times(core.beta, 2), radius: times(core.radius, -1) };
}
