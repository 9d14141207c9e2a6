import type { Size } from '../imaging/picture.ts';
import type { Plane } from '../imaging/plane.ts';
import { sum } from '../numeric/arrays.ts';
import { Rng } from '../random/rng.ts';
import { Arrangement } from './arrangement.ts';
import { findCandidates, type Candidate, type Search } from './candidates.ts';
import { contest, fill } from './contest.ts';
import type { DataTerm, Fit } from './data-term.ts';
import type { Model } from './model.ts';
import { kurtosesOf, type Pyramid } from './pyramid.ts';
import { gridOf } from './shape-grid.ts';
import { covers, KINDS, radiusOf, type Kind } from './shape.ts';

/** A first look at the shapes of one polarity, and what can be judged from it. */
export interface Trial extends Search {
  readonly model: Model;
  /** Those that a quick search keeps. */
  readonly chosen: readonly Candidate[];
  readonly evidence: number;
}

/** The gaps between objects often pass for rectangles or strips, but seldom for circles of this radius or more. */
const ROUND_RADIUS = 4;
const ROUND_WORTH = 2;
/** Strips, or areal shapes, are accidents among the others unless they have this share of the evidence or crisp members. */
const LEAST_SHARE = 0.1;
const CRISP_MISFIT = 0.45;
const FEWEST_CRISP_STRIPS = 5;
/** Smooth noise has as many light blotches as dark ones, and is Gaussian: both its kurtoses are 3. */
const MOTTLED_RIVALRY = 0.3;
const TWO_TONE_KURTOSIS = 2.2;
const EDGE_KURTOSIS = 4;
/** Of the evidence; and of a shape's radius, for another candidate to be the same object. */
const CLEAR_SHARE = 0.8;
const RIVAL_RADIUS = 0.7;
/** In pixels of outline. Specks of noise that happen to cluster gain less. */
const SPECK_GAIN = 4;

export function trialOf(
  data: DataTerm,
  smoothed: readonly Plane[],
  isWanted: (x: number, y: number) => boolean,
): Trial {
  const search = findCandidates(data, smoothed, isWanted);
  const shapes = search.candidates.map(({ shape }) => shape);
  const arrangement = new Arrangement(data, shapes);
  const [grid, rng] = [gridOf<Fit>(data.pyramid, search.candidates), Rng.fromSeed('trial')];
  fill(arrangement, search.candidates);
  for (const candidate of search.candidates) contest(arrangement, candidate, grid, rng);
  const chosen = search.candidates.filter((candidate) => arrangement.has(candidate));
  return { ...search, model: data.model, chosen, evidence: sum(chosen.map(evidenceOf)) };
}

/** What is left when steps up to `faintest` do not count. */
export function above(trial: Trial, faintest: number): Trial {
  const [candidates, chosen] = [trial.candidates, trial.chosen].map((all) =>
    all.filter(({ step }) => step > faintest),
  );
  const model = { ...trial.model, faintest: Math.max(faintest, trial.model.faintest) };
  return { ...trial, model, candidates, chosen, evidence: sum(chosen.map(evidenceOf)) };
}

/** Strong edges count for more, so that a few plain objects outweigh much faint texture. */
function evidenceOf({ shape, energy, step }: Candidate): number {
  return -energy * step * (shape.form === 'circle' && radiusOf(shape) >= ROUND_RADIUS ? ROUND_WORTH : 1);
}

/** A quantile over the chosen shapes, weighted by evidence. */
export function typical(
  { chosen, evidence }: Trial,
  valueOf: (candidate: Candidate) => number,
  p = 0.5,
): number {
  let remaining = p * evidence;
  const ranked = chosen.toSorted((a, b) => valueOf(a) - valueOf(b));
  return valueOf(ranked.find((candidate) => (remaining -= evidenceOf(candidate)) <= 0) ?? ranked[0]);
}

export function kindsIn({ chosen, evidence }: Trial): Kind[] {
  const isPresent = (areStrips: boolean): boolean => {
    const members = chosen.filter(({ shape }) => (shape.form === 'strip') === areStrips);
    const crisp = members.filter(({ misfit }) => misfit < CRISP_MISFIT).length;
    return (
      sum(members.map(evidenceOf)) > LEAST_SHARE * evidence || crisp >= (areStrips ? FEWEST_CRISP_STRIPS : 1)
    );
  };
  return KINDS.filter((kind) => isPresent(kind === 'band' || kind === 'line'));
}

export function isSpecks(trial: Trial): boolean {
  return trial.chosen.length === 0 || typical(trial, ({ energy }) => -energy) < SPECK_GAIN;
}

export function isMottling(trial: Trial, rivalry: number, pyramid: Pyramid): boolean {
  if (rivalry < MOTTLED_RIVALRY) return false;
  const { brightness, gradient } = kurtosesOf(pyramid.level(typical(trial, ({ level }) => level)));
  return brightness > TWO_TONE_KURTOSIS && gradient < EDGE_KURTOSIS;
}

/** The level at which most outlines are clear. A shape of the wrong form blurs into its object, so rivals have a say. */
export function clearLevelOf(trial: Trial, size: Size): number {
  const grid = gridOf(size, trial.candidates);
  const finest = ({ shape, level }: Candidate): number =>
    grid
      .near(shape.x, shape.y)
      .filter(
        (rival) =>
          radiusOf(rival.shape) > RIVAL_RADIUS * radiusOf(shape) && covers(rival.shape, shape.x, shape.y),
      )
      .reduce((least, rival) => Math.min(least, rival.level), level);
  return typical(trial, finest, CLEAR_SHARE);
}
