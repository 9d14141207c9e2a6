export const SUMMARY_FUNCTIONS = ['K', 'L', 'G', 'F', 'J', 'pcf'] as const;
export type SummaryFunction = (typeof SUMMARY_FUNCTIONS)[number];

export type Curves = Partial<Record<SummaryFunction, Float64Array>>;

const NONE = new Float64Array(0);

/** What the functions follow from. `isolated` is 1 - G and `empty` is 1 - F. */
type Estimates = Partial<Record<'K' | 'pcf' | 'isolated' | 'empty', Float64Array>>;

export function curvesFrom(
  functions: readonly SummaryFunction[],
  { K = NONE, pcf = NONE, isolated = NONE, empty = NONE }: Estimates,
): Curves {
  const curves: Record<SummaryFunction, () => Float64Array> = {
    K: () => K,
    L: () => K.map((value) => Math.sqrt(value / Math.PI)),
    G: () => complementOf(isolated),
    F: () => complementOf(empty),
    J: () => isolated.map((value, k) => (empty[k] > 0 ? value / empty[k] : NaN)),
    pcf: () => pcf,
  };
  return Object.fromEntries(functions.map((name) => [name, curves[name]()]));
}

/** A typed array's `map` would take as long as all the rest of G. */
function complementOf(chances: Float64Array): Float64Array {
  const complement = new Float64Array(chances.length);
  for (let k = 0; k < chances.length; k++) complement[k] = 1 - chances[k];
  return complement;
}
