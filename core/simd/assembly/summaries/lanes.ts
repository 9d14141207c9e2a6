/** Elements `i` and `i + 1`. */
// @inline
export function twoOf(values: StaticArray<f64>, i: i32): v128 {
  return v128.load(changetype<usize>(values) + (usize(i) << 3));
}

// @inline
export function setTwo(values: StaticArray<f64>, i: i32, two: v128): void {
  v128.store(changetype<usize>(values) + (usize(i) << 3), two);
}

/** Element `i`, in both lanes. */
// @inline
export function twice(values: StaticArray<f64>, i: i32): v128 {
  return v128.load64_splat(changetype<usize>(values) + (usize(i) << 3));
}

// @inline
export function squaredNorms(dx: v128, dy: v128): v128 {
  return f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy));
}

/** The built-in minimum takes branches to mind NaN and signed zeros. */
// @inline
export function lesser(a: f64, b: f64): f64 {
  return f64x2.extract_lane(f64x2.pmin(f64x2.splat(a), f64x2.splat(b)), 0);
}
