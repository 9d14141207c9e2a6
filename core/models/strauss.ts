import { PointGrid } from '../geometry/point-grid.ts';
import type { Points } from '../geometry/points.ts';
import { perimeterOf, type Window } from '../geometry/window.ts';
import type { Rng } from '../random/rng.ts';
import { approximateIntensity, interactionArea } from './equation-of-state.ts';
import { etaOf, type Theta } from './parameters.ts';
import { createScaling, type ScalingFamily } from './scaling/family.ts';
import type { Bracket, Scaling } from './scaling/scaling.ts';

export interface StraussParameters {
  /** The activity: the intensity that the process would have without repulsion. */
  readonly beta: number;
  /** The penalty for each close pair, from 0 (a hard core) to 1 (Poisson). */
  readonly gamma: number;
  /** The scaled distance within which a pair is close. */
  readonly radius: number;
}

/** Stands in for log 0, so that a hard core with no close pair weighs 0 * log(gamma) = 0, not NaN. */
const LOG_ZERO = -1e12;

export function logPenalty(gamma: number): number {
  return Math.max(Math.log(gamma), LOG_ZERO);
}

/**
 * The locally scaled Strauss process on a window with a free boundary (Didden's thesis, eq. 4.6). Its density is
 * proportional to the product of beta c(u)^-2 over the points, times gamma to the number of close pairs.
 */
export class StraussModel implements StraussParameters {
  readonly beta: number;
  readonly gamma: number;
  readonly radius: number;
  /** The mean count without repulsion. Normalising c makes it the same for every scaling. */
  readonly poissonMean: number;
  private readonly bracket: Bracket = { near: NaN, far: NaN };

  constructor(
    readonly window: Window,
    readonly scaling: Scaling,
    { beta, gamma, radius }: StraussParameters,
  ) {
    this.beta = beta;
    this.gamma = gamma;
    this.radius = radius;
    this.poissonMean = beta * window.area;
  }

  static at(theta: Theta, family: ScalingFamily, window: Window): StraussModel {
    return new StraussModel(window, createScaling(family, window, etaOf(theta)), theta);
  }

  /** beta pi R^2 (1 - gamma), which governs the cost of perfect simulation. */
  get crowding(): number {
    return this.beta * Math.PI * this.radius ** 2 * (1 - this.gamma);
  }

  /** Roughly the mean area of the window that is close to one of its points. */
  interactionArea(): number {
    return interactionArea(this.radius, this.window.area, perimeterOf(this.window));
  }

  approximateCount(): number {
    return this.window.area * approximateIntensity(this.beta, this.gamma, this.interactionArea());
  }

  /** Whether a point may lie at (x, y). */
  admits(x: number, y: number): boolean {
    return this.window.contains(x, y);
  }

  /** In a model that is conditional on some points, how many of those are close to (x, y). */
  heldNeighbours(_x: number, _y: number): number {
    return 0;
  }

  /** Points that never move can block a birth for good. Returns whether one at (x, y) gets past them. */
  escapesHeld(x: number, y: number, rng: Rng): boolean {
    const held = this.heldNeighbours(x, y);
    return held === 0 || rng.uniform() < this.gamma ** held;
  }

  /** How far most searches for neighbours reach, as most points lie where the scale is smallest. */
  get typicalReach(): number {
    return this.radius * Math.sqrt(this.scaling.minScale);
  }

  /** Empties `grid` and lays it out for about `count` points of this model. */
  layOut(grid: PointGrid, count: number): void {
    grid.reset(this.window.bounds, this.typicalReach, count);
  }

  /** Puts the slots of the points close to (x, y) in `grid.found`, and returns how many there are. */
  neighbours(grid: PointGrid, x: number, y: number, except = -1): number {
    const candidates = grid.search(x, y, this.aimAt(x, y), except);
    if (this.bracket.near >= this.bracket.far) return candidates;
    let count = 0;
    for (let i = 0; i < candidates; i++) if (this.isClose(grid, i, x, y)) grid.found[count++] = grid.found[i];
    return count;
  }

  /** Readies `countClose` for (x, y), and returns how far a search from there must reach. */
  aimAt(x: number, y: number): number {
    this.scaling.bracket(x, y, this.radius, this.bracket);
    return this.bracket.far;
  }

  /** Whether (u, v) is close to (x, y), which was the last point aimed at. */
  reaches(x: number, y: number, u: number, v: number): boolean {
    const { near, far } = this.bracket;
    const squared = (u - x) * (u - x) + (v - y) * (v - y);
    return (
      squared <= near * near ||
      (squared <= far * far && this.scaling.scaledDistance(x, y, u, v) <= this.radius)
    );
  }

  /** How many of the `candidates` that the grid last found are close to (x, y). It leaves them for another model. */
  countClose(grid: PointGrid, candidates: number, x: number, y: number): number {
    let count = 0;
    for (let i = 0; i < candidates; i++) count += +this.isClose(grid, i, x, y);
    return count;
  }

  closePairs({ x, y }: Points, grid = new PointGrid()): number {
    this.layOut(grid, x.length);
    let pairs = 0;
    for (let i = 0; i < x.length; i++) {
      pairs += this.neighbours(grid, x[i], y[i]);
      grid.add(x[i], y[i]);
    }
    return pairs;
  }

  private isClose(grid: PointGrid, candidate: number, x: number, y: number): boolean {
    const { near, far } = this.bracket;
    const squared = grid.foundSquared[candidate];
    if (squared <= near * near) return true;
    const slot = grid.found[candidate];
    return (
      squared <= far * far && this.scaling.scaledDistance(x, y, grid.x[slot], grid.y[slot]) <= this.radius
    );
  }
}
