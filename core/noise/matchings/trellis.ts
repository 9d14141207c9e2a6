import type { Sum } from './summation.ts';
import { sweepOrder, type End, type Visit } from './sweep-order.ts';

/** Open columns are bits of a small integer. */
const MAX_OPEN = 30;
/** The label of an arc that closes a column which a row has taken. */
const NOTHING = 0;

/**
 * Every matching of some clusters, as a path through layers of states. A layer decides one point, and a state is the
 * set of open columns that are taken. The forward-backward recursion then sums over all matchings exactly.
 */
export class Trellis {
  /** Each arc's states, and what it decides: that a node is single (1 + node) or a pair matched (1 + nodes + pair). */
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private readonly label: number[] = [];
  /** Where each layer's arcs and states begin, and where the last one's end. State 0 is the start. */
  private readonly firstArc = [0];
  private readonly firstState = [1];
  /** The nodes and pairs that it holds, and each pair's column. */
  private readonly nodes: number[] = [];
  private readonly pairs: number[] = [];
  private readonly columns: number[] = [];

  constructor(private readonly nodeCount: number) {}

  /** Adds a cluster of pairs, unless that would take more than `budget` arcs. */
  add(cluster: readonly number[], ends: readonly [End, End], budget: number): boolean {
    const [first, second] = ends.map((end) => new Set(cluster.map(end)).size);
    const [rowOf, columnOf] = first >= second ? ends : [ends[1], ends[0]];
    // Many subsets of the open columns cannot occur, so it is worth trying a few more than the budget seems to allow.
    const visits = sweepOrder(cluster, rowOf, columnOf, Math.min(MAX_OPEN, Math.log2(budget) + 2));
    if (!visits) return false;

    const [arcs, layers] = [this.from.length, this.firstArc.length];
    if (!this.addLayers(visits, columnOf, arcs + budget)) {
      this.from.length = this.to.length = this.label.length = arcs;
      this.firstArc.length = this.firstState.length = layers;
      return false;
    }
    for (const { row, closes } of visits) this.nodes.push(row, ...closes);
    for (const pair of cluster) {
      this.pairs.push(pair);
      this.columns.push(columnOf(pair));
    }
    return true;
  }

  /** Fills in the probabilities of its own nodes and pairs, and returns its part of the log gain. */
  sum(logOdds: Float64Array, { single, paired }: Omit<Sum, 'logGain'>): number {
    const { from, to, label, firstArc, firstState, pairs, columns, nodeCount } = this;

    // A path decides each column once, so dividing a column's weights by their greatest only rescales the sum.
    const greatest = new Float64Array(nodeCount);
    pairs.forEach((pair, k) => (greatest[columns[k]] = Math.max(greatest[columns[k]], logOdds[pair])));
    const weights = new Float64Array(nodeCount + logOdds.length + 1).fill(1);
    let logGain = 0;
    for (let node = 0; node < nodeCount; node++) {
      logGain += greatest[node];
      if (greatest[node] > 0) weights[node + 1] = Math.exp(-greatest[node]);
    }
    pairs.forEach(
      (pair, k) => (weights[nodeCount + pair + 1] = Math.exp(logOdds[pair] - greatest[columns[k]])),
    );

    const layers = firstArc.length - 1;
    const [forward, backward] = [new Float64Array(firstState[layers]), new Float64Array(firstState[layers])];
    const totals = new Float64Array(layers);
    forward[0] = 1;
    for (let layer = 0; layer < layers; layer++) {
      let total = 0;
      for (let arc = firstArc[layer]; arc < firstArc[layer + 1]; arc++) {
        const flow = forward[from[arc]] * weights[label[arc]];
        forward[to[arc]] += flow;
        total += flow;
      }
      for (let state = firstState[layer]; state < firstState[layer + 1]; state++) forward[state] /= total;
      logGain += Math.log((totals[layer] = total));
    }

    const shares = new Float64Array(weights.length);
    backward[backward.length - 1] = 1;
    for (let layer = layers - 1; layer >= 0; layer--) {
      const scale = 1 / totals[layer];
      for (let arc = firstArc[layer]; arc < firstArc[layer + 1]; arc++) {
        const onward = weights[label[arc]] * backward[to[arc]] * scale;
        backward[from[arc]] += onward;
        shares[label[arc]] += forward[from[arc]] * onward;
      }
    }
    for (const node of this.nodes) single[node] = shares[node + 1];
    for (const pair of pairs) paired[pair] = shares[nodeCount + pair + 1];
    return logGain;
  }

  private addLayers(visits: readonly Visit[], columnOf: End, maxArcs: number): boolean {
    const bits = new Map<number, number>();
    let inUse = 0;
    const bitOf = (column: number): number => {
      const bit = bits.get(column) ?? ~inUse & (inUse + 1);
      bits.set(column, bit);
      inUse |= bit;
      return bit;
    };

    let states = [0];
    for (const { row, pairs, closes } of visits) {
      if (this.from.length + states.length * (1 + pairs.length / 2) > maxArcs) return false;
      const wanted = pairs.map((pair) => bitOf(columnOf(pair)));
      states = this.addLayer(states, (taken, link) => {
        link(taken, 1 + row);
        wanted.forEach((bit, k) => taken & bit || link(taken | bit, 1 + this.nodeCount + pairs[k]));
      });
      for (const column of closes) {
        const bit = bitOf(column);
        states = this.addLayer(states, (taken, link) =>
          link(taken & ~bit, taken & bit ? NOTHING : 1 + column),
        );
        inUse &= ~bit;
      }
    }
    return true;
  }

  /** `branch` links one of the last layer's states to its successors. Returns the new layer's states. */
  private addLayer(
    states: readonly number[],
    branch: (taken: number, link: (next: number, label: number) => void) => void,
  ): number[] {
    const first = this.firstState[this.firstState.length - 1];
    const numbers = new Map<number, number>();
    let source = first - states.length;
    const link = (next: number, label: number): void => {
      let target = numbers.get(next);
      if (target === undefined) numbers.set(next, (target = first + numbers.size));
      this.from.push(source);
      this.to.push(target);
      this.label.push(label);
    };
    for (const taken of states) {
      branch(taken, link);
      source++;
    }
    this.firstArc.push(this.from.length);
    this.firstState.push(first + numbers.size);
    return [...numbers.keys()];
  }
}
