import type { Interaction } from './interaction.ts';

/** The prior of the true pattern. */
export interface GibbsPrior {
  readonly interaction: Interaction;
  /** The activity, which the paper calls alpha. */
  readonly beta: number;
  /**
   * The count's mean and variance at that activity. Given these, the activity rises with the count just enough to
   * favour no count near the mean over another, which is the prior of the form L(X | n) L(n) that section 7.1 asks for.
   */
  readonly flatAbout?: { readonly mean: number; readonly variance: number };
}

/** The activity with which a point joins `count` others. For a Poisson process, the flat prior is exactly flat. */
export function activityAt({ beta, flatAbout }: GibbsPrior, count: number): number {
  if (!flatAbout) return beta;
  return beta * ((count + 1) / flatAbout.mean) ** (flatAbout.mean / flatAbout.variance);
}
