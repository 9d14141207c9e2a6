import { concatenate } from '../core/numeric/arrays.ts';
import { Rng } from '../core/random/rng.ts';
import { decodeState, encodeState } from '../core/state-codec.ts';
import type { Column, Job, Sampler } from './analysis.ts';

const STATE_VERSION = 1;

/** One chain, in memory. */
export interface Stepper {
  /** Takes one iteration, and returns a value for each column. */
  step(warmingUp: boolean): number[];
  /** What its steps have added to the chain's records, if it keeps any. */
  readonly records?: readonly Float64Array[];
  /** Everything that later steps depend on. */
  save(): number[];
}

/** A kind of chain, whose state is a list of numbers. */
export interface Engine<Options, Plan> {
  columns(plan: Plan): Column[];
  start(job: Job<Options, Plan>, chain: number): number[];
  /** `next` reads back what `start` or `save` gave, one number at a time. */
  resume(job: Job<Options, Plan>, next: () => number): Stepper;
}

/** Adds the counting of iterations, and checkpoints, to the engine that a run's plan calls for. */
export function samplerOf<Options, Plan>(
  schedule: Sampler<Options, Plan>['schedule'],
  engineFor: (plan: Plan) => Engine<Options, Plan>,
): Sampler<Options, Plan> {
  return {
    schedule,
    columns: (plan) => engineFor(plan).columns(plan),
    start: (job, chain) => encodeState(STATE_VERSION, [0, ...engineFor(job.plan).start(job, chain)]),

    advance(job, state, until, shouldYield) {
      const engine = engineFor(job.plan);
      const warmup = schedule(job.options, job.data)?.warmup ?? 0;
      const { iteration: done, next } = readState(state);
      const stepper = engine.resume(job, next);
      let iteration = done;
      const rows: number[][] = [];
      while (iteration < until) {
        const warmingUp = iteration++ < warmup;
        const row = stepper.step(warmingUp);
        if (!warmingUp) rows.push(row);
        if (shouldYield()) break;
      }
      return {
        state: encodeState(STATE_VERSION, [iteration, ...stepper.save()]),
        iteration,
        draws: engine.columns(job.plan).map((_, column) => Float64Array.from(rows, (row) => row[column])),
        ...(stepper.records && { records: concatenate(stepper.records) }),
      };
    },
  };
}

export function readState(state: Uint8Array): { iteration: number; next: () => number } {
  const next = readerOf(decodeState(STATE_VERSION, state));
  return { iteration: next(), next };
}

export function readerOf(numbers: ArrayLike<number>): () => number {
  let read = 0;
  return () => numbers[read++];
}

export function readNumbers(next: () => number, count: number): number[] {
  const numbers: number[] = [];
  while (numbers.length < count) numbers.push(next());
  return numbers;
}

export function readRng(next: () => number): Rng {
  return new Rng([next(), next(), next(), next()]);
}

/** Chains that run side by side, as one. */
export function together(steppers: readonly Stepper[]): Stepper {
  return {
    step: (warmingUp) => steppers.flatMap((stepper) => stepper.step(warmingUp)),
    save: () => steppers.flatMap((stepper) => stepper.save()),
  };
}
