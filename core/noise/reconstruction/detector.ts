import { isNearEdge, nearestEdge } from '../../geometry/nearest-edge.ts';
import type { Pattern } from '../../geometry/pattern.ts';
import type { Points } from '../../geometry/points.ts';
import type { Window } from '../../geometry/window.ts';
import { Displacement } from '../displacement.ts';
import { insideLimits, type BoundaryRule, type Noise } from '../model.ts';
import { ghostField, tiltedProbability, tiltOf, type Field } from '../rates.ts';

/** In standard deviations. One point in a billion crosses an edge from farther in. */
const CROSSING_REACH = 6;

/** A pattern that could lie behind the observed one. */
export interface Latent extends Points {
  /** For each of its points, the observed point that it became, or UNMATCHED. */
  readonly matching: Int32Array;
}

/** The disturbance model as one observed pattern sees it. */
export class Detector {
  readonly noise: Noise;
  readonly displacement: Displacement;
  /** At each observed point, without the ghosts that gather about true points. */
  readonly ghostRates: Float64Array;
  readonly varies: boolean;
  private readonly tilt: Field | undefined;
  private readonly window: Window;
  private readonly reach: number;

  constructor(
    readonly observed: Pattern,
    given: Noise,
    readonly boundary: BoundaryRule,
  ) {
    const { x, y, window } = observed;
    this.noise = insideLimits(given, Math.sqrt(window.area / Math.max(1, x.length)));
    this.displacement = new Displacement(this.noise);
    const ghostsAt = ghostField(this.noise);
    this.ghostRates = x.map((value, j) => ghostsAt(value, y[j]));
    this.tilt = tiltOf(given, 'detection');
    this.varies = this.tilt !== undefined;
    this.window = window;
    this.reach = this.displacement.reach(CROSSING_REACH);
  }

  detection(x: number, y: number): number {
    return this.tilt ? tiltedProbability(this.noise.p, this.tilt(x, y)) : this.noise.p;
  }

  /** The probability that a true point there is thinned or censored. */
  missing(x: number, y: number): number {
    return 1 - this.detection(x, y) * this.staying(this.displacement, this.reach, x, y);
  }

  /** The probability that a point which moves from there, by no more than `reach`, stays in the window. */
  staying(moves: Displacement, reach: number, x: number, y: number): number {
    if (this.boundary === 'none' || !isNearEdge(this.window, x, y, reach)) return 1;
    return 1 - moves.crossing(nearestEdge(this.window, x, y));
  }
}
