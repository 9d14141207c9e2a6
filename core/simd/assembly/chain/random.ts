let state: u64 = 0;

export function seedRandom(high: u32, low: u32): void {
  state = (u64(high) << 32) | u64(low);
}

/** SplitMix64 (Steele, Lea and Flood 2014). */
// @inline
export function randomBits(): u64 {
  state += (u64(0x9e3779b9) << 32) | u64(0x7f4a7c15);
  let bits = state;
  bits = (bits ^ (bits >> 30)) * ((u64(0xbf58476d) << 32) | u64(0x1ce4e5b9));
  bits = (bits ^ (bits >> 27)) * ((u64(0x94d049bb) << 32) | u64(0x133111eb));
  return bits ^ (bits >> 31);
}

/** Uniform on the open interval (0, 1). */
// @inline
export function uniformFrom(bits: u32): f64 {
  return (f64(i32(bits)) + 2147483648.5) / 4294967296;
}

/** Two of them, as doubles. */
// @inline
export function uniformPair(): v128 {
  const whole = f64x2.convert_low_i32x4_s(i64x2.splat(randomBits()));
  return f64x2.mul(f64x2.add(whole, f64x2.splat(2147483648.5)), f64x2.splat(1.0 / 4294967296));
}

/** Uniform on 0, 1, ..., count - 1. */
// @inline
export function indexFrom(bits: u32, count: i32): i32 {
  return i32((u64(bits) * u64(count)) >> 32);
}
