import { quadratureOf } from '../../estimation/quadrature.ts';
import { PointIndex } from '../../geometry/point-index.ts';
import { norm } from '../../geometry/points.ts';
import { NoScaling } from '../../models/scaling/none.ts';
import { countAtMost } from '../../numeric/arrays.ts';
import type { Noise } from '../model.ts';
import { ghostField } from '../rates.ts';
import type { Training } from '../training.ts';

const LEAST_NODES = 4096;
const NODES_PER_POINT = 8;
/** With fewer, a point's own presence changes too much of the plot's empty space. */
const LEAST_POINTS = 20;

export interface GhostSpacing {
  /** The mean, over the ghosts, of the share of the window that is nearer to an observed point than they are to another. */
  readonly meanRank: number;
  /** About how many standard errors that is above a half, which is what independent ghosts give. */
  readonly score: number;
}

/** Checks that ghosts fall without regard to the other points. `ghostChances` are for the pooled observed points. */
export function ghostSpacing(
  { plots, observed }: Training,
  noise: Noise,
  ghostChances: Float64Array,
): GhostSpacing {
  let [ghosts, excess, variance] = [0, 0, 0];
  plots.forEach(({ observed: { x, y }, window }, plot) => {
    if (x.length < LEAST_POINTS) return;
    const index = new PointIndex({ x, y });
    const distanceFrom = (u: number, v: number, except?: number): number => {
      const j = index.nearest(u, v, except);
      return norm(x[j] - u, y[j] - v);
    };
    const nodes = quadratureOf(
      window,
      new NoScaling(window),
      Math.max(LEAST_NODES, NODES_PER_POINT * x.length),
    );
    const rateAt = ghostField({ ...noise, lambda: 1 });
    const spaces = nodes.weights
      .map((area, k) => ({
        distance: distanceFrom(nodes.x[k], nodes.y[k]),
        mass: area * rateAt(nodes.x[k], nodes.y[k]),
      }))
      .sort((a, b) => a.distance - b.distance);
    const distances = Float64Array.from(spaces, ({ distance }) => distance);
    const below = [0];
    for (const { mass } of spaces) below.push(below[below.length - 1] + mass);

    for (let j = 0; j < x.length; j++) {
      const chance = ghostChances[observed.starts[plot] + j];
      const rank = below[countAtMost(distances, distanceFrom(x[j], y[j], j))] / below[spaces.length];
      ghosts += chance;
      excess += chance * (rank - 0.5);
      // Two ghosts that are each other's nearest share a rank, so the variance may be up to twice the uniform's.
      variance += (chance * (1 + ghostChances[observed.starts[plot] + index.nearest(x[j], y[j], j)])) / 12;
    }
  });
  return { meanRank: 0.5 + excess / ghosts, score: excess / Math.sqrt(variance) };
}
