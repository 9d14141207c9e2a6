import type { Matrix } from './non-negative.ts';

/** In standard deviations of a shift along one axis. One shift in 10^8 is longer. */
const LONGEST_SHIFT = 6.1;
const NODES = 24;

/** A midpoint rule on (0, 1) whose nodes crowd at the ends, where a chord's length has infinite slope. */
const RULE = Array.from({ length: NODES }, (_, k) => {
  const angle = (Math.PI * (k + 0.5)) / NODES;
  const c = (1 - Math.cos(angle)) / 2;
  return { at: c * c * (3 - 2 * c), weight: (0.75 * Math.PI * Math.sin(angle) ** 3) / NODES };
});

/**
 * Entry [j][i] is the mean area of the ring from r[j] to r[j + 1] that lies within r[i + 1] of the origin after a
 * normal shift, of standard deviation `spread` along each axis. That is what a unit of pair correlation on the ring
 * adds to K: the integral of R(r, u) 2 pi u in Lund, Penttinen and Rudemo (1999), equation 5. `r` starts at 0.
 */
export function displacedRings(r: Float64Array, spread: number): Matrix {
  const count = Math.max(0, r.length - 1);
  const rings = Array.from({ length: count }, () => new Float64Array(count));
  for (let j = 0; j < count; j++) {
    for (let i = 0; i <= j; i++) rings[j][i] = rings[i][j] = meanOverlap(r[i + 1], r[j + 1], spread);
  }
  for (let j = count - 1; j > 0; j--) for (let i = 0; i < count; i++) rings[j][i] -= rings[j - 1][i];
  return rings;
}

/**
 * The mean area common to two concentric discs once one is shifted. As their centres part, they lose area at the
 * rate of their common chord. Unlike R(r, u), that needs no finer rule when the shift is far below the grid's step.
 */
function meanOverlap(smaller: number, larger: number, spread: number): number {
  const [inside, apart] = [larger - smaller, larger + smaller];
  const span = Math.min(apart, LONGEST_SHIFT * spread) - inside;
  if (span <= 0) return Math.PI * smaller * smaller;
  let lost = 0;
  for (const { at, weight } of RULE) {
    const d = inside + span * at;
    const chord = Math.sqrt((apart * apart - d * d) * (1 - (inside / d) * (inside / d)));
    lost += weight * chord * Math.exp((-0.5 * d * d) / (spread * spread));
  }
  return Math.PI * smaller * smaller - span * lost;
}
