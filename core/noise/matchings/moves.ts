import { UNMATCHED, type Factors, type Matching } from '../factors.ts';

/** A change of partner for one true point, or for two. */
export interface Move {
  /** What it multiplies the term by, as a logarithm. */
  readonly gain: number;
  readonly changes: readonly (readonly [truth: number, observed: number])[];
}

/** For each observed point, the true point that it came from, or UNMATCHED. */
export function ownersOf(matching: Matching, observedCount: number): Int32Array {
  const owners = new Int32Array(observedCount).fill(UNMATCHED);
  matching.forEach((j, i) => j === UNMATCHED || (owners[j] = i));
  return owners;
}

/** The reduced set of a matching's neighbours (Lund and Rudemo 2000, section 4.3), those that gain over `least`. */
export function neighbourMoves(factors: Factors, matching: Matching, least: number): Move[] {
  const { truth, observed } = factors.training;
  const { mu1, mu2 } = factors.noise;
  const owners = ownersOf(matching, observed.count);
  const singleTruth = truth.index((i) => matching[i] === UNMATCHED);
  const pairedTruth = truth.index((i) => matching[i] !== UNMATCHED);
  const singleObserved = observed.index((j) => owners[j] === UNMATCHED);
  const odds = (i: number, j: number): number => factors.logOdds(i, j);

  const moves: Move[] = [];
  const offer = (gain: number, i: number, j: number, other = UNMATCHED, itsPartner = UNMATCHED): void => {
    if (!(gain > least)) return;
    const first = [i, j] as const;
    moves.push({ gain, changes: other === UNMATCHED ? [first] : [first, [other, itsPartner]] });
  };
  matching.forEach((j, i) => {
    const held = j === UNMATCHED ? 0 : odds(i, j);
    // Adds a pair, or swaps its observed point.
    const spare = singleObserved.nearest(truth.x[i] + mu1, truth.y[i] + mu2);
    if (spare >= 0) offer(odds(i, spare) - held, i, spare);
    if (j === UNMATCHED) return;

    // Removes the pair, swaps its true point, or exchanges partners with the next pair.
    offer(-held, i, UNMATCHED);
    const rival = singleTruth.nearest(observed.x[j] - mu1, observed.y[j] - mu2);
    if (rival >= 0) offer(odds(rival, j) - held, i, UNMATCHED, rival, j);
    const next = pairedTruth.nearest(truth.x[i], truth.y[i], i);
    if (next < 0) return;
    const k = matching[next];
    offer(odds(i, k) + odds(next, j) - held - odds(next, k), i, k, next, j);
  });
  return moves;
}

export function applied(matching: Matching, moves: readonly Move[]): Matching {
  const moved = matching.slice();
  for (const { changes } of moves) for (const [i, j] of changes) moved[i] = j;
  return moved;
}

/**
 * A matching that no move improves. All gains that share no point are taken at once: one at a time, as in the
 * paper, would need as many rounds as there are wrong pairs.
 */
export function climbed(factors: Factors, start: Matching): Matching {
  for (let matching = start; ;) {
    const touched = new Set<number>();
    const moves = neighbourMoves(factors, matching, 1e-9)
      .sort((a, b) => b.gain - a.gain)
      .filter(({ changes }) => {
        const nodes = changes.flatMap(([i, j]) => (j === UNMATCHED ? [i] : [i, matching.length + j]));
        return !nodes.some((node) => touched.has(node)) && nodes.every((node) => touched.add(node));
      });
    if (moves.length === 0) return matching;
    matching = applied(matching, moves);
  }
}
