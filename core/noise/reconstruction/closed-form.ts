import { InputError } from '../../errors.ts';
import { quadratureOf } from '../../estimation/quadrature.ts';
import { isNearEdge } from '../../geometry/nearest-edge.ts';
import { toPoints, type Point, type Points } from '../../geometry/points.ts';
import { NoScaling } from '../../models/scaling/none.ts';
import { concatenate, sum } from '../../numeric/arrays.ts';
import { CountDistribution } from '../../numeric/count-distribution.ts';
import type { Rng } from '../../random/rng.ts';
import { independentPoints } from '../../samplers/poisson.ts';
import { UNMATCHED } from '../factors.ts';
import type { Detector, Latent } from './detector.ts';
import { unknownIntensity, type IntensityNode } from './unknown-intensity.ts';

const WINDOW_NODES = 2 ** 17;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
/** For the integral about an observed point: where the boundary cuts it, and elsewhere. */
const [EDGE_NODES, INNER_NODES] = [2584, 55].map(normalLattice);
const MAX_COUNT = 2e6;
/** Where a point is all but undetectable, a draw gives its source about this many tries, rather than billions. */
const MAX_TRIES = 1000;

export type Deposit = (x: number, y: number, mass: number) => void;
/** For a node of the window's quadrature, which stands for `area`. */
export type NodeDeposit = (x: number, y: number, mass: number, area: number) => void;

/**
 * The posterior under a Poisson prior (Caron, Del Moral, Doucet and Pace 2011, Proposition 2.1): each observed point is
 * real or not, independently, and the unseen points are a Poisson process. Without an intensity, every count is equally
 * probable beforehand, and the posterior is a mixture of those. Ghosts that gather about true points (nu) are ignored.
 */
export class ClosedForm {
  /** For each observed point, one minus their beta (eq. 2.5). */
  readonly matchProbability: Float64Array;
  readonly matched: CountDistribution;
  readonly count: CountDistribution;
  /** For each observed point, the intensity at which it is as probably a ghost as real. */
  private readonly breakEven: Float64Array;
  private readonly meanIntensity: number;
  /** The integral of the probability of being seen. */
  private readonly seenArea: number;

  constructor(
    private readonly detector: Detector,
    private readonly intensity: number | undefined,
  ) {
    const { area } = detector.observed.window;
    let unseenArea = 0;
    if (!detector.varies && detector.boundary === 'none') unseenArea = area * (1 - detector.noise.p);
    else this.forEachUnseen((_x, _y, mass) => (unseenArea += mass));
    this.seenArea = area - unseenArea;
    this.breakEven = detector.ghostRates.map((rate, j) => rate / this.detectionAround(j));

    const nodes: IntensityNode[] =
      intensity === undefined ? unknownIntensity(this.breakEven, this.seenArea) : [{ intensity, weight: 1 }];
    const mean = (this.meanIntensity = sum(nodes.map((node) => node.weight * node.intensity)));
    if (!(mean * unseenArea <= MAX_COUNT)) {
      throw new InputError(
        `about ${(mean * unseenArea).toPrecision(2)} true points would have gone unseen, which is too many to ` +
          'reconstruct. Check the detection probability and the expected count',
      );
    }
    this.matchProbability = this.breakEven.map((even) =>
      nodes.reduce((total, node) => total + node.weight * realAt(node.intensity, even), 0),
    );

    const matched = CountDistribution.ofTrials(this.breakEven.map((even) => realAt(mean, even)));
    if (intensity === undefined) {
      // Any other prior on the count reweights the posterior at one intensity.
      this.matched = matched.reweighted((k) => Math.log((k + 1) / (mean * this.seenArea)));
      this.count = this.matched.beforeThinning(this.seenArea / area);
    } else {
      this.matched = matched;
      this.count = matched.plus(CountDistribution.poisson(mean * unseenArea));
    }
  }

