/** (e^z - 1) / z, the mean of the exponential function between 0 and z. */
export function exprel(z: number): number {
  return z === 0 ? 1 : Math.expm1(z) / z;
}

export function clamp(value: number, lower: number, upper: number): number {
  return Math.min(upper, Math.max(lower, value));
}

/** To a few significant digits, for a message. */
export function rounded(value: number, digits = 3): number {
  return Number(value.toPrecision(digits));
}
