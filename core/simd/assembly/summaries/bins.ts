import { twoOf } from './lanes';

const CELLS_PER_LIMIT = 2;

/** Places a distance among ascending limits, evenly spaced or not, in about constant time. */
export class Bins {
  /** For each of many equal cells, how many limits lie in earlier cells. */
  skip: StaticArray<i32>;
  cellsPerUnit: f64;

  /** The `count` limits are followed by Infinity, which ends any search. */
  constructor(
    public limits: StaticArray<f64>,
    public count: i32,
  ) {
    const cells = CELLS_PER_LIMIT * count;
    const density = f64(cells) / limits[count - 1];
    const cellsPerUnit = isFinite(density) ? density : 0;
    const skip = new StaticArray<i32>(cells + 2);
    for (let k = 0; k < count; k++) skip[i32(limits[k] * cellsPerUnit) + 1]++;
    for (let cell = 0, total = 0; cell < cells + 2; cell++) skip[cell] = total += skip[cell];
    this.skip = skip;
    this.cellsPerUnit = cellsPerUnit;
  }
}

/** For each distance, the index of the first limit that is at least as large, or the number of limits if none is. */
export function findBins(
  bins: Bins,
  distances: StaticArray<f64>,
  count: i32,
  indices: StaticArray<i32>,
): void {
  const limits = bins.limits;
  const skip = bins.skip;
  const cellsPerUnit = f64x2.splat(bins.cellsPerUnit);
  const lastCell = f64x2.splat(f64(skip.length - 1));
  for (let i = 0; i < count; i += 2) {
    const cells = f64x2.pmin(lastCell, f64x2.mul(twoOf(distances, i), cellsPerUnit));
    v128.store64_lane(changetype<usize>(indices) + (usize(i) << 2), i32x4.trunc_sat_f64x2_s_zero(cells), 0);
  }
  for (let i = 0; i < count; i++) {
    const distance = distances[i];
    let k = skip[indices[i]];
    // One step without a branch leaves the loop so little to do that it is predicted.
    k += i32(limits[k] < distance);
    while (limits[k] < distance) k++;
    indices[i] = k;
  }
}

/** Bins that end at each of the ascending `limits`, and at each of the ascending `extra` below the last of them. */
export function mergeLimits(
  limits: StaticArray<f64>,
  count: i32,
  extra: StaticArray<f64>,
  extraCount: i32,
): Bins {
  const merged = new StaticArray<f64>(count + extraCount + 1);
  let length = 0;
  for (let k = 0, i = 0; k < count; k++) {
    while (i < extraCount && extra[i] < limits[k]) merged[length++] = extra[i++];
    merged[length++] = limits[k];
  }
  merged[length] = Infinity;
  return new Bins(merged, length);
}
