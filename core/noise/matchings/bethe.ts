import { groupedBy } from './candidates.ts';
import type { Sum } from './summation.ts';
import type { End } from './sweep-order.ts';

const MAX_ROUNDS = 500;
/** On a message's relative change. The sum's own error is about the square of this. */
const TOLERANCE = 1e-7;

/**
 * The Bethe approximation to the sum over a crowded cluster's matchings, by belief propagation (Williams and Lau
 * 2014). It is exact where the pairs form no loop, and otherwise too small.
 */
export class Bethe {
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
  sum(logOdds: Float64Array, { single, paired }: Omit<Sum, 'logGain'>): number {
    const { nodes, firstHalf, pairOf, opposite, free } = this;
    const odds = Float64Array.from(pairOf, (pair) => Math.exp(logOdds[pair]));
    const before = new Float64Array(odds.length);
    for (let round = 0, change = Infinity; change > TOLERANCE && round < MAX_ROUNDS; round++) {
      change = 0;
      for (let k = 0; k < nodes.length; k++) {
        // Sums from each side leave one half out without subtracting it, which would lose every digit.
        let total = 1;
        for (let half = firstHalf[k]; half < firstHalf[k + 1]; half++) {
          before[half] = total;
          total += odds[half] * free[opposite[half]];
        }
        single[nodes[k]] = 1 / total;
        for (let half = firstHalf[k + 1] - 1, after = 0; half >= firstHalf[k]; half--) {
          const others = before[half] + after;
          change = Math.max(change, Math.abs(others * free[half] - 1));
          free[half] = 1 / others;
          after += odds[half] * free[opposite[half]];
        }
      }
    }

    let logGain = 0;
    for (const node of nodes) logGain -= Math.log(single[node]);
    for (let half = 0; half < odds.length / 2; half++) {
      const pairOdds = odds[half] * free[half] * free[opposite[half]];
      paired[pairOf[half]] = pairOdds / (1 + pairOdds);
      logGain -= Math.log1p(pairOdds);
    }
    return logGain;
  }
}
