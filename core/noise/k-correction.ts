import { InputError } from '../errors.ts';
import { displacedRings } from './displaced-rings.ts';
import { dot } from '../numeric/arrays.ts';
import { nonNegativeMinimum } from './non-negative.ts';

/** The weight of roughness against misfit. On Strauss patterns of 170 points, 0.03 to 0.3 do about equally well. */
const STIFFNESS = 0.1;

/** Thinning has no part here, as it leaves K as it is (Lund, Penttinen and Rudemo 1999, equation 4). */
export interface KNoise {
  /** The expected share of the observed points that are ghosts, from 0 to below 1. */
  readonly ghostShare: number;
  /** The standard deviation of one point's displacement along each axis. */
  readonly sd: number;
}

/**
 * The K of a stationary pattern once its points are displaced and ghosts are added. `r` rises from 0. The pair
 * correlation is taken as constant between distances, and as 1 beyond the last. From a NaN on, the result is NaN.
 */
export function disturbedK(r: Float64Array, trueK: Float64Array, noise: KNoise): Float64Array {
  checkInput(r, trueK, noise);
  const known = knownDistances(r, trueK);
  const spread = pairSpread(noise);
  // Pairs of coincident points, which K holds from 0, part like any others.
  const excess = known.map((at) => trueK[0] * (spread > 0 ? -Math.expm1(-0.5 * (at / spread) ** 2) : 1));
  displacedRings(known, spread).forEach((ring, j) => {
    const g = (trueK[j + 1] - trueK[j]) / ringArea(r, j);
    ring.forEach((area, i) => (excess[i + 1] += (g - 1) * area));
  });
  return r.map((at, i) => (i < known.length ? Math.PI * at * at + realPairShare(noise) * excess[i] : NaN));
}

/**
 * Undoes `disturbedK`: the ghosts exactly, and then the displacement as far as is stable. The result is not negative
 * and never falls. From a NaN in `observedK` on, it is NaN.
 */
export function correctedK(r: Float64Array, observedK: Float64Array, noise: KNoise): Float64Array {
  checkInput(r, observedK, noise);
  const known = knownDistances(r, observedK);
  const corrected = new Float64Array(r.length).fill(NaN);
  if (known.length === 0) return corrected;

  const excess = known.map((at, i) => (observedK[i] - Math.PI * at * at) / realPairShare(noise));
  // No displacement makes points coincide, so any that do are passed through.
  corrected[0] = Math.max(0, excess[0]);
  const g = pairCorrelation(
    known,
    excess.map((value) => value - corrected[0]),
    pairSpread(noise),
  );
  g.forEach((value, j) => (corrected[j + 1] = corrected[j] + value * ringArea(r, j)));
  return corrected;
}

/**
 * The pair correlation on each ring that, once displaced, best gives `excess`, which is K - pi r^2.
 *
 * Displacement all but erases detail finer than `spread`, so an exact inverse would magnify noise without bound.
 * This takes the g >= 0 that minimises the integral of (misfit in K / 2 pi r)^2 + STIFFNESS spread^4 g'^2, with g = 1
 * beyond the grid. The first term is about the misfit in L, whose noise is much the same at every distance. The power
 * of `spread` makes the balance free of the unit and the grid, and lets the penalty vanish with the displacement.
 */
function pairCorrelation(r: Float64Array, excess: Float64Array, spread: number): Float64Array {
  const circumferences = r.subarray(1).map((at) => 2 * Math.PI * at);
  const effects = displacedRings(r, spread).map((ring) => ring.map((area, i) => area / circumferences[i]));
  const target = excess.subarray(1).map((value, i) => value / circumferences[i]);
  // The unknowns are g and not g - 1, so the target gains the effect of g = 1 on every ring.
  for (const effect of effects) for (let i = 0; i < target.length; i++) target[i] += effect[i];

  const count = effects.length;
  const normal = effects.map(() => new Float64Array(count));
  for (let j = 0; j < count; j++) {
    for (let k = 0; k <= j; k++) normal[j][k] = normal[k][j] = dot(effects[j], effects[k]);
  }
  const right = Float64Array.from(effects, (effect) => dot(effect, target));
  for (let j = 0; j < count; j++) {
    const penalty = STIFFNESS * (spread ** 2 / (r[j + 1] - r[j])) ** 2;
    normal[j][j] += penalty;
    if (j === count - 1) right[j] += penalty;
    else {
      normal[j + 1][j + 1] += penalty;
      normal[j][j + 1] -= penalty;
      normal[j + 1][j] -= penalty;
    }
  }
  return nonNegativeMinimum(normal, right);
}

/** Ghosts shrink K - pi r^2 by this factor: equation 6, with alpha = ghostShare / (1 - ghostShare). */
function realPairShare({ ghostShare }: KNoise): number {
  return (1 - ghostShare) ** 2;
}

/** Both points of a pair move, so their difference has twice the variance. */
function pairSpread({ sd }: KNoise): number {
  return Math.SQRT2 * sd;
}

function ringArea(r: Float64Array, j: number): number {
  return Math.PI * (r[j + 1] ** 2 - r[j] ** 2);
}

function knownDistances(r: Float64Array, k: Float64Array): Float64Array {
  const end = k.findIndex((value) => !Number.isFinite(value));
  return end < 0 ? r : r.subarray(0, end);
}

function checkInput(r: Float64Array, k: Float64Array, { ghostShare, sd }: KNoise): void {
  if (k.length !== r.length) throw new InputError(`K has ${k.length} values for ${r.length} distances`);
  if (!r.every((at, i) => (i === 0 ? at === 0 : at > r[i - 1] && at < Infinity))) {
    throw new InputError('the distances of K must start at 0 and rise');
  }
  if (!(ghostShare >= 0 && ghostShare < 1)) {
    throw new InputError(`the share of ghosts must be at least 0 and below 1, but is ${ghostShare}`);
  }
  if (!(sd >= 0 && sd < Infinity)) {
    throw new InputError(
      `the displacement's standard deviation must be finite and not negative, but is ${sd}`,
    );
  }
}
