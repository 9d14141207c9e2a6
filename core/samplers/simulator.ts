import type { Points } from '../geometry/points.ts';
import type { StraussModel } from '../models/strauss.ts';
import type { Rng } from '../random/rng.ts';
import { BirthDeathSampler } from './birth-death.ts';
import { PerfectSampler } from './perfect.ts';

export const METHODS = ['exchange', 'double-mh'] as const;
export type Method = (typeof METHODS)[number];

export interface Drawn {
  readonly model: StraussModel;
  readonly points: Points;
  readonly exact: boolean;
}

/** Draws a model's patterns as a method of inference does: perfectly where it may and can. */
export class Simulator {
  private readonly perfect = new PerfectSampler();
  private readonly birthDeath = new BirthDeathSampler();

  /**
   * `sweeps` is the length of the chain that stands in for a perfect draw. Double Metropolis-Hastings (Liang 2010)
   * starts it from the observed pattern, and needs births and deaths.
   */
  draw(model: StraussModel, method: Method, observed: Points, sweeps: number, rng: Rng): Drawn {
    const perfect = method === 'exchange' ? this.perfect.draw(model, rng) : undefined;
    const points = perfect ?? this.birthDeath.run(model, observed, sweeps, rng);
    return { model, points, exact: perfect !== undefined };
  }
}
