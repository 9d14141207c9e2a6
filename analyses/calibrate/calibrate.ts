import { formatWindow } from '../../core/geometry/window-text.ts';
import { ratioTests } from '../../core/noise/calibration/hypotheses.ts';
import type { Start } from '../../core/noise/calibration/start.ts';
import { estimateInteraction } from '../../core/noise/reconstruction/estimate-interaction.ts';
import type { InteractionParameters } from '../../core/noise/reconstruction/interaction.ts';
import type { Training } from '../../core/noise/training.ts';
import type { Analysis, Draws, Kept, Schedule } from '../analysis.ts';
import { convergenceWarnings } from '../convergence.ts';
import { recordOf } from '../draws.ts';
import { placeNames, type TrainingPattern } from '../noise/model.ts';
import { toLists, toPosterior } from '../results.ts';
import { samplerOf } from '../stepping.ts';
import { calibrationEngine, sampledProbabilities, type CalibrateJob, type ChainPlan } from './engine.ts';
import { estimatesAt, estimatesFrom } from './estimates.ts';
import { ghostSpacingOf, ghostWarnings } from './ghosts.ts';
import { Matchings } from './matchings.ts';
import { maximumOf } from './maximum.ts';
import { calibrateOptions, type CalibrateOptions } from './options.ts';
import { coverageWarning, plotWarnings } from './plot-checks.ts';
import { problemOf, roughBias } from './problem.ts';
import { calibrateResult, type CalibrateResult } from './results.ts';
import { fitWarnings, requireRelated } from './verdict.ts';

/** Fewer true points say too little about their interaction. */
const LEAST_TRAINING_POINTS = 20;
const START_CURVE_POINTS = 400;

export const calibrate: Analysis<CalibrateOptions, ChainPlan | null, CalibrateResult> = {
  name: 'calibrate',
  description: "Estimate a detector's errors from plots whose true points are known.",
  input: 'plots',
  options: calibrateOptions,
  result: calibrateResult,
  check(data, options) {
    roughBias(problemOf(data, options).plots);
  },
  plan(data, options) {
    if (options.method !== 'chain') return null;
    const problem = problemOf(data, options);
    const maximum = maximumOf(problem, options);
    requireRelated(problem, maximum, new Matchings(maximum, 1));
    const { noise, axes } = maximum.fit;
    return { start: noise, parameters: axes.map(({ places }) => placeNames(noise)[places[0]]) };
  },
  sampler: samplerOf(scheduleOf, () => calibrationEngine),
  reads: ['states'],
  summarize,
};

function scheduleOf({ method, chains, warmup, draws, maxDraws }: CalibrateOptions): Schedule | undefined {
  return method === 'chain' ? { chains, warmup, draws, maxDraws } : undefined;
}

function summarize(job: CalibrateJob, draws: Draws, final: boolean, kept?: Kept): CalibrateResult {
  const { data, options, plan } = job;
  const { method, model, boundary } = options;
  const problem = problemOf(data, options);
  const maximum = maximumOf(problem, options);
  const { fit } = maximum;
  const matchings = new Matchings(maximum, options.terms);
  const doubts = requireRelated(problem, maximum, matchings);
  // Where ghosts can lie says nothing of the detector if the window is wrong.
  const ghostSpacing = problem.plots.some(coverageWarning) ? undefined : ghostSpacingOf(matchings);
  const pairs = matchings.pairsWith(
    plan ? sampledProbabilities(kept?.states ?? []) : matchings.probabilities,
  );
  const slips = problem.plots.flatMap((plot, k) =>
    plotWarnings(
      plot,
      pairs.pairs.filter((pair) => pair.plot === k),
    ).map((warning) => (problem.plots.length > 1 ? `${plot.truth.name}: ${warning}` : warning)),
  );
  const estimates = plan ? estimatesFrom(fit, draws) : estimatesAt(fit);
  const lagging = convergenceWarnings(
    (plan?.parameters ?? []).map((name, column) => [name, toPosterior(draws.map((chain) => chain[column]))]),
  );
  return {
    method,
    model,
    boundary,
    ...estimates,
    logLikelihood: fit.training.area + fit.height,
    ...pairs,
    terms: matchings.terms,
    tests: final ? ratioTests(fit) : [],
    ghostSpacing,
    start: curveOf(maximum.start, fit.training.area),
    summation: matchings.summation,
    training: final ? trainingPatternOf(fit.training) : undefined,
    plots: problem.plots.map(({ truth, observed, window }) => ({
      trueName: truth.name,
      observedName: observed.name,
      window: formatWindow(window),
      truth: toLists(truth),
      observed: toLists(observed),
    })),
    exact: method === 'chain' || (method === 'clusters' && matchings.summation.crowdedClusters === 0),
    ...(plan && { converged: lagging.length === 0, ...recordOf(options.seed, draws) }),
    warnings: [
      ...data.warnings,
      ...slips,
      ...doubts,
      ...fitWarnings(options, estimates, matchings),
      ...ghostWarnings(ghostSpacing),
      ...lagging,
    ],
  };
}

function curveOf({ heights, ranking }: Start, area: number): CalibrateResult['start'] {
  const stride = Math.ceil(heights.length / START_CURVE_POINTS);
  const [best] = ranking;
  // The ranking leaves out the first few, whose terms are degenerate.
  const pairs = [
    0,
    ...ranking.filter((count) => count % stride === 0 || count === best).sort((a, b) => a - b),
  ];
  return { pairs, logTerm: pairs.map((count) => area + heights[count]), best };
}

function trainingPatternOf({ plots, truth, area }: Training): TrainingPattern | undefined {
  if (truth.count < LEAST_TRAINING_POINTS) return undefined;
  const patterns = plots.map(({ truth: { x, y }, window }) => ({ x, y, window }));
  const fitted = (process: 'strauss' | 'logistic'): InteractionParameters => {
    const { gamma, radius } = estimateInteraction(patterns, process).interaction;
    return { gamma, radius };
  };
  return { spacing: Math.sqrt(area / truth.count), strauss: fitted('strauss'), logistic: fitted('logistic') };
}
