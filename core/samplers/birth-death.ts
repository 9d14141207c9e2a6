import { InputError } from '../errors.ts';
import type { Points } from '../geometry/points.ts';
import type { StraussModel } from '../models/strauss.ts';
import type { Rng } from '../random/rng.ts';
import { KernelChain } from './kernel-chain.ts';

/** Births, deaths and moves are proposed equally often. */
export const MOVE_KINDS = 3;
/** In a crowded model few births succeed and moves do the mixing, so a sweep stops growing with beta. */
const MAX_BIRTHS_PER_POINT = 10;
const MAX_POINTS = 2e6;
/** About a minute. */
const MAX_WORK = 5e9;

/** The birth proposals that it takes to replace each point about once. */
export function birthsPerSweep(model: StraussModel): number {
  return 1 + Math.min(model.poissonMean, MAX_BIRTHS_PER_POINT * model.approximateCount());
}

export function stepsIn(model: StraussModel, sweeps: number): number {
  return Math.ceil(MOVE_KINDS * birthsPerSweep(model) * sweeps);
}

/** Steps times neighbours. */
export function workPerSweep(model: StraussModel): number {
  return MOVE_KINDS * birthsPerSweep(model) * (1 + neighboursPerPoint(model));
}

function neighboursPerPoint(model: StraussModel): number {
  return (model.approximateCount() * model.interactionArea()) / model.window.area;
}

/** Refuses a model of which one pattern would exhaust memory or seem to hang. */
export function requireAffordable(model: StraussModel, sweeps: number): void {
  const [count, neighbours] = [model.approximateCount(), neighboursPerPoint(model)];
  if (count <= MAX_POINTS && sweeps * workPerSweep(model) <= MAX_WORK) return;
  throw new InputError(
    `the model is too large to simulate: a pattern would have about ${count.toPrecision(2)} points, each with ` +
      `${neighbours.toPrecision(2)} close neighbours. Check that beta and radius are in the window's unit`,
  );
}

/** The birth-death-move Metropolis-Hastings chain (Geyer and Møller 1994). Its draws are approximate. */
export class BirthDeathSampler {
  run(model: StraussModel, start: Points, sweeps: number, rng: Rng): Points {
    const chain = KernelChain.startingFrom(model, start, birthsPerSweep(model), rng);
    chain.advance(stepsIn(model, sweeps), model.poissonMean, model.gamma);
    return chain.points;
  }
}