  /** Hands out the posterior intensity (Corollary 2.1) as point masses. */
  depositIntensity(matched: Deposit, missed: NodeDeposit): void {
    this.forEachUnseen((x, y, mass, area) => missed(x, y, this.meanIntensity * mass, area));
    this.matchProbability.forEach((probability, j) => {
      let total = 0;
      this.forEachSource(j, (_x, _y, mass) => (total += mass));
      if (total > 0) this.forEachSource(j, (x, y, mass) => matched(x, y, (probability * mass) / total));
    });
  }

  /** An exact draw, independent of any other. */
  draw(rng: Rng): Latent {
    const { detector } = this;
    const { observed, displacement } = detector;
    const { window } = observed;
    const intensity = this.intensity ?? this.drawIntensity(rng);
    const [xs, ys, matching]: number[][] = [[], [], []];
    const keep = (x: number, y: number, j: number): void => {
      xs.push(x);
      ys.push(y);
      matching.push(j);
    };
    const move: Point = { x: NaN, y: NaN };
    this.breakEven.forEach((even, j) => {
      if (rng.uniform() >= realAt(intensity, even)) return;
      const ceiling = Math.min(1, (MAX_TRIES * detector.ghostRates[j]) / even);
      for (;;) {
        displacement.draw(rng, move);
        const [x, y] = [observed.x[j] - move.x, observed.y[j] - move.y];
        if (!window.contains(x, y)) continue;
        if (!detector.varies || ceiling * rng.uniform() < detector.detection(x, y)) return keep(x, y, j);
      }
    });
    const { x, y } = independentPoints(new NoScaling(window), rng.poisson(intensity * window.area), rng);
    x.forEach((_, k) => rng.uniform() < detector.missing(x[k], y[k]) && keep(x[k], y[k], UNMATCHED));
    return { ...toPoints(xs, ys), matching: Int32Array.from(matching) };
  }

  /** Given that k points are real, the intensity has a gamma distribution of shape k + 1. */
  private drawIntensity(rng: Rng): number {
    let total = 0;
    for (let k = this.matched.quantile(rng.uniform()); k >= 0; k--) total -= Math.log(rng.uniform());
    return total / this.seenArea;
  }

  /** The integral over the window of p(x) k(y | x), for observed point y. */
  private detectionAround(j: number): number {
    if (!this.detector.varies && !this.isCut(j)) return this.detector.noise.p;
    let total = 0;
    this.forEachSource(j, (_x, _y, mass) => (total += mass));
    return total;
  }

  /** That integral's terms. */
  private forEachSource(j: number, visit: Deposit): void {
    const { detector } = this;
    const { observed, displacement } = detector;
    const nodes = this.isCut(j) ? EDGE_NODES : INNER_NODES;
    const count = nodes.x.length;
    const move: Point = { x: NaN, y: NaN };
    for (let k = 0; k < count; k++) {
      displacement.fromStandard(nodes.x[k], nodes.y[k], move);
      const x = observed.x[j] - move.x;
      const y = observed.y[j] - move.y;
      if (observed.window.contains(x, y)) visit(x, y, detector.detection(x, y) / count);
    }
  }

  private isCut(j: number): boolean {
    const { observed, displacement } = this.detector;
    return isNearEdge(observed.window, observed.x[j], observed.y[j], displacement.reach(4.5));
  }

  private forEachUnseen(visit: NodeDeposit): void {
    const { window } = this.detector.observed;
    const { x, y, weights } = quadratureOf(window, new NoScaling(window), WINDOW_NODES);
    weights.forEach((weight, k) => visit(x[k], y[k], weight * this.detector.missing(x[k], y[k]), weight));
  }
}

/** Nodes that share the standard normal distribution equally: a sunflower lattice, mirrored to make its mean 0. */
function normalLattice(count: number): Points {
  const radii = Float64Array.from({ length: count }, (_, k) => Math.sqrt(-2 * Math.log((k + 0.5) / count)));
  const along = (project: (angle: number) => number): Float64Array =>
    concatenate([1, -1].map((side) => radii.map((radius, k) => side * radius * project(k * GOLDEN_ANGLE))));
  return { x: along(Math.cos), y: along(Math.sin) };
}

function realAt(intensity: number, breakEven: number): number {
  return intensity / (intensity + breakEven);
}
