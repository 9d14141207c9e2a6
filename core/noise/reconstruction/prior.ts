import { clamp } from '../../numeric/special.ts';
import type { Interaction } from './interaction.ts';

/** As a share of the mean count. Beyond it the flat prior falls away, where an error could make it rise without end. */
const FLAT_REACH = 0.5;

/**
 * A prior that favours no count, of the form L(X | n) L(n) that section 7.1 asks for. Its activity at each count is the
 * one that would have that mean: the intensity, times the factor by which repulsion suppresses it.
 */
export interface Flatness {
  /** The mean count at the activity beta. */
  readonly mean: number;
  /** The log of that factor is a parabola in the count, from 0. This is its relative slope at the mean. */
  readonly slope: number;
}

/** The prior of the true pattern. */
export interface GibbsPrior {
  readonly interaction: Interaction;
  /** The activity, which the paper calls alpha. */
  readonly beta: number;
  readonly flatAbout?: Flatness;
}

/** The activity with which a point joins `count` others. For a Poisson process, the flat prior is exactly flat. */
export function activityAt({ beta, flatAbout }: GibbsPrior, count: number, area: number): number {
  if (!flatAbout) return beta;
  const { mean, slope } = flatAbout;
  const excess = Math.min((count + 1) / mean - 1, FLAT_REACH);
  const share = 1 + slope * excess + (slope - 1) * excess ** 2;
  return ((count + 1) / area) * ((beta * area) / mean) ** share;
}

/** From the mean counts at beta and at a lower activity. */
export function flatnessFrom([at, below]: readonly { beta: number; mean: number }[], area: number): Flatness {
  const share = Math.log((below.beta * area) / below.mean) / Math.log((at.beta * area) / at.mean);
  const excess = below.mean / at.mean - 1;
  // Where there is little repulsion this is mostly noise, and of no consequence.
  return { mean: at.mean, slope: clamp((share - 1 + excess ** 2) / (excess + excess ** 2) || 1, 0.7, 1.7) };
}
