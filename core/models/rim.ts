import { Disc } from '../geometry/disc.ts';
import { PointGrid } from '../geometry/point-grid.ts';
import { toPoints, type Points } from '../geometry/points.ts';
import { sum } from '../numeric/arrays.ts';
import { NoScaling } from './scaling/none.ts';
import type { Scaling } from './scaling/scaling.ts';
import { StepScaling } from './scaling/step.ts';
import { StraussModel } from './strauss.ts';

export function splitAt({ x, y }: Points, core: Disc): { inner: Points; outer: Points } {
  const side = (inside: boolean): Points => {
    const kept = [...x.keys()].filter((i) => core.contains(x[i], y[i]) === inside);
    return toPoints(
      kept.map((i) => x[i]),
      kept.map((i) => y[i]),
    );
  };
  return { inner: side(true), outer: side(false) };
}

/**
 * The two stages of Didden's thesis, eq. 5.6 and 5.7, for a step scaling with one ring whose core lies within the
 * window: the inner points as a homogeneous Strauss process, and the outer ones given those.
 */
export function coreAndRim(
  model: StraussModel,
  observed: Points,
): { model: StraussModel; observed: Points }[] {
  const { scaling, window, beta, gamma, radius } = model;
  if (!(scaling instanceof StepScaling)) throw new Error('two stages need a step scaling');
  const core = new Disc(window.centroid.x, window.centroid.y, scaling.radii[0]);
  const { inner, outer } = splitAt(observed, core);
  const [alpha] = scaling.scales;
  const inCore = { beta: beta / alpha ** 2, gamma, radius: radius * alpha };
  return [
    { model: new StraussModel(core, new NoScaling(core), inCore), observed: inner },
    { model: new RimModel(model, scaling, inner), observed: outer },
  ];
}

/** The points of the ring, which those of the core repel but cannot move. */
export class RimModel extends StraussModel {
  override readonly poissonMean: number;
  private readonly held = new PointGrid();

  constructor(
    whole: StraussModel,
    readonly step: StepScaling,
    readonly inner: Points,
  ) {
    super(whole.window, confinedToRing(step), whole);
    this.poissonMean = whole.poissonMean * step.shares[1];
    this.layOut(this.held, inner.x.length);
    this.held.addAll(inner);
  }

  override admits(x: number, y: number): boolean {
    return this.step.zoneAt(x, y) > 0 && super.admits(x, y);
  }

  override heldNeighbours(x: number, y: number): number {
    return this.neighbours(this.held, x, y);
  }

  override closePairs(points: Points): number {
    return super.closePairs(points) + sum(points.x.map((x, i) => this.heldNeighbours(x, points.y[i])));
  }
}

function confinedToRing(step: StepScaling): Scaling {
  return {
    minScale: step.minScale,
    maxScale: step.maxScale,
    logScale: step.logScale.bind(step),
    scaledDistance: step.scaledDistance.bind(step),
    bracket: step.bracket.bind(step),
    leastScaleNear: step.leastScaleNear.bind(step),
    samplePoint: (rng, out) => step.sampleZone(1, rng, out),
  };
}
