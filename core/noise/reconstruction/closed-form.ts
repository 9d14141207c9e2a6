import { quadratureOf } from '../../estimation/quadrature.ts';
import { isNearEdge } from '../../geometry/nearest-edge.ts';
import { toPoints, type Point } from '../../geometry/points.ts';
import { NoScaling } from '../../models/scaling/none.ts';
import { sum } from '../../numeric/arrays.ts';
import { CountDistribution } from '../../numeric/count-distribution.ts';
import type { Rng } from '../../random/rng.ts';
import { independentPoints } from '../../samplers/poisson.ts';
import { UNMATCHED } from '../factors.ts';
import type { Detector, Latent } from './detector.ts';
import { unknownIntensity, type IntensityNode } from './unknown-intensity.ts';

const WINDOW_NODES = 2 ** 17;
/** For the integral about an observed point: where the boundary cuts it, and elsewhere. */
const [EDGE_NODES, INNER_NODES] = [4181, 89];
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));

export type Deposit = (x: number, y: number, mass: number) => void;

/**
 * The posterior under a Poisson prior (Caron, Del Moral, Doucet and Pace 2011, Proposition 2.1): each observed point is
 * real or not, independently, and the unseen points are a Poisson process. Without an intensity, every count is equally
 * probable beforehand, and the posterior is a mixture of those.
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
    this.forEachUnseen((_x, _y, mass) => (unseenArea += mass));
    this.seenArea = area - unseenArea;
    this.breakEven = detector.ghostRates.map((rate, j) => rate / this.detectionAround(j));

    const nodes: IntensityNode[] =
      intensity === undefined ? unknownIntensity(this.breakEven, this.seenArea) : [{ intensity, weight: 1 }];
    const mean = (this.meanIntensity = sum(nodes.map((node) => node.weight * node.intensity)));
    this.matchProbability = this.breakEven.map((even) =>
      nodes.reduce((total, node) => total + node.weight * realAt(node.intensity, even), 0),
    );

    // Any other prior on the count reweights the posterior at one intensity.
    const matched = CountDistribution.ofTrials(this.breakEven.map((even) => realAt(mean, even)));
    const count = matched.plus(CountDistribution.poisson(mean * unseenArea));
    const flattened = (counts: CountDistribution, over: number): CountDistribution =>
      intensity === undefined ? counts.reweighted((k) => Math.log((k + 1) / (mean * over))) : counts;
    this.matched = flattened(matched, this.seenArea);
    this.count = flattened(count, area);
  }

  /** Hands out the posterior intensity (Corollary 2.1) as point masses. */
  depositIntensity(matched: Deposit, missed: Deposit): void {
    this.forEachUnseen((x, y, mass) => missed(x, y, this.meanIntensity * mass));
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
      for (;;) {
        displacement.draw(rng, move);
        const [x, y] = [observed.x[j] - move.x, observed.y[j] - move.y];
        if (window.contains(x, y) && (!detector.varies || rng.uniform() < detector.detection(x, y)))
          return keep(x, y, j);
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

  /** That integral's terms, on a sunflower lattice of equal probabilities. */
  private forEachSource(j: number, visit: Deposit): void {
    const { detector } = this;
    const { observed, displacement } = detector;
    const count = this.isCut(j) ? EDGE_NODES : INNER_NODES;
    const move: Point = { x: NaN, y: NaN };
    for (let k = 0; k < count; k++) {
      const radius = Math.sqrt(-2 * Math.log((k + 0.5) / count));
      displacement.fromStandard(
        radius * Math.cos(k * GOLDEN_ANGLE),
        radius * Math.sin(k * GOLDEN_ANGLE),
        move,
      );
      const [x, y] = [observed.x[j] - move.x, observed.y[j] - move.y];
      if (observed.window.contains(x, y)) visit(x, y, detector.detection(x, y) / count);
    }
  }

  private isCut(j: number): boolean {
    const { observed, displacement } = this.detector;
    return isNearEdge(observed.window, observed.x[j], observed.y[j], displacement.reach(4.5));
  }

  private forEachUnseen(visit: Deposit): void {
    const { window } = this.detector.observed;
    const { x, y, weights } = quadratureOf(window, new NoScaling(window), WINDOW_NODES);
    weights.forEach((weight, k) => visit(x[k], y[k], weight * this.detector.missing(x[k], y[k])));
  }
}

function realAt(intensity: number, breakEven: number): number {
  return intensity / (intensity + breakEven);
}
