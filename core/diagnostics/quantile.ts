/** The quantile of ascending values that is type 7 in Hyndman and Fan (1996). NaN if there are none. */
export function quantileOfSorted(sorted: Float64Array, p: number): number {
  return quantileOfRanked((rank) => sorted[rank], sorted.length, p);
}

/** The same, for `count` values that are looked up by their rank from 0. */
export function quantileOfRanked(valueAt: (rank: number) => number, count: number, p: number): number {
  if (count === 0 || !(p >= 0 && p <= 1)) return NaN;
  // Counting from 1 rounds as R does, which decides whether a draw at the quantile counts as below it.
  const position = 1 + (count - 1) * p;
  const lower = valueAt(Math.floor(position) - 1);
  const upper = valueAt(Math.ceil(position) - 1);
  const share = position % 1;
  return lower === upper ? lower : (1 - share) * lower + share * upper;
}

export function medianOf(values: ArrayLike<number>): number {
  return quantileOfSorted(Float64Array.from(values).sort(), 0.5);
}
