import type { Points } from '../geometry/points.ts';
import type { Window } from '../geometry/window.ts';
import type { Noise } from '../noise/model.ts';

export const MOTIONS = ['static', 'random-walk', 'constant-velocity'] as const;

export interface Motion {
  readonly kind: (typeof MOTIONS)[number];
  /** Along each axis, in one frame: of the step (random walk), or of the change in velocity. */
  readonly sd: number;
  /** Of a new object's velocity, along each axis. */
  readonly speedSd: number;
}

/** The spatial branching model of Caron, Del Moral, Doucet and Pace (2011, section 3). Rates are for one frame. */
export interface TrackingModel {
  readonly window: Window;
  /** Its ghosts are the clutter; those that gather about objects (nu) are not modelled. */
  readonly noise: Noise;
  readonly motion: Motion;
  readonly survival: number;
  /** Each object's expected offspring, and how far from it they appear. */
  readonly spawn: number;
  readonly spawnSd: number;
  /** The expected numbers of births, and of objects in the first frame. Without them, they follow the detections. */
  readonly birth?: number;
  readonly initial?: number;
  /** Parts lighter than this are pruned. */
  readonly prune: number;
  /** Both in standard deviations: how near parts must be to merge, and a detection to count for a part. */
  readonly merge: number;
  readonly gate: number;
}

export interface Frame extends Points {
  /** Since the frame before; undefined for the first. */
  readonly elapsed: number | undefined;
}

/** How a state changes over some time, along each axis alike. */
export interface Transition {
  readonly elapsed: number;
  /** The covariance of what is added to the position and the velocity. */
  readonly position: number;
  readonly cross: number;
  readonly velocity: number;
}

export function dimensionOf({ kind }: Motion): number {
  return kind === 'constant-velocity' ? 4 : 2;
}

/** The noise is Brownian, so two short steps equal one long one. */
export function transitionOver({ kind, sd }: Motion, elapsed: number): Transition {
  const variance = kind === 'static' ? 0 : sd * sd * elapsed;
  return kind === 'constant-velocity'
    ? {
        elapsed,
        position: (variance * elapsed ** 2) / 3,
        cross: (variance * elapsed) / 2,
        velocity: variance,
      }
    : { elapsed, position: variance, cross: 0, velocity: 0 };
}
