import { clamp } from '../numeric/special.ts';
import { allows, type Model } from './model.ts';
import { readOutline, type Reading } from './outline.ts';
import type { Contrast } from './probes.ts';
import type { Pyramid } from './pyramid.ts';
import { radiusOf, type Shape } from './shape.ts';

/** A shape with its data term. Energies and weights are in pixels of outline. */
export interface Fit {
  readonly shape: Shape;
  readonly energy: number;
  readonly weight: number;
}

/** A shape is read at a level where its radius is at least this many pixels. */
const RADIUS_IN_PIXELS = 3;
/** In standard errors. Noise alone does not make such a step, even at the best of millions of places. */
const SIGNIFICANCE = 6;
/** Of a shape's outline. */
const LEAST_SEEN = 0.3;
/** Where a rectangle fits as well as strips, it wins. */
const STRIP_WEIGHT = 0.8;
/** For each pixel of outline beyond the image, so that a cut rectangle claims no more than is seen. */
const UNSEEN_COST = 0.03;
/** For each pixel of a circle's outline that a neighbour hides. */
const CONTACT_COST = 0.1;
/** Any blotch has some good stretches, so the open part of an outline must be crisper than a whole one. */
const OPEN_STRICTNESS = 1.4;
/** For each shape, so that fewer are preferred. */
const SHAPE_COST = 1.5;

/** Energies are multiples of this, so that their sums are exact, and the same in any order. */
const QUANTUM = 2 ** -20;

export function quantised(energy: number): number {
  return Math.round(energy / QUANTUM) * QUANTUM;
}

/**
 * Didden's thesis, equation 7.3, with two changes. As printed it gives any clear shape nearly -theta, so two halves of
 * an object beat the whole. Here the shape's size multiplies the term, as the length of its outline, and divides only
 * the part of epsilon that stands for noise.
 */
export class DataTerm {
  constructor(
    readonly pyramid: Pyramid,
    readonly model: Model,
  ) {}

  levelOf(shape: Shape, coarsest = this.model.level): number {
    const level = Math.floor(Math.log2(radiusOf(shape) / RADIUS_IN_PIXELS));
    return clamp(level, 0, Math.min(coarsest, this.pyramid.top));
  }

  read(shape: Shape, level = this.levelOf(shape)): Reading {
    return readOutline(this.pyramid.level(level), 1 << level, this.model.sign, shape);
  }

  /** The spread on the two sides of the outline, over the step between them. A contact counts a little against it. */
  misfit(reading: Reading, level: number): number {
    const { seen, open } = reading;
    const whole = this.spreadOverStep(reading, seen, level);
    if (!open) return whole;
    const hidden = (1 - open.share) * (1 + CONTACT_COST) * this.model.threshold;
    return Math.min(whole, open.share * OPEN_STRICTNESS * this.spreadOverStep(open, seen, level) + hidden);
  }

  /** The energy is infinite for a shape that the library, or the image, rules out. */
  fit(shape: Shape, level = this.levelOf(shape)): Fit {
    if (!allows(this.model, shape)) return { shape, energy: Infinity, weight: 0 };
    const reading = this.read(shape, level);
    const { seen, unseen, isEnclosed } = reading;
    if (!isEnclosed || seen < LEAST_SEEN * (seen + unseen)) return { shape, energy: Infinity, weight: 0 };
    const weight = seen * outlineWorth(shape);
    const cost = SHAPE_COST * (1 << this.model.level) + (shape.form === 'circle' ? 0 : UNSEEN_COST * unseen);
    const energy = weight * (this.misfit(reading, level) / this.model.threshold - 1) + cost;
    return { shape, energy: quantised(energy), weight };
  }

  private spreadOverStep({ step, variance, share }: Contrast, seen: number, level: number): number {
    if (!(step > 0)) return Infinity;
    const { noise, faintest } = this.model;
    const epsilon = faintest * faintest + (SIGNIFICANCE * noise) ** 2 / (share * seen * (1 << level));
    return Math.sqrt(variance + epsilon) / step;
  }
}

/** A square has a longer outline than the circle of its area, which must not decide between them. */
function outlineWorth(shape: Shape): number {
  if (shape.form === 'rectangle') return 1 - radiusOf(shape) / (4 * (shape.along + shape.across));
  return shape.form === 'strip' ? STRIP_WEIGHT : 1;
}
