import { clamp } from '../../numeric/special.ts';
import type { Interaction } from './interaction.ts';

/** The prior of the true pattern. */
export interface GibbsPrior {
  readonly interaction: Interaction;
  /** The activity, which the paper calls alpha. */
  readonly beta: number;
  /**
   * The count's mean and variance at that activity. Given these, the activity rises with the count just enough to
   * favour no count over another, which is the prior of the form L(X | n) L(n) that section 7.1 asks for.
   */
  readonly flatAbout?: { readonly mean: number; readonly variance: number };
}

/**
 * The activity with which a point joins `count` others. A flat prior takes the one whose mean count would be one more:
 * the intensity, times what repulsion suppresses it by. The log of that factor is 0 in an empty window, and its value and
 * slope are known at the mean. For a Poisson process it is always 0, and the prior is exactly flat.
 */
export function activityAt({ beta, flatAbout }: GibbsPrior, count: number, area: number): number {
  if (!flatAbout) return beta;
  const { mean, variance } = flatAbout;
  const suppression = Math.log((beta * area) / mean);
  // Where there is little repulsion, the slope is mostly noise.
  const slope = clamp((mean / variance - 1) / suppression || 1, 0.5, 2);
  const excess = (count + 1) / mean - 1;
  // A parabola through those, up to the mean. Beyond it a parabola would end by favouring ever more points.
  const share = 1 + slope * excess + (slope - 1) * Math.min(excess, 0) ** 2;
  return ((count + 1) / area) * Math.exp(suppression * share);
}
