import type { Accelerator, PatternAnswer, PatternRequest } from '../accelerator.ts';
import type { Points } from '../geometry/points.ts';
import type { StraussModel } from '../models/strauss.ts';
import type { Rng, RngState } from '../random/rng.ts';
import { BirthDeathSampler } from './birth-death.ts';
import { PerfectSampler } from './perfect.ts';

export const METHODS = ['exchange', 'double-mh'] as const;
export type Method = (typeof METHODS)[number];

/** What an accelerator is offered at once. These decide where seeds fall in the generator's stream. */
const BATCH = { patterns: 1024, points: 2 ** 20 };

/** A pattern to draw. See `Simulator.draw`. */
export interface Order {
  readonly model: StraussModel;
  readonly method: Method;
  readonly observed: Points;
  readonly sweeps: number;
}

export interface Drawn {
  readonly model: StraussModel;
  readonly points: Points;
  readonly exact: boolean;
}

/** Draws a model's patterns as a method of inference does: perfectly where it may and can. */
export class Simulator {
  private readonly perfect = new PerfectSampler();
  private readonly birthDeath = new BirthDeathSampler();

  constructor(private readonly accelerator?: Accelerator) {}

  /**
   * `sweeps` is the length of the chain that stands in for a perfect draw. Double Metropolis-Hastings (Liang 2010)
   * starts it from the observed pattern, and needs births and deaths.
   */
  draw(model: StraussModel, method: Method, observed: Points, sweeps: number, rng: Rng): Drawn {
    const perfect = method === 'exchange' ? this.perfect.draw(model, rng) : undefined;
    const points = perfect ?? this.birthDeath.run(model, observed, sweeps, rng);
    return { model, points, exact: perfect !== undefined };
  }

  /** Like `draw` for each in turn, but the accelerator takes those that it can. */
  *drawEach(orders: Iterable<Order>, rng: Rng): Generator<Drawn> {
    for (const [{ model, method, observed, sweeps }, answer] of offer(this.accelerator, orders, rng)) {
      if (typeof answer === 'object') yield { model, points: answer, exact: method === 'exchange' };
      // A perfect draw in place of an unfinished one would favour quick draws, and yet be called exact.
      else yield this.draw(model, answer === 'declined' ? method : 'double-mh', observed, sweeps, rng);
    }
  }
}

/** Each order with the accelerator's answer. Without one, all are declined, and none is read before its turn. */
export function* offer(
  accelerator: Accelerator | undefined,
  orders: Iterable<Order>,
  rng: Rng,
): Generator<[Order, PatternAnswer]> {
  if (!accelerator) {
    for (const order of orders) yield [order, 'declined'];
    return;
  }
  for (const batch of inBatches(orders)) {
    const answers = accelerator.drawPatterns(batch.map((order) => requestFor(order, rng)));
    for (const [i, order] of batch.entries()) yield [order, answers[i]];
  }
}

function* inBatches(orders: Iterable<Order>): Generator<Order[]> {
  let [batch, points] = [[] as Order[], 0];
  for (const order of orders) {
    batch.push(order);
    points += order.model.poissonMean;
    if (batch.length < BATCH.patterns && points < BATCH.points) continue;
    yield batch;
    [batch, points] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}

function requestFor({ model, method, observed, sweeps }: Order, rng: Rng): PatternRequest {
  const word = (): number => Math.floor(2 ** 32 * rng.uniform());
  const seed: RngState = [word(), word(), word(), word()];
  return method === 'exchange' ? { model, seed } : { model, seed, chain: { start: observed, sweeps } };
}
