import type { Displacement } from '../displacement.ts';
import type { Factors } from '../factors.ts';
import { Bethe } from './bethe.ts';
import { candidatesWithin, clustersOf, type Candidates } from './candidates.ts';
import { logOddsOf, type Sum, type Summation } from './summation.ts';
import { Trellis } from './trellis.ts';

/** In standard deviations. A cluster that is too large at one gate is tried at the next. */
const GATES = [8, 6.5, 5.5, 4.5];
/** The trellis's arcs are shared among the pairs, but a small cluster never goes short. */
const ARCS = 2e6;
const LEAST_ARCS_PER_PAIR = 60;
/** A gate that would let in more pairs than this is skipped. */
const MAX_PAIRS = 3e5;

/** The sum over all matchings of the pairs within a gate, cluster by cluster. */
export class GatedSum implements Summation {
  readonly pairs: Candidates;
  /** The pairs in the sum, which a narrower gate leaves fewer than the candidates. */
  readonly kept: number[] = [];
  /** The numbers of pairs in the clusters that are summed exactly, and in those that are too crowded for it. */
  readonly exactSizes: number[] = [];
  readonly crowdedSizes: number[] = [];
  /** The narrowest that any cluster needed. */
  gate: number;
  private readonly displacement: Displacement;
  private readonly trellis: Trellis;
  private readonly bethe: Bethe;

  constructor(
    { training, displacement, logSingle }: Factors,
    private readonly arcs = ARCS,
  ) {
    const { truth, observed, spacing } = training;
    const pairsPerGateSquared = (Math.PI * observed.count * displacement.widest ** 2) / spacing ** 2;
    const gates = GATES.filter(
      (gate) => gate === GATES.at(-1) || pairsPerGateSquared * gate ** 2 < MAX_PAIRS,
    );
    const pairs = (this.pairs = candidatesWithin(training, displacement, (this.gate = gates[0])));
    const ends = [(e: number) => pairs.truth[e], (e: number) => truth.count + pairs.observed[e]] as const;
    this.displacement = displacement;
    this.trellis = new Trellis(logSingle.length);

    const crowded: number[][] = [];
    let chosen = [...pairs.truth.keys()];
    for (const gate of gates) {
      if (chosen.length === 0) break;
      this.gate = gate;
      chosen = chosen.filter((e) => pairs.squared[e] <= gate * gate);
      const arcsPerPair = Math.max(arcs / chosen.length, Math.min(arcs, LEAST_ARCS_PER_PAIR));
      crowded.length = 0;
      for (const cluster of clustersOf(pairs, chosen)) {
        if (!this.trellis.add(cluster, ends, arcsPerPair * cluster.length)) crowded.push(cluster);
        else this.keep(cluster, this.exactSizes);
      }
      chosen = crowded.flat();
    }
    for (const cluster of crowded) this.keep(cluster, this.crowdedSizes);
    this.bethe = new Bethe(chosen, ends);
  }

  sum(factors: Factors): Sum {
    return this.sumOver(logOddsOf(this.pairs, factors), factors.logSingle.length);
  }

  sumOver(logOdds: Float64Array, nodeCount: number): Sum {
    const shares = { single: new Float64Array(nodeCount).fill(1), paired: new Float64Array(logOdds.length) };
    const logGain = this.trellis.sum(logOdds, shares) + this.bethe.sum(logOdds, shares);
    return { logGain, ...shares, creep: this.bethe.creep };
  }

  /** It is kept while the new distribution's ellipse is nearly the old one. */
  adaptedTo(factors: Factors): GatedSum {
    const [old, rim] = [this.displacement, { x: NaN, y: NaN }];
    for (let angle = 0; angle < 2 * Math.PI; angle += Math.PI / 8) {
      factors.displacement.fromStandard(this.gate * Math.cos(angle), this.gate * Math.sin(angle), rim);
      const stretch = Math.sqrt(old.squaredDistance(rim.x, rim.y)) / this.gate;
      if (stretch > 1.1 || stretch < 0.8) return new GatedSum(factors, this.arcs);
    }
    return this;
  }

  private keep(cluster: readonly number[], sizes: number[]): void {
    sizes.push(cluster.length);
    for (const pair of cluster) this.kept.push(pair);
  }
}
