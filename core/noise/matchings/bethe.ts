import { groupedBy } from './candidates.ts';
import type { Sum } from './summation.ts';
import type { End } from './sweep-order.ts';

/** Reached only without ghosts or without misses, when messages tend to 0 and the sum creeps down from above. */
const MAX_ROUNDS = 250;
/** On a message's relative change. The sum's own error is about the square of this. */
const TOLERANCE = 1e-7;

/**
 * The Bethe approximation to the sum over a crowded cluster's matchings, by belief propagation (Williams and Lau
 * 2014). It is exact where the pairs form no loop, and otherwise too small.
 */
export class Bethe {
  /** How far the last sum moved in the second half of its rounds; 0 if it settled in the first. */
  creep = 0;
  private readonly nodes: number[] = [];
  /** Each pair has a half at either end. A node's halves are consecutive, from `firstHalf`. */
  private readonly firstHalf = [0];
  private readonly pairOf: number[] = [];
  private readonly opposite: Int32Array;
  /** The probability that the half's node would be free, were its pair not there. Each sum starts from the last. */
  private readonly free: Float64Array;

  constructor(pairs: readonly number[], ends: readonly [End, End]) {
    this.opposite = new Int32Array(2 * pairs.length);
    this.free = new Float64Array(2 * pairs.length).fill(1);
    const halves = new Map<number, number>();
    for (const [node, own] of ends.flatMap((end) => [...groupedBy(pairs, end)])) {
      for (const pair of own) {
        const half = this.pairOf.push(pair) - 1;
        const other = halves.get(pair) ?? half;
        halves.set(pair, half);
        this.opposite[half] = other;
        this.opposite[other] = half;
      }
      this.nodes.push(node);
      this.firstHalf.push(this.pairOf.length);
    }
  }

  /** Fills in the probabilities of its own nodes and pairs, and returns its part of the log gain. */
  sum(logOdds: Float64Array, shares: Omit<Sum, 'logGain'>): number {
    const odds = Float64Array.from(this.pairOf, (pair) => Math.exp(logOdds[pair]));
    const settled = this.settle(odds);
    const midway = this.weigh(odds, shares);
    if (!settled) this.settle(odds);
    const logGain = settled ? midway : this.weigh(odds, shares);
    this.creep = Math.abs(logGain - midway);
    return logGain;
  }

  private weigh(odds: Float64Array, { single, paired }: Omit<Sum, 'logGain'>): number {
    const { nodes, firstHalf, pairOf, opposite, free } = this;
    // Nodes and pairs must be weighed by the same messages, for only then do the messages' errors cancel.
    let logGain = 0;
    nodes.forEach((node, k) => {
      let total = 1;
      for (let half = firstHalf[k]; half < firstHalf[k + 1]; half++)
        total += odds[half] * free[opposite[half]];
      single[node] = 1 / total;
      logGain += Math.log(total);
    });
    for (let half = 0; half < odds.length / 2; half++) {
      const pairOdds = odds[half] * free[half] * free[opposite[half]];
      paired[pairOf[half]] = pairOdds / (1 + pairOdds);
      logGain -= Math.log1p(pairOdds);
    }
    return logGain;
  }

  /** Whether the messages stopped changing. */
  private settle(odds: Float64Array): boolean {
    const { nodes, firstHalf, opposite, free } = this;
    const before = new Float64Array(odds.length);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      let change = 0;
      for (let k = 0; k < nodes.length; k++) {
        const first = firstHalf[k];
        const end = firstHalf[k + 1];
        // Sums from each side leave one half out without subtracting it, which would lose every digit.
        for (let half = first, total = 1; half < end; half++) {
          before[half] = total;
          total += odds[half] * free[opposite[half]];
        }
        for (let half = end - 1, after = 0; half >= first; half--) {
          const others = before[half] + after;
          const shift = Math.abs(others * free[half] - 1);
          if (shift > change) change = shift;
          free[half] = 1 / others;
          after += odds[half] * free[opposite[half]];
        }
      }
      if (change <= TOLERANCE) return true;
    }
    return false;
  }
}
