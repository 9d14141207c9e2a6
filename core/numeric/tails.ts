/** Beyond this many standard deviations, a normal tail is below the rounding of its series. */
export const NORMAL_REACH = 8;

export function normalDensity(z: number): number {
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

/** P(Z > z), to an absolute 1e-15 (Marsaglia 2004). */
export function normalTail(z: number): number {
  if (Math.abs(z) > NORMAL_REACH) return Number(z < 0);
  let total = z;
  for (let odd = 3, term = z, before = 0; total !== before; odd += 2) {
    before = total;
    total += term *= (z * z) / odd;
  }
  return Math.max(0, 0.5 - total * normalDensity(z));
}

/** The regularised upper incomplete gamma function (Abramowitz and Stegun 1964, 6.5.29 and 6.5.31). */
export function chiSquareTail(statistic: number, degrees: number): number {
  const shape = degrees / 2;
  const x = statistic / 2;
  let logGamma = degrees % 2 === 0 ? 0 : Math.log(Math.PI) / 2;
  for (let factor = shape - 1; factor > 0; factor--) logGamma += Math.log(factor);
  const scale = Math.exp(shape * Math.log(x) - x - logGamma);

  if (x < shape + 1) {
    let total = 0;
    for (let k = 1, term = 1 / shape; term > Number.EPSILON * total; term *= x / (shape + k++)) total += term;
    return 1 - scale * total;
  }
  // The continued fraction keeps its digits in the far tail, where one minus the series has none.
  let fraction = 0;
  for (let k = 100 + degrees; k >= 1; k--) fraction = (k * (shape - k)) / (x + 2 * k + 1 - shape + fraction);
  return scale / (x + 1 - shape + fraction);
}
