import type { Displacement } from '../displacement.ts';
import type { Training } from '../training.ts';
import type { Pairs } from './summation.ts';

/** Pairs that could be matched, in order of their observed point. */
export interface Candidates extends Pairs {
  /** Each pair's squared Mahalanobis distance. */
  readonly squared: readonly number[];
}

/** Visits the true points within `gate` standard deviations of where observed point j should have come from. */
export function forEachInGate(
  { truth, observed }: Training,
  displacement: Displacement,
  gate: number,
  j: number,
  visit: (i: number, squared: number) => void,
): void {
  const [x, y] = [observed.x[j], observed.y[j]];
  truth.index().forEachWithin(x - displacement.mu1, y - displacement.mu2, gate * displacement.widest, (i) => {
    const squared = displacement.squaredDistance(x - truth.x[i], y - truth.y[i]);
    if (squared <= gate * gate && truth.plot[i] === observed.plot[j]) visit(i, squared);
  });
}

export function candidatesWithin(training: Training, displacement: Displacement, gate: number): Candidates {
  const [truth, observed, squared]: number[][] = [[], [], []];
  for (let j = 0; j < training.observed.count; j++) {
    forEachInGate(training, displacement, gate, j, (i, distance) => {
      truth.push(i);
      observed.push(j);
      squared.push(distance);
    });
  }
  return { truth, observed, squared };
}

/** Splits some of the pairs into sets that share no point. The likelihood is a product over such clusters. */
export function clustersOf({ truth, observed }: Pairs, chosen: readonly number[]): number[][] {
  // Union-find over the observed points, which a true point joins through the first that it met.
  const [parents, firstMet] = [new Map<number, number>(), new Map<number, number>()];
  const rootOf = (j: number): number => {
    let root = j;
    for (let up = parents.get(root); up !== undefined; up = parents.get(root)) root = up;
    for (let at = j; at !== root;) {
      const up = parents.get(at) ?? root;
      parents.set(at, root);
      at = up;
    }
    return root;
  };
  for (const e of chosen) {
    const met = firstMet.get(truth[e]) ?? observed[e];
    firstMet.set(truth[e], met);
    const [a, b] = [rootOf(observed[e]), rootOf(met)];
    if (a !== b) parents.set(a, b);
  }
  return [...groupedBy(chosen, (e) => rootOf(observed[e])).values()];
}

export function groupedBy(pairs: readonly number[], keyOf: (pair: number) => number): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  for (const pair of pairs) {
    const key = keyOf(pair);
    const group = groups.get(key);
    if (group) group.push(pair);
    else groups.set(key, [pair]);
  }
  return groups;
}
