import { PointIndex } from '../geometry/point-index.ts';
import { norm, type Points } from '../geometry/points.ts';
import { assign, UNASSIGNED, type Choices } from './assignment.ts';

export interface SetDistance {
  readonly ospa: number;
  /** With alpha = 2, so that its power is `localisation` plus half the cutoff's power for each point left over. */
  readonly gospa: number;
  /** The sum of the paired distances' powers. */
  readonly localisation: number;
  readonly missed: number;
  readonly spurious: number;
}

/** How far estimated points are from the true ones. Points pair up within `cutoff`, and distances take the power `order`. */
export function setDistance(truth: Points, estimate: Points, cutoff: number, order: number): SetDistance {
  const index = new PointIndex(estimate);
  const costOf = (i: number, j: number): number =>
    (norm(estimate.x[j] - truth.x[i], estimate.y[j] - truth.y[i]) / cutoff) ** order;
  const rows = Array.from(truth.x, (x, i): Choices => {
    const near: number[] = [];
    index.forEachWithin(x, truth.y[i], cutoff, (j) => near.push(j));
    return near.map((column) => ({ column, cost: costOf(i, column) }));
  });
  let [paired, cost] = [0, 0];
  assign(rows, estimate.x.length, 1).forEach((j, i) => {
    if (j === UNASSIGNED) return;
    paired++;
    cost += costOf(i, j);
  });
  const [missed, spurious] = [truth.x.length - paired, estimate.x.length - paired];
  const leftOver = Math.max(missed, spurious);
  return {
    ospa: cutoff * ((cost + leftOver) / Math.max(1, paired + leftOver)) ** (1 / order),
    gospa: cutoff * (cost + (missed + spurious) / 2) ** (1 / order),
    localisation: cost * cutoff ** order,
    missed,
    spurious,
  };
}
