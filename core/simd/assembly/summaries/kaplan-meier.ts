import { Bins, findBins } from './bins';
import { setTwo, twoOf } from './lanes';

/** Short loops over a batch that fits the cache overlap their steps better than one long loop does. */
const BATCH = 512;
const TIMES = changetype<StaticArray<f64>>(memory.data(8 * BATCH, 16));
const BINS = changetype<StaticArray<i32>>(memory.data(4 * BATCH, 16));

/** `exits` holds the weight of the events, then of the censorings, at each break and beyond the last. */
export function tallyExits(
  breaks: Bins,
  distances: StaticArray<f64>,
  clearance: StaticArray<f64>,
  count: i32,
  weight: f64,
  exits: StaticArray<f64>,
): void {
  for (let from = 0; from < count; from += BATCH) {
    const length = min(BATCH, count - from);
    for (let k = 0; k < length; k += 2) {
      setTwo(TIMES, k, f64x2.pmin(twoOf(distances, from + k), twoOf(clearance, from + k)));
    }
    findBins(breaks, TIMES, length, BINS);
    for (let k = 0; k < length; k++) {
      const exit = 2 * BINS[k] + i32(distances[from + k] > TIMES[k]);
      exits[exit] += weight;
    }
  }
}

/**
 * The product-limit estimator (Baddeley and Gill 1997). Its factors telescope between one censoring and the next, so
 * with a break at each censoring it is exact and the far more numerous events need no sorting. It overwrites `exits`.
 */
export function productLimit(
  breaks: Bins,
  exits: StaticArray<f64>,
  r: StaticArray<f64>,
  count: i32,
  curve: StaticArray<f64>,
): void {
  // Summing the risk set from the far end makes the factor exactly zero when the last survivor goes.
  let atRisk: f64 = 0;
  for (let k = 2 * breaks.count; k >= 0; k -= 2) {
    const survivors = atRisk + exits[k + 1];
    atRisk = survivors + exits[k];
    exits[k] = atRisk > 0 ? survivors / atRisk : 1;
  }
  let product: f64 = atRisk > 0 ? 1 : NaN;
  for (let k = 0; k < 2 * breaks.count; k += 2) exits[k] = product *= exits[k];
  for (let k = 0, at = 0; k < count; k++) {
    while (breaks.limits[at] < r[k]) at++;
    curve[k] = exits[2 * at];
  }
}
