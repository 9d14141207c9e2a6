import type { PatternRequest } from '../../../core/accelerator.ts';
import { sum } from '../../../core/numeric/arrays.ts';
import { clamp } from '../../../core/numeric/special.ts';
import { birthsPerSweep } from '../../../core/samplers/birth-death.ts';
import type { Frame } from './frame.ts';
import { SCALINGS, type EFFORT, type Values } from './records.ts';
import type { PackedScaling } from './scaling.ts';

/** Of beta pi R^2 (1 - gamma). Draws stop settling at about 3, which the CPU's sampler can pass. */
export const MAX_CROWDING = 2.5;
const LAST_SPAN = 2048;
/** As many proposals as a sweep makes on the CPU. */
const GENERATIONS_PER_SWEEP = 3;

/** In the frame's unit. Coordinates are rounded by 2^-24, which must stay small beside the range of interaction. */
const MIN_RANGE = 2 ** -12;

/** Work is counted in points and cells read. A generation is never split between dispatches. */
const WORK_PER_DISPATCH = 2 ** 18;
const MAX_WORK_PER_GENERATION = 2 ** 21;
/** A batch lasts as long as its longest draw, and other chains wait for it. */
const MAX_WORK_PER_DRAW = 2 ** 28;
const WORK_PER_PROPOSAL = 4;

export type Effort = Values<typeof EFFORT>;

/** The room and time that a draw is given, or undefined if it is better left to the CPU. The seed plays no part. */
export function effortFor(
  { model, chain }: Omit<PatternRequest, 'seed'>,
  frame: Frame,
  { metric, zones }: PackedScaling,
  heldCount: number,
): Effort | undefined {
  const { poissonMean: mean, crowding } = model;
  const radius = model.radius / frame.unit;
  // A sweep falls short of the mean only in a model so jammed that the CPU's moves do the mixing.
  const suits = chain ? birthsPerSweep(model) >= mean : crowding <= MAX_CROWDING;
  if (!suits || model.gamma === 1 || radius * metric.minScale < MIN_RANGE) return undefined;

  const [width, height] = [2 * frame.halfWidth, 2 * frame.halfHeight];
  const cells = Math.ceil(2 * mean + 1);
  const side = Math.max(radius * metric.minScale, Math.sqrt((width * height) / cells));
  const [columns, rows] = [width, height].map((length) => clamp(Math.floor(length / side), 1, cells));
  // A Poisson count passes this less than once in 10^20.
  const capacity =
    heldCount + Math.max(Math.ceil(mean + 10 * Math.sqrt(mean) + 30), chain?.start.x.length ?? 0);

  // Where points are densest. At a step, they may search as far as the sparsest do.
  const reach = radius * (metric.scaling === SCALINGS.step ? metric.maxScale : metric.minScale);
  const searched = Math.min(mean, model.beta * ((frame.unit * (2 * reach + side)) / metric.minScale) ** 2);
  const proposals = sum(zones.map((zone) => zone.proposals));
  const work = proposals * (WORK_PER_PROPOSAL + frame.edgesPerTest) + capacity * 2 * (4 + searched);
  const firstSpan = chain
    ? Math.max(1, Math.ceil(GENERATIONS_PER_SWEEP * chain.sweeps))
    : likelySpan(mean, crowding);
  if (!(work <= Math.min(MAX_WORK_PER_GENERATION, MAX_WORK_PER_DRAW / firstSpan))) return undefined;
  return {
    firstSpan,
    lastSpan: chain ? firstSpan : LAST_SPAN,
    generationsPerDispatch: Math.ceil(WORK_PER_DISPATCH / work),
    capacity,
    columns,
    rows,
  };
}

/** Generations enough for most perfect draws, by a fit to measured spans. It changes a draw's cost, never the draw. */
function likelySpan(mean: number, crowding: number): number {
  return Math.max(1, Math.ceil(Math.log(20 + 20 * mean) / Math.log(3 / crowding)));
}
