import type { Theta } from '../../models/parameters.ts';
import type { Priors } from '../../models/priors.ts';
import type { StraussModel } from '../../models/strauss.ts';
import { clamp } from '../../numeric/special.ts';
import type { Rng } from '../../random/rng.ts';
import { requireAffordable } from '../birth-death.ts';
import { PerfectSampler, workBudget } from '../perfect.ts';
import { shapeOf } from './likelihood.ts';
import type { Observations } from './observations.ts';
import { findBulk, measureSpreads, survey, walkOn } from './search.ts';
import { modelsAt, Surrogate } from './surrogate.ts';

/** Further into the tail, a draw that runs out of budget is made by birth-death-move, and the result says so. */
const QUANTILE = 0.95;
/** A run makes thousands of draws where the pilot makes few. */
const BUDGET_SHARE = 1 / 8;
/** For each point of the dominating process. Beyond it, a run is slow, and its tail passes the ceiling anyway. */
const AFFORDABLE_WORK = 700;
const TRIALS = 3;
export const MIN_WALK_ROUNDS = 30;
const MAX_WALK_ROUNDS = 150;
const LANDMARKS = 150;
/** A little heat brings the lesser spikes out, and speeds the walk between them. */
const LANDMARK_HEAT = 1.4;

export interface Reach {
  /** A high quantile of beta pi R^2 (1 - gamma) under the surrogate posterior. */
  readonly crowding: number;
  /** Whether perfect draws there finish well within their budget. */
  readonly withinReach: boolean;
}

export interface Pilot extends Reach {
  /** A crowded model has a rugged posterior and costly auxiliary patterns; both call for a longer walk. */
  readonly walkRounds: number;
  /** Values of the radius and of eta, scattered over the posterior. */
  readonly landmarks: number[][];
}

/** Looks at where the posterior lies, to tell before a run whether it can afford perfect simulation. */
export function runPilot(observations: Observations, priors: Priors, rng: Rng, guess?: Theta): Pilot {
  const surrogate = new Surrogate(observations);
  const firstWalk = walkOn(surrogate, priors);
  const sample = survey(firstWalk, findBulk(surrogate, priors, rng, guess), rng);
  const largest = (a: StraussModel, b: StraussModel): StraussModel => (b.poissonMean > a.poissonMean ? b : a);
  const reach = tryModels(
    sample.map((position) => modelsAt(position).reduce(largest)),
    rng,
  );

  const walkRounds = Math.round(clamp(18 * reach.crowding, MIN_WALK_ROUNDS, MAX_WALK_ROUNDS));
  const walk = walkOn(surrogate, priors, { spreads: measureSpreads(firstWalk, sample) });
  let position = sample[sample.length - 1];
  const landmarks = Array.from({ length: LANDMARKS }, () =>
    shapeOf((position = walk.run(position, walkRounds, rng, LANDMARK_HEAT))),
  );
  return { ...reach, walkRounds, landmarks };
}

/** `models` are a rough sample of those that a chain will simulate. */
export function tryModels(models: readonly StraussModel[], rng: Rng): Reach {
  const model = models.toSorted((a, b) => a.crowding - b.crowding)[Math.floor(QUANTILE * models.length)];
  requireAffordable(model, 1);
  const sampler = new PerfectSampler();
  const budget = Math.min(BUDGET_SHARE * workBudget(model), AFFORDABLE_WORK * (model.poissonMean + 10));
  let withinReach = true;
  for (let trial = 0; trial < TRIALS && withinReach; trial++) {
    withinReach = sampler.draw(model, rng, budget) !== undefined;
  }
  return { crowding: model.crowding, withinReach };
}
