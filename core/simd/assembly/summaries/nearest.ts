import { found, foundSquared, gather, original, points, spacing, xs, ys } from './cells';
import { lesser, setTwo, squaredNorms, twice, twoOf } from './lanes';

/** The points that could be the nearest to some place of a run. */
let rivalX: StaticArray<f64> = [];
let rivalY: StaticArray<f64> = [];

export function reserveRivals(most: i32): void {
  rivalX = new StaticArray<f64>(most);
  rivalY = new StaticArray<f64>(most);
}

/** From each point to its nearest neighbour. A distance beyond `reach` may come out as any other beyond it. */
export function measureFromPoints(reach: f64, distances: StaticArray<f64>): void {
  for (let slot = 0; slot < points; slot++) {
    let least: f64 = Infinity;
    for (let radius = spacing; least === Infinity; radius *= 2) {
      const count = gather(xs[slot], ys[slot], min(radius, reach), 0);
      for (let k = 0; k < count; k++) if (found[k] !== slot) least = lesser(least, foundSquared[k]);
      if (radius >= reach) break;
    }
    distances[original[slot]] = sqrt(least);
  }
}

/**
 * The same from each of these places to the nearest point. Neighbours in the list must be near each other, and `run`
 * must be a multiple of 4. Each run of places shares one search, which leaves a few rivals.
 */
export function measureFromPlaces(
  x: StaticArray<f64>,
  y: StaticArray<f64>,
  count: i32,
  run: i32,
  reach: f64,
  distances: StaticArray<f64>,
): void {
  const far = f64x2.splat(Infinity);
  for (let from = 0; from < count; from += run) {
    const to = min(from + run, count);
    const rivals = findRivals(x, y, from, to, reach);
    // The last four may run into the spare room of the lists.
    for (let i = from; i < to; i += 4) {
      const ax = twoOf(x, i);
      const ay = twoOf(y, i);
      const bx = twoOf(x, i + 2);
      const by = twoOf(y, i + 2);
      let a = far;
      let b = far;
      for (let k = 0; k < rivals; k++) {
        const px = twice(rivalX, k);
        const py = twice(rivalY, k);
        a = f64x2.pmin(a, squaredNorms(f64x2.sub(ax, px), f64x2.sub(ay, py)));
        b = f64x2.pmin(b, squaredNorms(f64x2.sub(bx, px), f64x2.sub(by, py)));
      }
      setTwo(distances, i, f64x2.sqrt(a));
      setTwo(distances, i + 2, f64x2.sqrt(b));
    }
  }
}

/** Lists the points that could be the nearest somewhere in the box around a run of places; returns how many. */
function findRivals(x: StaticArray<f64>, y: StaticArray<f64>, from: i32, to: i32, reach: f64): i32 {
  let left = twice(x, to - 1);
  let bottom = twice(y, to - 1);
  let right = left;
  let top = bottom;
  for (let i = from; i < to - 1; i += 2) {
    left = f64x2.pmin(left, twoOf(x, i));
    right = f64x2.pmax(right, twoOf(x, i));
    bottom = f64x2.pmin(bottom, twoOf(y, i));
    top = f64x2.pmax(top, twoOf(y, i));
  }
  const low = f64x2.pmin(f64x2.shuffle(left, bottom, 0, 2), f64x2.shuffle(left, bottom, 1, 3));
  const high = f64x2.pmax(f64x2.shuffle(right, top, 0, 2), f64x2.shuffle(right, top, 1, 3));
  const centre = f64x2.mul(f64x2.add(low, high), f64x2.splat(0.5));
  const half = f64x2.pmax(f64x2.sub(high, centre), f64x2.sub(centre, low));
  const centreX = f64x2.extract_lane(centre, 0);
  const centreY = f64x2.extract_lane(centre, 1);
  const halfWidth = f64x2.extract_lane(half, 0);
  const halfHeight = f64x2.extract_lane(half, 1);
  const corner = sqrt(halfWidth * halfWidth + halfHeight * halfHeight);

  // No rival is more than the box's diagonal farther from its centre than the nearest point is.
  let count = 0;
  let nearest = 0;
  for (let radius = spacing + 2 * corner; ;) {
    count = gather(centreX, centreY, min(radius, reach + corner), 0);
    nearest = leastOf(foundSquared, count);
    const needed = count === 0 ? 2 * radius : sqrt(foundSquared[nearest]) + 2 * corner;
    if (needed <= radius || radius >= reach + corner) break;
    radius = needed;
  }
  if (count === 0) return 0;

  // The difference of two squared distances is linear, so it is least at a corner of the box.
  const nearestX = xs[found[nearest]];
  const nearestY = ys[found[nearest]];
  let rivals = 0;
  for (let k = 0; k < count; k++) {
    const px = xs[found[k]];
    const py = ys[found[k]];
    const gain = 2 * (halfWidth * abs(px - nearestX) + halfHeight * abs(py - nearestY));
    rivalX[rivals] = px;
    rivalY[rivals] = py;
    rivals += i32(foundSquared[k] - foundSquared[nearest] <= gain);
  }
  return rivals;
}

// @inline
function leastOf(values: StaticArray<f64>, count: i32): i32 {
  // Doubles that are not negative are in the order of their bits, and choosing between integers needs no branch.
  let least = u64.MAX_VALUE;
  let index = 0;
  for (let k = 0; k < count; k++) {
    const bits = reinterpret<u64>(values[k]);
    index = select(k, index, bits < least);
    least = min(bits, least);
  }
  return index;
}
