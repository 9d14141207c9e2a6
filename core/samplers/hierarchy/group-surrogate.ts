import { shifted, type Link } from '../../models/links.ts';
import { ringsAreInOrder } from '../../models/scaling/step.ts';
import { sum } from '../../numeric/arrays.ts';
import { BETA, ETA, GAMMA, RADIUS } from '../exchange/axes.ts';
import type { Geometry, Likelihood, Position, Warp } from '../exchange/likelihood.ts';
import type { Surrogate, SurrogatePosition } from '../exchange/surrogate.ts';

export interface GroupPosition extends Position<GroupPosition> {
  readonly individuals: readonly SurrogatePosition[];
}

/** The likelihood of a group's centre, when each individual keeps its offsets from it and so moves with it. */
export class GroupSurrogate implements Likelihood<GroupPosition> {
  readonly pointCount: number;

  /** `offsets` are by individual, then by parameter, on the scales of `links`. */
  constructor(
    private readonly surrogates: readonly Surrogate[],
    private readonly links: readonly Link[],
    private readonly offsets: readonly (readonly number[])[],
  ) {
    this.pointCount = sum(surrogates.map(({ pointCount }) => pointCount));
  }

  warp(eta: readonly number[]): Warp<GroupPosition> | undefined {
    if (!ringsAreInOrder(eta)) return undefined;
    const parts: Warp<SurrogatePosition>[] = [];
    for (const [i, surrogate] of this.surrogates.entries()) {
      const part = surrogate.warp(eta.map((value, k) => this.valueFor(i, ETA + k, value)));
      if (!part) return undefined;
      parts.push(part);
    }
    const warp: Warp<GroupPosition> = {
      eta,
      logScaleAt: (index) => {
        let i = 0;
        while (index >= this.surrogates[i].pointCount) index -= this.surrogates[i++].pointCount;
        return parts[i].logScaleAt(index);
      },
      withRadius: (radius) =>
        this.geometry(
          warp,
          radius,
          parts.map((part, i) => part.withRadius(this.valueFor(i, RADIUS, radius))),
        ),
    };
    return warp;
  }

  private geometry(
    warp: Warp<GroupPosition>,
    radius: number,
    parts: readonly Geometry<SurrogatePosition>[],
  ): Geometry<GroupPosition> {
    const { surrogates, pointCount } = this;
    // These two only steer steps, for which the centre's gamma is near enough to each individual's.
    const geometry: Geometry<GroupPosition> = {
      warp,
      radius,
      closePairs: sum(parts.map(({ closePairs }) => closePairs)),
      possiblePairs: (gamma) => sum(parts.map((part) => part.possiblePairs(gamma))),
      typicalLogBeta: (gamma) =>
        sum(parts.map((part, i) => surrogates[i].pointCount * part.typicalLogBeta(gamma))) /
        Math.max(1, pointCount),
      withRates: (beta, gamma) => {
        const individuals = parts.map((part, i) =>
          part.withRates(this.valueFor(i, BETA, beta), this.valueFor(i, GAMMA, gamma)),
        );
        const logLikelihood = sum(individuals.map((individual) => individual.logLikelihood));
        return { beta, gamma, geometry, individuals, logLikelihood };
      },
    };
    return geometry;
  }

  private valueFor(individual: number, parameter: number, centre: number): number {
    return shifted(this.links[parameter], centre, this.offsets[individual][parameter]);
  }
}
