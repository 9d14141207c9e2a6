import { height, width, x0, xs, y0, ys } from './cells';
import { setTwo, squaredNorms, twoOf } from './lanes';

/** Of the Maclaurin series of asin(s) / s in s^2. They reach double precision up to s = sin(pi / 8). */
const TERMS = 16;
const SERIES = memory.data(8 * TERMS, 16);
for (let k = 0, binomial: f64 = 1; k < TERMS; k++) {
  store<f64>(SERIES + 8 * k, binomial / f64(2 * k + 1));
  binomial *= f64(2 * k + 1) / f64(2 * k + 2);
}

/**
 * Sets the isotropic edge weight of each circle, in a rectangle or a disc that is wider than the circle. No
 * weight then exceeds 4, so none needs a cap. The lists need room for one more.
 */
export function weighCircles(
  isDisc: bool,
  centres: StaticArray<i32>,
  radii: StaticArray<f64>,
  count: i32,
  weights: StaticArray<f64>,
): void {
  const one = f64x2.splat(1);
  const pi = f64x2.splat(Math.PI);
  const left = f64x2.splat(x0);
  const bottom = f64x2.splat(y0);
  const wide = f64x2.splat(width);
  const high = f64x2.splat(height);
  for (let k = 0; k < count; k += 2) {
    const x = f64x2.sub(f64x2(xs[centres[k]], xs[centres[k + 1]]), left);
    const y = f64x2.sub(f64x2(ys[centres[k]], ys[centres[k + 1]]), bottom);
    const radius = twoOf(radii, k);
    setTwo(
      weights,
      k,
      isDisc ? cosineInDisc(x, y, wide, radius) : cosineInRectangle(x, y, wide, high, radius, one),
    );
  }
  const zero = f64x2.splat(0);
  const half = f64x2.splat(0.5);
  for (let k = 0; k < count; k += 2) {
    const cosine = twoOf(weights, k);
    const acute = arccosine(f64x2.pmin(f64x2.abs(cosine), one), one, half);
    const obtuse = f64x2.lt(cosine, zero);
    // Half the angle outside. Two arcs that meet beyond a rectangle's corner overlap by their excess over a right angle.
    const wider = isDisc
      ? f64x2.sub(pi, acute)
      : f64x2.mul(half, f64x2.sub(f64x2.splat(1.5 * Math.PI), acute));
    setTwo(weights, k, f64x2.div(pi, f64x2.sub(pi, v128.bitselect(wider, acute, obtuse))));
  }
}

/** Of the sum of the half-angles that the nearest side and the nearer of top and bottom cut off. */
// @inline
function cosineInRectangle(x: v128, y: v128, wide: v128, high: v128, radius: v128, one: v128): v128 {
  const a = cosineOfCut(x, wide, radius, one);
  const b = cosineOfCut(y, high, radius, one);
  const sines = f64x2.mul(f64x2.sub(one, f64x2.mul(a, a)), f64x2.sub(one, f64x2.mul(b, b)));
  return f64x2.sub(f64x2.mul(a, b), f64x2.sqrt(sines));
}

// @inline
function cosineOfCut(position: v128, side: v128, radius: v128, one: v128): v128 {
  const gap = f64x2.pmax(f64x2.pmin(position, f64x2.sub(side, position)), f64x2.splat(0));
  return f64x2.pmin(f64x2.div(gap, radius), one);
}

/** Of half the angle outside, by the law of cosines. */
// @inline
function cosineInDisc(x: v128, y: v128, diameter: v128, radius: v128): v128 {
  const rim = f64x2.mul(diameter, f64x2.splat(0.5));
  const squaredOffset = squaredNorms(f64x2.sub(x, rim), f64x2.sub(y, rim));
  const excess = f64x2.sub(f64x2.sub(f64x2.mul(rim, rim), squaredOffset), f64x2.mul(radius, radius));
  return f64x2.div(excess, f64x2.mul(f64x2.sqrt(squaredOffset), f64x2.add(radius, radius)));
}

/** From 0 to 1, as four times the arcsine of the sine of a quarter of the angle. */
// @inline
function arccosine(cosine: v128, one: v128, half: v128): v128 {
  const ofHalf = f64x2.sqrt(f64x2.mul(half, f64x2.add(one, cosine)));
  const squaredSine = f64x2.mul(half, f64x2.sub(one, ofHalf));
  let series = v128.load64_splat(SERIES + 8 * (TERMS - 1));
  for (let k = TERMS - 2; k >= 0; k--) {
    series = f64x2.add(f64x2.mul(series, squaredSine), v128.load64_splat(SERIES + 8 * k));
  }
  const quarter = f64x2.mul(f64x2.sqrt(squaredSine), series);
  return f64x2.mul(quarter, f64x2.splat(4));
}
