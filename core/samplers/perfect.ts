import type { Points } from '../geometry/points.ts';
import type { StraussModel } from '../models/strauss.ts';
import type { Rng } from '../random/rng.ts';
import { AncestorSampler } from './perfect/ancestors.ts';
import { PairBounds } from './perfect/pair-bounds.ts';
import { Past } from './perfect/past.ts';
import { presentAmong } from './perfect/status.ts';

/** A crowding. Under weak repulsion, the ancestors that must be explored become endless at 2 log 2, or 1.39. */
const ANCESTORS_UP_TO = 1.15;
/** Ancestors are thinned from the least scale nearby, which wastes too many where the scale varies more. */
const MAX_ANCESTORS_SCALE_RATIO = 12;
/** With more blockers at each birth, only a window that holds very few points ever settles. */
const CEILING = 10.5;

/** The work, in events and neighbours, after which a perfect draw is given up. */
export function workBudget(model: StraussModel): number {
  const hopeless = model.poissonMean > 50 && blockersPerBirth(model) > CEILING;
  return hopeless ? 0 : Math.min(40_000 * (model.poissonMean + 10), 1e8);
}

/** The crowding, less what the window's edge takes away. */
function blockersPerBirth(model: StraussModel): number {
  return model.beta * (1 - model.gamma) * model.interactionArea();
}

/**
 * Exact draws of a Strauss process, by coupling from the past. The method follows from the model alone, and never
 * from how a draw is going, which would bias it. Reuse one sampler: it keeps its buffers between draws.
 */
export class PerfectSampler {
  /** Events and neighbours handled by the last draw. */
  work = 0;
  private readonly ancestors = new AncestorSampler();
  private readonly past = new Past();

  /** Returns undefined once `budget` is spent. Trying again would favour quick draws, and so bias them. */
  draw(model: StraussModel, rng: Rng, budget = workBudget(model)): Points | undefined {
    const { crowding, poissonMean, scaling } = model;
    this.work = 0;
    if (budget < poissonMean) return undefined;
    if (crowding === 0) return this.past.begin(model, rng);
    if (crowding > ANCESTORS_UP_TO || scaling.maxScale > MAX_ANCESTORS_SCALE_RATIO * scaling.minScale) {
      return this.squeeze(model, rng, budget);
    }
    const points = this.ancestors.draw(model, rng, budget);
    this.work = this.ancestors.work;
    return points;
  }

  /** Replays an ever longer past, from a start at which nothing is known, until every point at time 0 is decided. */
  private squeeze(model: StraussModel, rng: Rng, budget: number): Points | undefined {
    const { past } = this;
    const mean = model.poissonMean;
    const candidates = past.begin(model, rng);
    const alive = candidates.x.length;
    // Every point alive at time 0 must have been born, some log(mean) lifetimes back. A replay is costly only until
    // the bounds close, so it is better to go too far back than to replay again.
    const lifetimes = Math.log1p(mean) + blockersPerBirth(model) ** 2 / 4;
    let horizon = (2 + model.beta * model.interactionArea()) * mean * lifetimes;
    for (let replayed = 0; this.work < budget; horizon = 2 * past.work + 1) {
      past.extend(model, rng, Math.min(horizon, budget - replayed));
      const bounds = new PairBounds(past);
      const isDecided = bounds.decide(alive, budget - replayed - past.work);
      replayed += bounds.work;
      this.work = past.work + replayed;
      if (isDecided) return presentAmong(candidates, bounds.status, alive);
    }
    return undefined;
  }
}
