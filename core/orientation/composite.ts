import { quantileOfSorted } from '../diagnostics/quantile.ts';
import { meanInverseCube } from '../geometry/integrals.ts';
import type { Pattern } from '../geometry/pattern.ts';
import { centreOf, fromList, type Points } from '../geometry/points.ts';
import { mappedWindow } from '../geometry/reshape.ts';
import { extentAlong, outerRadius, type Window } from '../geometry/window.ts';
import { rayOf, type Camera } from '../imaging/camera.ts';
import { PerspectiveScaling } from '../models/scaling/perspective.ts';
import type { Rng } from '../random/rng.ts';
import { independentPoints } from '../samplers/poisson.ts';
import { ascend } from './ascent.ts';
import { anglesOf, nearness, type Slope } from './slope.ts';
import type { SlopeEstimate } from './uncertainty.ts';

/** The orientation from where points are dense. Patterns here are of rays, as `raysOf` gives them. */

const AXIS = { x: 0, y: 0 };
/** Of the focal length: the pieces in which distortion bends a window's sides. */
const BENDING_STEP = 0.02;

export function raysOf({ x, y, window }: Pattern, camera: Camera): Pattern {
  const step = camera.distortion.length > 0 ? BENDING_STEP * camera.focal : Infinity;
  return {
    ...fromList(Array.from(x, (value, i) => rayOf(camera, value, y[i]))),
    window: mappedWindow(window, (px, py) => rayOf(camera, px, py), step),
  };
}

/** Maximises the composite likelihood (Didden's thesis, eq. 6.24). The covariance is that of a Poisson pattern. */
export function compositeEstimate(rays: Pattern): SlopeEstimate {
  return ascend((slope) => logLikelihood(rays, rays.window, slope), 1 / outerRadius(rays.window));
}

/** The sum of log c^-2 over the points. */
export function logLikelihood({ x, y }: Points, window: Window, slope: Slope): number {
  if (extentAlong(window, AXIS, slope.x, slope.y)[1] >= 1) return -Infinity;
  let total = 0;
  for (let i = 0; i < x.length; i++) total += Math.log(nearness(slope, x[i], y[i]));
  return -3 * total - x.length * Math.log(meanInverseCube(window, AXIS, 1, slope.x, slope.y));
}

/** A scaling has its origin in the middle of its window's box. This is the slope as it is from the optical axis. */
export function aboutAxis(slope: Slope, window: Window): Slope {
  const { x, y } = centreOf(window.bounds);
  const near = nearness(slope, -x, -y);
  return { x: slope.x / near, y: slope.y / near };
}

export interface RatioCheck {
  readonly simulations: number;
  /** Quantiles of the observed log-likelihood over a simulated one. */
  readonly q025: number;
  readonly median: number;
  readonly q975: number;
  /** Two-sided. */
  readonly pValue: number;
}

/**
 * Sets the log-likelihood beside those of Poisson patterns from the fitted model (Didden's thesis, section 6.5), with
 * the window's area as the unit. The first term is n (log n - 1): eq. 6.24 misplaces a bracket.
 */
export function ratioCheck(rays: Pattern, slope: Slope, simulations: number, rng: Rng): RatioCheck {
  const { window } = rays;
  const count = rays.x.length;
  const middle = centreOf(window.bounds);
  const near = nearness(slope, middle.x, middle.y);
  const { slant, tilt } = anglesOf({ x: slope.x / near, y: slope.y / near });
  const scaling = new PerspectiveScaling(window, slant, tilt, 1);
  const score = (points: Points): number =>
    points.x.length * Math.log(count) - count + logLikelihood(points, window, slope);

  const observed = score(rays);
  const simulated = Float64Array.from({ length: simulations }, () =>
    score(independentPoints(scaling, rng.poisson(count), rng)),
  );
  const below = simulated.filter((value) => value <= observed).length;
  const ratios = simulated.map((value) => observed / value).sort();
  const [q025, median, q975] = [0.025, 0.5, 0.975].map((p) => quantileOfSorted(ratios, p));
  const pValue = Math.min(1, (2 * (1 + Math.min(below, simulations - below))) / (simulations + 1));
  return { simulations, q025, median, q975, pValue };
}
