import { blurred } from '../imaging/filters.ts';
import { sum } from '../numeric/arrays.ts';
import { Arrangement } from './arrangement.ts';
import { findCandidates, type Candidate } from './candidates.ts';
import { fill } from './contest.ts';
import { DataTerm, type Fit } from './data-term.ts';
import { descended } from './descent.ts';
import { MIN_STRIP_RADIUS, type Library, type Model, type Weights } from './model.ts';
import { noiseOf, type Pyramid } from './pyramid.ts';
import { halfLengthOf, KINDS, radiusOf, type Shape } from './shape.ts';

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
  readonly isPartial: boolean;
}

interface Trial {
  readonly model: Model;
  readonly candidates: readonly Candidate[];
  /** Those that a greedy pass keeps. */
  readonly chosen: readonly Candidate[];
  readonly evidence: number;
  readonly isPartial: boolean;
}

/** Of the typical shape's step. */
const FAINTEST_SHARE = 0.06;
/** Of the evidence. With less, strips are taken to be accidents among other shapes. */
const LEAST_STRIP_SHARE = 0.1;
/** The range of sizes is this much wider, each way, than that of the shapes first found. */
const SIZE_MARGIN = 1.5;
/** Smooth noise has as many light blotches as dark ones, and none with a crisp outline. */
const MOTTLED_RIVALRY = 0.4;
const MOTTLED_MISFIT = 0.5;

/** Looks for shapes of every size, and settles the model on what it finds. */
export function surveyOf(pyramid: Pyramid, given: Given): Survey {
  const { threshold, overlap, attraction, alignment, isWanted } = given;
  const widest: Model = {
    ...{ threshold, overlap, attraction, alignment },
    kinds: given.kinds ?? KINDS,
    minRadius: given.minRadius ?? MIN_STRIP_RADIUS,
    maxRadius: given.maxRadius ?? Math.max(given.minRadius ?? 0, Math.min(pyramid.width, pyramid.height) / 2),
    maxLength: given.maxLength ?? Math.hypot(pyramid.width, pyramid.height),
    sign: 1,
    noise: noiseOf(pyramid.level(0)),
    faintest: 1.5 * given.quantum,
    level: 0,
  };
  const smoothed = Array.from({ length: pyramid.top + 1 }, (_, level) => blurred(pyramid.level(level), 1));
  const [best, rival] = (given.sign ? [given.sign] : [1, -1])
    .map((sign): Trial => {
      const data = new DataTerm(pyramid, { ...widest, sign });
      const { candidates, isPartial } = findCandidates(data, smoothed, isWanted);
      const chosen = fill(new Arrangement(data, shapesOf(candidates)), candidates);
      return { model: data.model, candidates, chosen, evidence: sum(chosen.map(evidenceOf)), isPartial };
    })
    .sort((a, b) => b.evidence - a.evidence) as [Trial, Trial?];

  const rivalry = rival?.evidence ? rival.evidence / best.evidence : 0;
  const isMottled =
    rivalry > MOTTLED_RIVALRY && typical(best.chosen, ({ misfit }) => misfit) > MOTTLED_MISFIT;
  const findings = { rivalry, isMottled, isPartial: best.isPartial };
  if (isMottled || best.chosen.length === 0) return { model: best.model, candidates: [], ...findings };

  const data = new DataTerm(pyramid, settled(best, given));
  const fits = best.candidates
    .map(({ shape, level }) => polished(data, shape, level))
    .filter(({ energy }) => energy < 0);
  const candidates = shapesOf(fits);
  return { model: narrowed(data.model, candidates, given), candidates, ...findings };
}

function shapesOf(fits: readonly Fit[]): Shape[] {
  return fits.map(({ shape }) => shape);
}

/** Strong edges count for more, so that a few plain objects outweigh much faint texture. */
function evidenceOf({ energy, step }: Candidate): number {
  return -energy * step;
}

/** A quantile, weighted by evidence. */
function typical(chosen: readonly Candidate[], valueOf: (candidate: Candidate) => number, p = 0.5): number {
  let remaining = p * sum(chosen.map(evidenceOf));
  const ranked = chosen.toSorted((a, b) => valueOf(a) - valueOf(b));
  return valueOf(ranked.find((candidate) => (remaining -= evidenceOf(candidate)) <= 0) ?? ranked[0]);
}

function settled({ model, chosen, evidence }: Trial, given: Given): Model {
  const strips = chosen.filter(({ shape }) => shape.form === 'strip');
  const hasStrips = sum(strips.map(evidenceOf)) > LEAST_STRIP_SHARE * evidence;
  return {
    ...model,
    kinds: given.kinds ?? (hasStrips ? KINDS : ['circle', 'rectangle']),
    faintest: Math.max(model.faintest, FAINTEST_SHARE * typical(chosen, ({ step }) => step)),
    level: typical(chosen, ({ level }) => level, 0.8),
  };
}

/** On the model's own data term. */
function polished(data: DataTerm, shape: Shape, foundAt: number): Fit {
  const steps: number[] = [];
  const finest = 0.2 * (1 << data.levelOf(shape));
  for (let step = Math.max(2 * finest, 0.2 * (1 << foundAt)); step >= finest; step /= 2) steps.push(step);
  const ways = shape.form === 'strip' ? 4 : undefined;
  return data.fit(descended(shape, (next) => data.fit(next).energy, steps, ways));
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
