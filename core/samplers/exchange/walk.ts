import { shifted } from '../../models/links.ts';
import { allows } from '../../models/priors.ts';
import { clamp } from '../../numeric/special.ts';
import type { Rng } from '../../random/rng.ts';
import { BETA, ETA, GAMMA, RADIUS, type Axis } from './axes.ts';
import { Darts } from './darts.ts';
import { shapeOf, type Geometry, type Likelihood, type Position } from './likelihood.ts';

/** The share of steps sized by the measured spread. The rest try every size up to the prior's width. */
const LOCAL_SHARE = 0.7;
const ANCHORED_SHARE = 0.75;
/** The share of steps in beta and gamma that a normal prior sizes, rather than the data. */
const PRIOR_SHARE = 0.25;

/** The share of steps that are darts, where there are landmarks. */
const DART_SHARE = 0.1;

type Move<P> = (position: P, rng: Rng, heat: number) => P | undefined;

/** What earlier walks have found of the posterior, along the axes of the radius and of eta. */
export interface Knowledge {
  /** Standard deviations, on the axes' scales. */
  readonly spreads?: readonly number[];
  readonly landmarks?: readonly (readonly number[])[];
}

/**
 * Metropolis steps on a cheap likelihood. Each picks its move at random, so any number of them is reversible.
 *
 * A move is a dart or a symmetric step, followed by a shear, which keeps volume. A change of geometry carries gamma and
 * beta along by as much as their typical values change, so the walk can leap between distant values of R.
 */
export class Walk<P extends Position<P>> {
  private readonly moves: Move<P>[] = [];
  private readonly spreads: readonly number[];
  private readonly darts: Darts;

  constructor(
    private readonly likelihood: Likelihood<P>,
    readonly axes: readonly Axis[],
    { spreads = [], landmarks = [] }: Knowledge = {},
  ) {
    this.spreads = spreads;
    this.darts = new Darts(axes.slice(RADIUS), landmarks);
    const isFree = (axis: number): boolean => axes[axis].sd > 0;
    if (isFree(BETA)) this.moves.push((position, rng, heat) => this.moveBeta(position, rng, heat));
    if (isFree(GAMMA)) this.moves.push((position, rng, heat) => this.moveGamma(position, rng, heat));
    if (isFree(RADIUS)) this.moves.push((position, rng) => this.moveRadius(position, rng));
    for (let first = ETA; first < axes.length; first += 2) {
      for (const moved of [[first], [first + 1], [first, first + 1]]) {
        if (moved.every(isFree)) this.moves.push((position, rng) => this.moveScaling(position, moved, rng));
      }
    }
  }

  /** Takes `rounds` steps for each kind of move, on the likelihood raised to the power 1 / `heat`. */
  run(start: P, rounds: number, rng: Rng, heat = 1): P {
    const { darts, moves } = this;
    let position = start;
    let height = this.height(start, heat);
    for (let steps = rounds * moves.length; steps > 0; steps--) {
      const isDart = darts.canAim && rng.uniform() < DART_SHARE;
      const next = isDart ? this.dart(position, rng) : moves[rng.index(moves.length)](position, rng, heat);
      if (!next) continue;
      const nextHeight = this.height(next, heat);
      const bias = isDart ? darts.logDensity(shapeOf(next)) - darts.logDensity(shapeOf(position)) : 0;
      if (rng.accepts(nextHeight - height - bias)) [position, height] = [next, nextHeight];
    }
    return position;
  }

  /** The log of the posterior density, up to a constant, on the scales that the walk steps on. */
  height(position: P, heat = 1): number {
    return this.logPrior(position) + position.logLikelihood / heat;
  }

  logPrior({ beta, gamma, geometry: { radius, warp } }: P): number {
    const { axes } = this;
    let total = axes[BETA].logDensity(beta) + axes[GAMMA].logDensity(gamma) + axes[RADIUS].logDensity(radius);
    for (let i = 0; i < warp.eta.length; i++) total += axes[ETA + i].logDensity(warp.eta[i]);
    return total;
  }

  /** Roughly the gamma that explains the close pairs seen. */
  typicalGamma(geometry: Geometry<P>): number {
    const { lower, upper } = this.axes[GAMMA];
    let gamma = 1;
    for (let pass = 0; pass < 3; pass++) {
      gamma = clamp(
        (geometry.closePairs + 1) / (geometry.possiblePairs(gamma) + 2),
        lower,
        Math.min(1, upper),
      );
    }
    return gamma;
  }

  typicalBeta(geometry: Geometry<P>, gamma: number): number {
    return clamp(Math.exp(geometry.typicalLogBeta(gamma)), this.axes[BETA].lower, this.axes[BETA].upper);
  }

