import { blurred } from '../imaging/filters.ts';
import { noiseLevel } from '../imaging/noise.ts';
import { backgroundStep } from './background.ts';
import { DataTerm, type Fit } from './data-term.ts';
import { descended } from './descent.ts';
import { MIN_STRIP_RADIUS, type Library, type Model, type Weights } from './model.ts';
import { visibleFreedomOf } from './moves.ts';
import type { Pyramid } from './pyramid.ts';
import { halfLengthOf, KINDS, radiusOf, type Shape } from './shape.ts';
import { above, clearLevelOf, isMottling, isSpecks, kindsIn, trialOf, typical, type Trial } from './trial.ts';

/** What the user has settled. The rest is chosen from the image. */
export interface Given extends Partial<Library>, Weights {
  readonly sign?: number;
  /** The step between the image's brightness values. */
  readonly quantum: number;
  readonly isWanted: (x: number, y: number) => boolean;
}

export interface Survey {
  readonly model: Model;
  readonly candidates: readonly Shape[];
  /** The evidence for shapes of the other polarity, over that for this one. It is 0 if the polarity was given. */
  readonly rivalry: number;
  /** Whether light and dark blotches are so alike and so vague that they were taken for noise. */
  readonly isMottled: boolean;
  /** Whether the faintest shapes were taken for the background's texture. */
  readonly isTextured: boolean;
  readonly isPartial: boolean;
}

/** Of the typical shape's step. */
const FAINTEST_SHARE = 0.06;
/** The range of sizes is this much wider, each way, than that of the shapes first found. */
const SIZE_MARGIN = 1.5;

/** Looks for shapes of every size, and settles the model on what it finds. */
export function surveyOf(pyramid: Pyramid, given: Given): Survey {
  const { threshold, overlap, attraction, alignment, isWanted } = given;
  const widest: Model = {
    threshold,
    overlap,
    attraction,
    alignment,
    kinds: given.kinds ?? KINDS,
    minRadius: given.minRadius ?? MIN_STRIP_RADIUS,
    maxRadius: given.maxRadius ?? Math.max(given.minRadius ?? 0, Math.min(pyramid.width, pyramid.height) / 2),
    maxLength: given.maxLength ?? Math.hypot(pyramid.width, pyramid.height),
    sign: 1,
    noise: noiseLevel(pyramid.level(0)),
    faintest: 1.5 * given.quantum,
    level: 0,
  };
  const smoothed = Array.from({ length: pyramid.top + 1 }, (_, level) => blurred(pyramid.level(level), 1));
  const trialFor = (sign: number): Trial =>
    trialOf(new DataTerm(pyramid, { ...widest, sign }), smoothed, isWanted);
  const trials = (given.sign ? [given.sign] : [1, -1]).map(trialFor);
  const background = Math.max(
    ...trials.map((trial, k) => backgroundStep(trial, () => trials.at(1 - k) ?? trialFor(-trial.model.sign))),
  );
  const ranked = trials.map((trial) => above(trial, background)).sort((a, b) => b.evidence - a.evidence);
  const [best, runnerUp] = [ranked[0], ranked.at(1)?.evidence ?? 0];
  const rivalry = runnerUp > 0 ? runnerUp / best.evidence : 0;
  const isMottled = isMottling(best, rivalry, pyramid);
  const findings = { rivalry, isMottled, isTextured: background > 0, isPartial: best.isPartial };
  if (isMottled || isSpecks(best)) return { model: best.model, candidates: [], ...findings };

  const data = new DataTerm(pyramid, settled(best, pyramid, given));
  const candidates = best.candidates
    .map(({ shape, level }) => polished(data, shape, level))
    .filter(({ energy }) => energy < 0)
    .map(({ shape }) => shape);
  return { model: narrowed(data.model, candidates, given), candidates, ...findings };
}

function settled(trial: Trial, pyramid: Pyramid, given: Given): Model {
  return {
    ...trial.model,
    kinds: given.kinds ?? kindsIn(trial),
    faintest: Math.max(trial.model.faintest, FAINTEST_SHARE * typical(trial, ({ step }) => step)),
    level: clearLevelOf(trial, pyramid),
  };
}

/** On the model's own data term. */
function polished(data: DataTerm, shape: Shape, foundAt: number): Fit {
  const steps: number[] = [];
  const finest = 0.2 * (1 << data.levelOf(shape));
  for (let step = Math.max(2 * finest, 0.2 * (1 << foundAt)); step >= finest; step /= 2) steps.push(step);

  return data.fit(descended(shape, (next) => data.fit(next).energy, steps, visibleFreedomOf(shape)));
}

function narrowed(model: Model, shapes: readonly Shape[], given: Given): Model {
  if (shapes.length === 0) return model;
  const radii = Float64Array.from(shapes, radiusOf).sort();
  const longest = 2 * shapes.reduce((most, shape) => Math.max(most, halfLengthOf(shape)), 0);
  return {
    ...model,
    minRadius: given.minRadius ?? Math.max(model.minRadius, radii[0] / SIZE_MARGIN),
    maxRadius: given.maxRadius ?? Math.min(model.maxRadius, radii[radii.length - 1] * SIZE_MARGIN),
    maxLength: given.maxLength ?? Math.min(model.maxLength, 2 * longest),
  };
}
