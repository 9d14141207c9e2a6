import type { Rng } from '../../random/rng.ts';
import type { Displacement } from '../displacement.ts';
import { UNMATCHED, type Factors, type Matching } from '../factors.ts';
import type { Training } from '../training.ts';
import { candidatesWithin, type Candidates } from './candidates.ts';
import { ownersOf } from './moves.ts';

/** In standard deviations. */
const GATE = 4.5;
/** The share of proposals that pick any pair at all, so that the gate steers the chain but leaves nothing out. */
const ANYWHERE = 0.05;

/**
 * Metropolis-Hastings over matchings (after Green and Mardia 2006). It picks a pair, and removes it if it is there.
 * Otherwise it makes the pair, and the two points' old partners, if both have one, take each other.
 */
export class MatchingChain {
  readonly candidates: Candidates;

  /** `guide` only decides which pairs are proposed often. */
  constructor(
    private readonly training: Training,
    private readonly guide: Displacement,
  ) {
    this.candidates = candidatesWithin(training, guide, GATE);
  }

  /** Changes `matching` in place, with a proposal for each candidate pair. */
  sweep(factors: Factors, matching: Matching, rng: Rng): void {
    const { candidates, training } = this;
    if (training.truth.count === 0 || training.observed.count === 0) return;
    const count = candidates.truth.length;
    const owners = ownersOf(matching, training.observed.count);
    // An even number of proposals would return a lone pair at even odds to where it began.
    for (let steps = count + rng.index(2) + 1; steps > 0; steps--) {
      const pair = count > 0 && rng.uniform() > ANYWHERE ? rng.index(count) : -1;
      const i = pair < 0 ? rng.index(matching.length) : candidates.truth[pair];
      const j = pair < 0 ? rng.index(owners.length) : candidates.observed[pair];
      const partner = matching[i];
      const owner = owners[j];
      if (partner === j) {
        if (rng.accepts(-factors.logOdds(i, j))) matching[i] = owners[j] = UNMATCHED;
        continue;
      }

      const exchanges = partner !== UNMATCHED && owner !== UNMATCHED;
      let gain = factors.logOdds(i, j) + (exchanges ? factors.logOdds(owner, partner) : 0);
      if (partner !== UNMATCHED) gain -= factors.logOdds(i, partner);
      if (owner !== UNMATCHED) gain -= factors.logOdds(owner, j);
      // Picking any of the new pairs proposes this move, and any of the old ones undoes it.
      const there = this.chanceOf(i, j) + this.chanceOf(owner, partner);
      const back = this.chanceOf(i, partner) + this.chanceOf(owner, j) || there;
      if (rng.uniform() * there >= Math.exp(gain) * back) continue;
      if (partner !== UNMATCHED) owners[partner] = owner;
      if (owner !== UNMATCHED) matching[owner] = partner;
      matching[i] = j;
      owners[j] = i;
    }
  }

  private chanceOf(i: number, j: number): number {
    if (i === UNMATCHED || j === UNMATCHED) return 0;
    const { truth, observed } = this.training;
    const squared = this.guide.squaredDistance(observed.x[j] - truth.x[i], observed.y[j] - truth.y[i]);
    const isCandidate = squared <= GATE * GATE && truth.plot[i] === observed.plot[j];
    return (
      ANYWHERE / (truth.count * observed.count) +
      (isCandidate ? (1 - ANYWHERE) / this.candidates.truth.length : 0)
    );
  }
}