  private moveBeta({ geometry, beta, gamma }: P, rng: Rng, heat: number): P | undefined {
    const next = stepRate(this.axes[BETA], beta, this.likelihood.pointCount / heat, rng);
    return allows(this.axes[BETA], next) ? geometry.withRates(next, gamma) : undefined;
  }

  private moveGamma(position: P, rng: Rng, heat: number): P | undefined {
    const { geometry, gamma } = position;
    return this.carryBeta(
      position,
      geometry,
      stepRate(this.axes[GAMMA], gamma, geometry.closePairs / heat, rng),
    );
  }

  private moveRadius(position: P, rng: Rng): P | undefined {
    const { warp, radius } = position.geometry;
    const next = this.stepGeometry(RADIUS, radius, rng.uniform(), rng);
    return allows(this.axes[RADIUS], next) ? this.carryGamma(position, warp.withRadius(next)) : undefined;
  }

  private moveScaling(position: P, moved: readonly number[], rng: Rng): P | undefined {
    const { axes, likelihood } = this;
    const before = position.geometry.warp;
    const size = rng.uniform();
    const eta = [...before.eta];
    for (const axis of moved) {
      eta[axis - ETA] = this.stepGeometry(axis, eta[axis - ETA], size, rng);
      if (!allows(axes[axis], eta[axis - ETA])) return undefined;
    }
    const warp = likelihood.warp(eta);
    if (!warp) return undefined;

    // The data pin down the local range R c(u) far more tightly than R, so hold it still at one observed point.
    let { radius } = position.geometry;
    if (axes[RADIUS].sd > 0 && likelihood.pointCount > 0 && rng.uniform() < ANCHORED_SHARE) {
      const anchor = rng.index(likelihood.pointCount);
      radius *= Math.exp(before.logScaleAt(anchor) - warp.logScaleAt(anchor));
    }
    return allows(axes[RADIUS], radius) ? this.carryGamma(position, warp.withRadius(radius)) : undefined;
  }

  private dart(position: P, rng: Rng): P | undefined {
    const landed = this.darts.throwFrom(shapeOf(position), rng);
    if (!landed.every((value, i) => allows(this.axes[RADIUS + i], value))) return undefined;
    const warp = this.likelihood.warp(landed.slice(1));
    return warp && this.carryGamma(position, warp.withRadius(landed[0]));
  }

  private carryGamma(position: P, geometry: Geometry<P>): P | undefined {
    const axis = this.axes[GAMMA];
    const before = position.geometry;
    if (axis.sd === 0) return this.carryBeta(position, geometry, position.gamma);
    const change = Math.log(this.typicalGamma(geometry) / this.typicalGamma(before));
    const share = give(axis, 1 + (before.closePairs + geometry.closePairs) / 2);
    return this.carryBeta(position, geometry, shifted(axis.link, position.gamma, share * change));
  }

  private carryBeta(position: P, geometry: Geometry<P>, gamma: number): P | undefined {
    const axis = this.axes[BETA];
    if (!allows(this.axes[GAMMA], gamma)) return undefined;
    if (axis.sd === 0) return geometry.withRates(position.beta, gamma);
    const change = this.typicalBeta(geometry, gamma) / this.typicalBeta(position.geometry, position.gamma);
    const beta = position.beta * change ** give(axis, 1 + this.likelihood.pointCount);
    return allows(axis, beta) ? geometry.withRates(beta, gamma) : undefined;
  }

  /** A symmetric step, whose scale `size` (from 0 to 1) picks from a logarithmic range. */
  private stepGeometry(axis: number, value: number, size: number, rng: Rng): number {
    const { link, lower, upper, circular, widest, fineness } = this.axes[axis];
    const spread = this.spreads.at(axis - RADIUS) ?? 0;
    const isLocal = spread > 0 && rng.uniform() < LOCAL_SHARE;
    const next = shifted(
      link,
      value,
      rng.normal() * (isLocal ? 3 * spread * 20 ** -size : widest * fineness ** -size),
    );
    return circular ? next - (upper - lower) * Math.floor((next - lower) / (upper - lower)) : next;
  }
}

/** A step in a rate that is estimated from `count` events. */
function stepRate({ link, sd }: Axis, value: number, count: number, rng: Rng): number {
  const scale = sd < Infinity && rng.uniform() < PRIOR_SHARE ? sd : 1 / Math.sqrt(count + 1 + sd ** -2);
  return shifted(link, value, rng.between(0.5, 4) * scale * rng.normal());
}

/** How far a rate follows `count` events rather than its prior, from 0 to 1. */
function give({ sd }: Axis, count: number): number {
  return 1 / (1 + 1 / (count * sd * sd));
}
