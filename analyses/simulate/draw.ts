import type { Accelerator } from '../../core/accelerator.ts';
import { InputError, withContext } from '../../core/errors.ts';
import { toPoints, type Points } from '../../core/geometry/points.ts';
import type { StraussModel } from '../../core/models/strauss.ts';
import type { Rng } from '../../core/random/rng.ts';
import { requireAffordable } from '../../core/samplers/birth-death.ts';
import { PerfectSampler } from '../../core/samplers/perfect.ts';
import { independentPoints, type ThinningSampler } from '../../core/samplers/poisson.ts';
import { offer, Simulator, type Method, type Order } from '../../core/samplers/simulator.ts';
import {
  addPattern,
  collect,
  emptyOutput,
  modelsOf,
  type Batch,
  type Drawn,
  type Output,
} from './collect.ts';

export function drawPoisson(batch: Batch, rng: Rng): Drawn {
  const draw = (model: StraussModel): Points =>
    independentPoints(model.scaling, batch.options.points ?? rng.poisson(model.poissonMean), rng);
  return { method: 'direct', exact: true, warnings: [], ...collect(batch, draw) };
}

export function drawByThinning(batch: Batch, sampler: ThinningSampler, rng: Rng): Drawn {
  const draw = (): Points => withContext('intensity', () => sampler.draw(rng, batch.options.points));
  return { method: 'thinning', exact: true, warnings: [], ...collect(batch, draw) };
}

export function drawStrauss(batch: Batch, rng: Rng, accelerator?: Accelerator): Drawn {
  const { method, sweeps } = batch.options;
  const exact = method === 'birth-death' ? undefined : drawPerfectly(batch, rng, accelerator);
  if (exact && !('failedAt' in exact)) return { method: 'perfect', exact: true, warnings: [], ...exact };

  const reason =
    'the model is too dense or too large to simulate exactly: ' +
    `beta pi R^2 (1 - gamma) is ${exact?.failedAt.crowding.toPrecision(3)}`;
  if (method === 'perfect') throw new InputError(`${reason}. The method birth-death is approximate`);
  // Keeping the perfect draws that did finish would favour the quick ones, so every pattern is drawn anew.
  const approximate = drawByChain(batch, rng, accelerator);
  const warning =
    `The patterns are approximate, from ${sweeps} sweeps of a birth-death${accelerator ? '' : '-move'} chain` +
    (method === 'auto' ? `, because ${reason}.` : '.');
  return { method: 'birth-death', exact: false, warnings: [warning], ...approximate };
}

function drawPerfectly(
  batch: Batch,
  rng: Rng,
  accelerator?: Accelerator,
): Output | { failedAt: StraussModel } {
  const [sampler, output] = [new PerfectSampler(), emptyOutput(batch)];
  for (const [{ model }, answer] of offer(accelerator, ordersOf(batch, 'exchange'), rng)) {
    const points = answer === 'declined' ? sampler.draw(model, rng) : answer;
    if (typeof points !== 'object') return { failedAt: model };
    addPattern(output, model, points);
  }
  return output;
}

function drawByChain(batch: Batch, rng: Rng, accelerator?: Accelerator): Output {
  const output = emptyOutput(batch);
  for (const { model, points } of new Simulator(accelerator).drawEach(ordersOf(batch, 'double-mh'), rng))
    addPattern(output, model, points);
  return output;
}

function* ordersOf(batch: Batch, method: Method): Generator<Order> {
  const { sweeps } = batch.options;
  const observed = toPoints([], []);
  for (const model of modelsOf(batch)) {
    if (method === 'double-mh') requireAffordable(model, sweeps);
    yield { model, method, observed, sweeps };
  }
}
