import { valueAt, type Plane } from '../imaging/plane.ts';
import { isSameObject } from './contest.ts';
import type { DataTerm, Fit } from './data-term.ts';

import { guessesAt } from './guesses.ts';
import { sharpened } from './measure.ts';
import { MIN_AREAL_RADIUS } from './model.ts';

import { seedsOf } from './seeds.ts';
import { ShapeGrid } from './shape-grid.ts';
import { boundsOf, covers, radiusOf, type Shape } from './shape.ts';

/** A shape that the image supports on its own, read at the finest level where its edge is clear. */
export interface Candidate extends Fit {
  readonly level: number;
  readonly step: number;
  readonly misfit: number;
}

export interface Search {
  readonly candidates: readonly Candidate[];
  /** Whether some level had more seeds than are tried. */
  readonly isPartial: boolean;
}

/** In sds of a level's noise. Smoothing leaves about 0.3 of that. */
const SEED_CONTRAST = 1.9;
const MAX_TRIES_PER_LEVEL = 20_000;
/** In pixels of a seed's level: the largest radius whose whole outline its rays see, and their length. */
const SEED_REACH = 4.5;
const RAY_REACH = 2 * SEED_REACH;
/** Misfits, over the threshold: not worth refining; worth a closer look; so good that seeds inside need no try. */
const HOPELESS = 1.8;
const PROMISING = 1.2;
const CONVINCING = 0.55;
/** An edge is clear where its step is this many sds of the noise, and this share of the step a level above. */
const CLEAR_STEP = 7;
const SHARP_STEP = 0.65;

/** `smoothed` holds each level of the pyramid, blurred by one of its pixels. */
export function findCandidates(
  data: DataTerm,
  smoothed: readonly Plane[],
  isWanted: (x: number, y: number) => boolean,
): Search {
  const { pyramid, model } = data;
  const { sign, noise, faintest } = model;
  const found = new Set<Candidate>();
  const grid = new ShapeGrid<Candidate>(pyramid);
  const explained = new ShapeGrid<{ shape: Shape }>(pyramid);
  let isPartial = false;

  for (const [level, smooth] of smoothed.entries()) {
    const grain = 1 << level;
    if (grain > 2 * model.maxRadius || RAY_REACH * grain < model.minRadius) continue;
    let tries = 0;
    for (const seed of seedsOf(smooth, sign, Math.max((SEED_CONTRAST * noise) / grain, 2 * faintest))) {
      const [x, y] = [grain * seed.x, grain * seed.y];
      const isExplained = explained
        .near(x, y)
        .some(({ shape }) => 2 * radiusOf(shape) >= grain && covers(shape, x, y));
      if (isExplained || !isWanted(x, y)) continue;
      if (++tries > MAX_TRIES_PER_LEVEL) {
        isPartial = true;
        break;
      }
      // Rays are cast in the sharpest plane whose noise will not stop them.
      const clearness = (seed.contrast * grain) / noise;
      const rayLevel = clearness > 12 ? Math.max(0, level - 1) : level;
      const plane = clearness > 6 ? pyramid.level(rayLevel) : smooth;
      const half = valueAt(smooth, seed.x, seed.y) - (sign * seed.contrast) / 2;
      for (const guess of guessesAt(
        { plane, grain: 1 << rayLevel, sign, level: half },
        { x, y },
        RAY_REACH * grain,
      )) {
        const candidate = refined(data, guess);
        if (!candidate) continue;
        if (candidate.misfit < CONVINCING * model.threshold && radiusOf(candidate.shape) < SEED_REACH * grain)
          explained.add({ shape: claimOf(candidate.shape) });
        const twin = grid.within(boundsOf(candidate.shape)).find((known) => isSameObject(known, candidate));
        if (twin && twin.misfit <= candidate.misfit) continue;
        if (twin && found.delete(twin)) grid.remove(twin);
        found.add(candidate);
        grid.add(candidate);
      }
    }
  }
  return { candidates: [...found], isPartial };
}

/** Where further seeds need no try. Strips are wanted closer than end to end, for a choice of how to join them. */
function claimOf(shape: Shape): Shape {
  return shape.form === 'strip' ? { ...shape, along: 0.7 * shape.along, across: shape.across + 1 } : shape;
}

/** From the coarsest level that the shape's size allows, down while its edge stays clear. */
function refined(data: DataTerm, guess: Shape): Candidate | undefined {
  const { noise, threshold, kinds } = data.model;
  const isPossible =
    guess.form === 'strip'
      ? radiusOf(guess) > 0 && (kinds.includes('band') || kinds.includes('line'))
      : radiusOf(guess) > 0.8 * MIN_AREAL_RADIUS && kinds.includes(guess.form);
  if (!isPossible) return undefined;
  let level = data.levelOf(guess, Infinity);
  if (data.misfit(data.read(guess, level), level) > HOPELESS * threshold) return undefined;
  let shape = sharpened(data, guess, level, [0.6, 0.25]);
  let reading = data.read(shape, level);
  for (; level > 0 && data.misfit(reading, level) < PROMISING * threshold; level--) {
    const finer = sharpened(data, shape, level - 1, [0.4]);
    const next = data.read(finer, level - 1);
    if (next.step < Math.max(SHARP_STEP * reading.step, (CLEAR_STEP * noise) / (1 << (level - 1)))) break;
    [shape, reading] = [finer, next];
  }
  const fit = data.fit(shape, level);
  return fit.energy < 0
    ? { ...fit, level, step: reading.step, misfit: data.misfit(reading, level) }
    : undefined;
}
