import { Rng } from '../../core/random/rng.ts';
import { Annealing } from '../../core/shapes/annealing.ts';
import { DataTerm } from '../../core/shapes/data-term.ts';
import { packed, readShapes, unpacked, type Shape } from '../../core/shapes/shape.ts';
import { readRng, type Engine } from '../stepping.ts';
import type { ShapesOptions } from './options.ts';
import { pyramidOf, type ShapesJob, type ShapesPlan } from './plan.ts';

export interface ChainState {
  readonly rng: Rng;
  readonly sweeps: number;
  readonly energy: number;
  readonly shapes: readonly Shape[];
}

export function readChain(next: () => number): ChainState {
  return { rng: readRng(next), sweeps: next(), energy: next(), shapes: readShapes(next, next()) };
}

function savedChain({ rng, sweeps, energy, shapes }: ChainState): number[] {
  return [...rng.state, sweeps, energy, shapes.length, ...packed(shapes)];
}

export function dataTermOf({ data, options, plan }: ShapesJob): DataTerm {
  return new DataTerm(pyramidOf(data, options, plan.box), plan.model);
}

/** An iteration is a sweep. A chain starts empty, cools over the warm-up, and then only descends. */
export const shapesEngine: Engine<ShapesOptions, ShapesPlan> = {
  columns: () => [
    { group: null, parameter: 'count', monitored: true, isCount: true },
    { group: null, parameter: 'energy', monitored: true },
  ],

  start: ({ options }, chain) =>
    savedChain({ rng: Rng.fromSeed(options.seed, 'shapes', chain), sweeps: 0, energy: 0, shapes: [] }),

  resume(job, next) {
    const { rng, shapes, sweeps: done } = readChain(next);
    const annealing = new Annealing(dataTermOf(job), unpacked(job.plan.candidates), shapes, rng);
    const { arrangement } = annealing;
    let sweeps = done;
    return {
      step(warmingUp) {
        if (warmingUp) annealing.cool(sweeps / job.options.warmup);
        else annealing.settle(sweeps);
        sweeps++;
        return [arrangement.marks.length, arrangement.energy];
      },
      save: () => savedChain({ rng, sweeps, energy: arrangement.energy, shapes: arrangement.marks }),
    };
  },
};
