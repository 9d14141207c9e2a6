import type { PointGrid } from '../../geometry/point-grid.ts';

export const PRIOR_PROCESSES = ['poisson', 'strauss', 'logistic'] as const;
export type PriorProcess = (typeof PRIOR_PROCESSES)[number];

/** Nearer to a half, the logistic function is so flat that every point would interact with every other. */
export const MAX_LOGISTIC_GAMMA = 0.25;
/** The logistic function is taken as 1 from where it is this close. */
const LOGISTIC_CUT = 1e-3;
const POWERS = 16;

/** `gamma` is the pair interaction at distance 0. `radius` is where it jumps to 1 (Strauss) or passes a half (logistic). */
export interface InteractionParameters {
  readonly gamma: number;
  readonly radius: number;
}

/** The pair interaction H of a Gibbs prior (Lund, Penttinen and Rudemo 1999, section 3). */
export class Interaction implements InteractionParameters {
  readonly gamma: number;
  readonly radius: number;
  /** Beyond it, H is 1. */
  readonly reach: number;
  /** Infinite for a step. */
  private readonly steepness: number;
  /** Of gamma. A loop of unpredictable length would cost more than the search. */
  private readonly powers: Float64Array;

  constructor(
    readonly process: PriorProcess,
    { gamma, radius }: InteractionParameters,
  ) {
    this.gamma = gamma;
    this.radius = radius;
    this.steepness = process === 'logistic' ? Math.log(1 / gamma - 1) / radius : Infinity;
    this.powers = new Float64Array(POWERS).map((_, count) => gamma ** count);
    const repels = process !== 'poisson' && gamma < 1;
    this.reach = repels ? radius + Math.log(1 / LOGISTIC_CUT) / this.steepness : 0;
  }

  at(distance: number): number {
    if (distance > this.reach || this.reach === 0) return 1;
    return this.steepness === Infinity
      ? this.gamma
      : 1 / (1 + Math.exp(this.steepness * (this.radius - distance)));
  }

  /** The product of H between (x, y) and every point of the grid but the slot `except`. */
  productAt(grid: PointGrid, x: number, y: number, except: number): number {
    if (this.reach === 0) return 1;
    const count = grid.search(x, y, this.reach, except);
    if (this.steepness === Infinity) return count < POWERS ? this.powers[count] : this.gamma ** count;
    let product = 1;
    const { steepness, radius } = this;
    for (let k = 0; k < count; k++)
      product *= 1 + Math.exp(steepness * (radius - Math.sqrt(grid.foundSquared[k])));
    return 1 / product;
  }
}

export const NO_INTERACTION = new Interaction('poisson', { gamma: 1, radius: 0 });
