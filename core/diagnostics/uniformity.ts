import { sum } from '../numeric/arrays.ts';
import { chiSquareTail } from '../numeric/tails.ts';

export interface RankUniformity {
  counts: number[];
  chiSquare: number;
  pValue: number;
}

/**
 * Pearson's test that ranks from 0 to `maxRank` are uniform, as they are in simulation-based calibration
 * of a correct sampler (Talts et al. 2018). The bins need not divide the ranks evenly.
 */
export function rankUniformity(ranks: readonly number[], maxRank: number, bins: number): RankUniformity {
  const possible = maxRank + 1;
  if (!(Number.isInteger(bins) && Number.isInteger(maxRank) && bins >= 2 && bins <= possible)) {
    throw new RangeError(`ranks from 0 to ${maxRank} cannot be put in ${bins} bins`);
  }
  const counts = new Array<number>(bins).fill(0);
  for (const rank of ranks) {
    if (!(Number.isInteger(rank) && rank >= 0 && rank <= maxRank)) {
      throw new RangeError(`a rank must be a whole number from 0 to ${maxRank}, but got ${rank}`);
    }
    counts[Math.floor((rank * bins) / possible)]++;
  }

  const firstRankOf = (bin: number): number => Math.ceil((bin * possible) / bins);
  const chiSquare = sum(
    counts.map((count, bin) => {
      const expected = (ranks.length * (firstRankOf(bin + 1) - firstRankOf(bin))) / possible;
      return (count - expected) ** 2 / expected;
    }),
  );
  return { counts, chiSquare, pValue: chiSquareTail(chiSquare, bins - 1) };
}
