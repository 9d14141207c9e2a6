import { sum } from '../../core/numeric/arrays.ts';
import { Rng } from '../../core/random/rng.ts';
import type { Proposals } from '../../core/texture/births.ts';
import { proposalsFor } from '../../core/texture/candidates.ts';
import { TextureChain } from '../../core/texture/chain.ts';
import { FITTED } from '../../core/texture/refine.ts';
import { packMarks, readMarks, sizeOf } from '../../core/texture/warp.ts';
import { readNumbers, readRng, type Engine } from '../stepping.ts';
import type { TextureOptions } from './options.ts';
import type { TexturePlan } from './plan.ts';
import { isRecorded, toRecord } from './records.ts';
import { settingOf } from './setting.ts';
import { inOwnPixels, inWorkingPixels, tileOf } from './tile.ts';

export const COLUMNS = ['count', 'size', 'residualSd', 'correlation'] as const;
const BIRTHS_PER_CANDIDATE = 4;
/** Shared among the tiles, so that an image of very many elements still takes a bounded time. */
const ROUNDS_PER_ITERATION = 400;

/** A tile's chains are numbered together. Each finds its own candidates as it starts, and keeps them in its state. */
export const textureEngine: Engine<TextureOptions, TexturePlan> = {
  // Monitored columns get traces. The draws are fixed in number, so no host compares one tile's chains with another's.
  columns: () =>
    COLUMNS.map((parameter) => ({ group: null, parameter, monitored: parameter !== 'correlation' })),

  start(job, number) {
    const { options, plan } = job;
    const tile = Math.floor((number - 1) / options.chains);
    const { view, model } = tileOf(job, tile);
    const rng = Rng.fromSeed(options.seed, 'chain', number);
    const readings = plan.readings.map((reading) => inWorkingPixels(reading, view));
    const proposals = proposalsFor(model, readings, rng);
    const chain = new TextureChain(model, proposals, plan.repeats, rng);
    chain.fill(BIRTHS_PER_CANDIDATE * proposals.candidates.length);
    return stateOf(tile, 0, rng, proposals, chain);
  },

  resume(job, next) {
    const { plan } = job;
    const tile = next();
    let draw = next();
    const rng = readRng(next);
    const proposals = { steps: readNumbers(next, FITTED.length), candidates: readMarks(next) };
    const levels = { backgroundMean: next(), backgroundVariance: next(), atomVariance: next() };
    const { view, model } = tileOf(job, tile);
    const chain = new TextureChain(model, proposals, plan.repeats, rng, readMarks(next), levels);
    const mostRounds = ROUNDS_PER_ITERATION / settingOf(job.data, job.options).tiles.length;
    const records: Float64Array[] = [];
    return {
      records,
      step(warmingUp) {
        chain.sweep(mostRounds);
        const marks = chain.mosaic.marks.map((mark) => inOwnPixels(mark, view, plan));
        if (!warmingUp && isRecorded(++draw)) records.push(toRecord(draw, marks));
        const mean = (values: number[]): number => sum(values) / Math.max(1, marks.length);
        const residualSd = Math.sqrt(chain.levels.atomVariance);
        return [marks.length, mean(marks.map(sizeOf)), residualSd, mean(chain.mosaic.correlations)];
      },
      save: () => stateOf(tile, draw, rng, proposals, chain),
    };
  },
};

function stateOf(tile: number, draw: number, rng: Rng, proposals: Proposals, chain: TextureChain): number[] {
  const { backgroundMean, backgroundVariance, atomVariance } = chain.levels;
  return [
    tile,
    draw,
    ...rng.state,
    ...proposals.steps,
    ...packMarks(proposals.candidates),
    backgroundMean,
    backgroundVariance,
    atomVariance,
    ...packMarks(chain.mosaic.marks),
  ];
}
