import { sum } from '../../numeric/arrays.ts';
import { UNMATCHED, type Factors, type Matching } from '../factors.ts';
import { applied, climbed, neighbourMoves, type Move } from './moves.ts';
import type { Pairs, Sum, Summation } from './summation.ts';

const TIE = 1e-7;

export interface Term {
  readonly matching: Matching;
  readonly logGain: number;
}

/** The likelihood cut to a few large terms (Lund and Rudemo 2000, eq. 8). */
export class LeadingTerms implements Summation {
  readonly pairs: Pairs;
  /** For each matching, its pairs. */
  private readonly members: number[][];

  constructor(
    private readonly matchings: readonly Matching[],
    private readonly wanted: number,
  ) {
    const [truth, observed]: number[][] = [[], []];
    this.members = matchings.map(() => []);
    for (let i = 0; i < matchings[0].length; i++) {
      const first = truth.length;
      matchings.forEach(({ [i]: j }, k) => {
        if (j === UNMATCHED) return;
        if (!observed.includes(j, first)) truth[observed.push(j) - 1] = i;
        this.members[k].push(observed.indexOf(j, first));
      });
    }
    this.pairs = { truth, observed };
  }

  /** Largest first. */
  terms(factors: Factors): Term[] {
    const terms = this.matchings.map((matching) => ({ matching, logGain: factors.logGain(matching) }));
    return terms.sort((a, b) => b.logGain - a.logGain);
  }

  sum(factors: Factors): Sum {
    const gains = this.matchings.map((matching) => factors.logGain(matching));
    const greatest = Math.max(...gains);
    const logGain = greatest + Math.log(sum(gains.map((gain) => Math.exp(gain - greatest))));
    const { truth, observed } = this.pairs;
    const [single, paired] = [new Float64Array(factors.logSingle.length), new Float64Array(truth.length)];
    const isSingle = new Uint8Array(single.length);
    this.members.forEach((pairs, k) => {
      const share = Math.exp(gains[k] - logGain);
      isSingle.fill(1);
      for (const e of pairs) {
        paired[e] += share;
        isSingle[truth[e]] = isSingle[factors.training.truth.count + observed[e]] = 0;
      }
      for (let node = 0; node < single.length; node++) single[node] += share * isSingle[node];
    });
    return { logGain, single, paired };
  }

  /** Step (ii) of their section 4.4, repeated at these parameters until it finds nothing. */
  adaptedTo(factors: Factors): LeadingTerms {
    const { wanted } = this;
    const before = this.terms(factors);
    const peak = climbed(factors, before[0].matching);
    const expanded = new Set<Matching>();
    let terms = largest([...before, { matching: peak, logGain: factors.logGain(peak) }], wanted);
    for (
      let next: Term | undefined = terms[0];
      next;
      next = terms.find((term) => !expanded.has(term.matching))
    ) {
      const { matching, logGain } = next;
      expanded.add(matching);
      const least = (terms.at(wanted - 1)?.logGain ?? -Infinity) - logGain + TIE;
      // An exchange is offered from both its ends, so twice as many moves hold enough that differ.
      const moves = neighbourMoves(factors, matching, least).sort((a, b) => b.gain - a.gain);
      const termOf = (move: Move): Term => ({
        matching: applied(matching, [move]),
        logGain: logGain + move.gain,
      });
      terms = largest([...terms, ...moves.slice(0, 2 * wanted).map(termOf)], wanted);
    }
    if (terms.length === before.length && terms.every((term) => before.includes(term))) return this;
    const matchings = terms.map(({ matching }) => matching);
    return new LeadingTerms(matchings, wanted);
  }
}

/** Of two terms for one matching, the earlier is kept. */
function largest(terms: readonly Term[], count: number): Term[] {
  const same = (a: Term, b: Term): boolean =>
    Math.abs(a.logGain - b.logGain) < 1e-4 && a.matching.every((j, i) => j === b.matching[i]);
  return terms
    .filter((term, k) => terms.findIndex((other) => same(term, other)) === k)
    .sort((a, b) => b.logGain - a.logGain)
    .slice(0, count);
}
