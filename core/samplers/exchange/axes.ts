import { IDENTITY, LOG, type Link } from '../../models/links.ts';
import { keyOf, namesOf } from '../../models/parameters.ts';
import { logPriorDensity, type Prior, type Priors } from '../../models/priors.ts';
import type { ScalingFamily } from '../../models/scaling/family.ts';

/** Where each parameter stands among the axes, and among an individual's offsets. */
export const [BETA, GAMMA, RADIUS, ETA] = [0, 1, 2, 3];

/** One parameter as a walk sees it: the scale that it steps on, and its prior there. */
export interface Axis {
  readonly link: Link;
  readonly lower: number;
  readonly upper: number;
  readonly circular: boolean;
  /** How tightly the prior holds the parameter: 0 if it is fixed, and infinite if the prior is flat. */
  readonly sd: number;
  /** The largest step worth trying, and how many times smaller the finest is. */
  readonly widest: number;
  readonly fineness: number;
  /** Up to a constant, per unit of the link's scale. */
  logDensity(value: number): number;
}

export function flatAxes(priors: Priors, family: ScalingFamily, pointCount: number): Axis[] {
  return namesOf(priors).map((name) => {
    const { parameter } = keyOf(name);
    const linear = parameter === 'eta1' || (parameter === 'eta2' && family.kind !== 'step');
    return flatAxis(priors[name], linear ? IDENTITY : LOG, pointCount);
  });
}

function flatAxis(prior: Prior, link: Link, pointCount: number): Axis {
  const { shape, lower, upper } = prior;
  return {
    link,
    lower,
    upper,
    circular: shape === 'circular',
    sd: shape === 'fixed' ? 0 : Infinity,
    widest: link === LOG ? Math.min(1, Math.log(upper / lower)) : (upper - lower) / 2,
    fineness: 10 + 3 * pointCount,
    logDensity: (value) => logPriorDensity(prior, link, value),
  };
}

/** A prior that is normal on the link's scale, with `median` in the middle. An `sd` of 0 fixes the parameter. */
export function normalAxis(link: Link, median: number, sd: number, pointCount: number): Axis {
  const centre = link.to(median);
  return {
    link,
    lower: -Infinity,
    upper: Infinity,
    circular: false,
    sd,
    widest: 2.5 * sd,
    fineness: 5 + pointCount / 5,
    logDensity: sd === 0 ? () => 0 : (value) => -0.5 * ((link.to(value) - centre) / sd) ** 2,
  };
}
