import { isInputError } from '../../core/errors.ts';
import { estimate } from '../../core/estimation/estimate.ts';
import { freeParameters } from '../../core/models/priors.ts';
import { StraussModel } from '../../core/models/strauss.ts';
import { Rng } from '../../core/random/rng.ts';
import { Simulator } from '../../core/samplers/simulator.ts';
import { FRESH_SWEEP_FACTOR } from '../predictive/replicates.ts';
import { together, type Engine, type Stepper } from '../stepping.ts';
import { groupColumns } from './exchange-engine.ts';
import type { StraussOptions } from './options.ts';
import { plannedGroups, type PlannedGroup, type StraussJob, type StraussPlan } from './plan.ts';

const MAX_ATTEMPTS = 100;

/** The parametric bootstrap: each iteration simulates every group's data from its estimate, and estimates again. */
export const bootstrapEngine: Engine<StraussOptions, StraussPlan> = {
  columns: ({ groups }) => groups.flatMap(groupColumns),
  start: ({ options, plan }, chain) =>
    plan.groups.flatMap((_, index) => Rng.fromSeed(options.seed, 'bootstrap', chain, index).state),
  resume: (job, next) =>
    together(
      plannedGroups(job).map((group) => resumeOne(job, group, new Rng([next(), next(), next(), next()]))),
    ),
};

function resumeOne(
  { options, plan: { family }, accelerator }: StraussJob,
  group: PlannedGroup,
  rng: Rng,
): Stepper {
  const { patterns, priors, method, guess } = group;
  if (!guess) throw new Error('the plan holds no estimate');
  const simulator = new Simulator(accelerator);
  const sweeps = FRESH_SWEEP_FACTOR * options.sweeps;
  const orders = patterns.map((observed) => ({
    model: StraussModel.at(guess, family, observed.window),
    method,
    observed,
    sweeps,
  }));
  const estimateAgain = (attemptsLeft: number): number[] => {
    const drawn = [...simulator.drawEach(orders, rng)];
    const simulated = drawn.map(({ model, points }) => ({ ...points, window: model.window }));
    try {
      const { theta } = estimate(simulated, family, priors, { correction: options.correction ?? 'none' });
      return [
        ...freeParameters(priors).map((name) => theta[name]),
        1,
        drawn.filter(({ exact }) => !exact).length,
      ];
    } catch (error) {
      // The data had an estimate, so replicates that have none, such as empty ones, are no guide to its error.
      if (isInputError(error) && attemptsLeft > 0) return estimateAgain(attemptsLeft - 1);
      throw error;
    }
  };
  return {
    step: () => estimateAgain(MAX_ATTEMPTS),
    save: () => [...rng.state],
  };
}
