import { describe, expect, it } from 'vitest';
import { drawExactly, modelOf, UNIT_SQUARE } from '../../validation/models.ts';
import type { Pattern } from '../geometry/pattern.ts';
import { evenlySpaced, sum } from '../numeric/arrays.ts';
import { Rng } from '../random/rng.ts';
import { patternOf, uniformPattern } from '../summaries/fixtures/patterns.ts';
import { summaryFunctions } from '../summaries/summary-functions.ts';
import { correctedK, disturbedK, type KNoise } from './k-correction.ts';

const r = evenlySpaced(0, 0.25, 64);
const STEP = r[1];

/** A Thomas process with 50 parents per unit area, whose offspring scatter by `sd`. */
const thomasK = (sd: number): Float64Array =>
  r.map((at) => Math.PI * at ** 2 + (1 - Math.exp(-(at ** 2) / (4 * sd ** 2))) / 50);

const estimateK = (patterns: Pattern[]): Float64Array => summaryFunctions(patterns, ['K'], r).K;

function gapsInL(a: Float64Array, b: Float64Array): Float64Array {
  return a.map((value, i) => Math.abs(Math.sqrt(value / Math.PI) - Math.sqrt(b[i] / Math.PI)));
}
const largestGap = (a: Float64Array, b: Float64Array): number => Math.max(...gapsInL(a, b));
const typicalGap = (a: Float64Array, b: Float64Array): number =>
  Math.sqrt(sum(gapsInL(a, b).map((gap) => gap ** 2)) / a.length);

/** Thins, displaces and adds ghosts. Wrapping round the square keeps the intensity even. */
function disturb({ x, y, window }: Pattern, { ghostShare, sd }: KNoise, rng: Rng): Pattern {
  const kept = [...x.keys()].filter(() => rng.uniform() < 0.9);
  const ghosts = uniformPattern(window, rng.poisson((kept.length * ghostShare) / (1 - ghostShare)), rng);
  const moved = (values: Float64Array): number[] => kept.map((i) => (values[i] + sd * rng.normal() + 1) % 1);
  return patternOf(window, [...moved(x), ...ghosts.x], [...moved(y), ...ghosts.y]);
}

const source = Rng.fromSeed('Strauss');
const model = modelOf(UNIT_SQUARE, { beta: 200, gamma: 0.1, radius: 0.05 });
const STRAUSS = Array.from({ length: 300 }, () => drawExactly(model, source));

describe('disturbedK', () => {
  it.each([0, 0.01, 0.5, 2, 6])('keeps a Thomas process Thomas, at an sd of %d steps', (steps) => {
    const sd = steps * STEP;
    const disturbed = disturbedK(r, thomasK(0.03), { ghostShare: 0, sd });
    expect(largestGap(disturbed, thomasK(Math.hypot(0.03, sd)))).toBeLessThan(0.01 * STEP);
  });

  it('parts coincident points into Thomas clusters', () => {
    const stacked = r.map((at) => Math.PI * at ** 2 + 1 / 50);
    expect(largestGap(disturbedK(r, stacked, { ghostShare: 0, sd: 0.02 }), thomasK(0.02))).toBeLessThan(1e-9);
  });

  it("adds ghosts as the paper's equation 6 does", () => {
    const [alpha, trueK] = [0.25, thomasK(0.03)];
    const printed = trueK.map((k, i) => (k + alpha * (2 + alpha) * Math.PI * r[i] ** 2) / (1 + alpha) ** 2);
    expect(largestGap(disturbedK(r, trueK, { ghostShare: 0.2, sd: 0 }), printed)).toBeLessThan(1e-12);
  });

  it('predicts the K of simulated disturbed patterns', () => {
    const [noise, rng] = [{ ghostShare: 0.2, sd: 0.012 }, Rng.fromSeed('forward')];
    const trueK = estimateK(STRAUSS);
    const observed = estimateK(STRAUSS.map((pattern) => disturb(pattern, noise, rng)));
    expect(largestGap(disturbedK(r, trueK, noise), observed)).toBeLessThan(0.001);
    // The comparison is sharp enough to notice a part left out, or only one point of each pair moved.
    for (const wrong of [{ ghostShare: 0 }, { sd: noise.sd / Math.SQRT2 }]) {
      expect(largestGap(disturbedK(r, trueK, { ...noise, ...wrong }), observed)).toBeGreaterThan(0.0015);
    }
  });
});

describe('correctedK', () => {
  it.each([
    [0, 1e-9],
    [1e-9, 1e-9],
    [0.01, 1e-9],
    [0.5, 0.001],
    [2, 0.02],
    [4, 0.2],
  ])('undoes disturbedK at an sd of %d steps, but for %d of the gap', (steps, left) => {
    const [noise, trueK] = [{ ghostShare: 0.3, sd: steps * STEP }, thomasK(0.03)];
    const disturbed = disturbedK(r, trueK, noise);
    const gap = largestGap(correctedK(r, disturbed, noise), trueK);
    expect(gap).toBeLessThan(left * largestGap(disturbed, trueK));
  });

  it.each([0, 0.01, 1])('leaves the K of a Poisson process alone, at an sd of %d', (sd) => {
    const poisson = r.map((at) => Math.PI * at ** 2);
    expect(largestGap(correctedK(r, poisson, { ghostShare: 0.5, sd }), poisson)).toBeLessThan(1e-6);
  });

  it.each([
    { ghostShare: 0.2, sd: 0 },
    { ghostShare: 0.2, sd: 0.004 },
    { ghostShare: 0.1, sd: 0.012 },
  ])('brings the L of disturbed Strauss patterns nearer the truth, with %o', (noise) => {
    const rng = Rng.fromSeed('inverse');
    let [raw, corrected] = [0, 0];
    for (const pattern of STRAUSS) {
      const [trueK, observed] = [estimateK([pattern]), estimateK([disturb(pattern, noise, rng)])];
      const k = correctedK(r, observed, noise);
      expect(k.every((value, i) => Number.isFinite(value) && value >= (k[i - 1] ?? 0))).toBe(true);
      raw += typicalGap(observed, trueK);
      corrected += typicalGap(k, trueK);
    }
    expect(corrected / raw).toBeLessThan(0.9);
  });

  it('gives the same answer in any unit', () => {
    const observed = estimateK(STRAUSS.slice(0, 1));
    const scaled = correctedK(
      r.map((at) => at * 1e4),
      observed.map((k) => k * 1e8),
      { ghostShare: 0.2, sd: 100 },
    ).map((k) => k / 1e8);
    expect(largestGap(scaled, correctedK(r, observed, { ghostShare: 0.2, sd: 0.01 }))).toBeLessThan(1e-8);
  });

  it('passes on the K of duplicate points', () => {
    const stacked = r.map((at) => Math.PI * at ** 2 + 0.01);
    expect(largestGap(correctedK(r, stacked, { ghostShare: 0, sd: 0 }), stacked)).toBeLessThan(1e-9);
  });

  it.each([0, 1, 2, 50])('is NaN where K is, after %d values', (known) => {
    for (const map of [correctedK, disturbedK]) {
      const k = map(r, thomasK(0.03).fill(NaN, known), { ghostShare: 0.2, sd: 0.01 });
      expect(Array.from(k, Number.isFinite)).toEqual(Array.from(r, (_, i) => i < known));
    }
  });

  it('names what is wrong with its input', () => {
    const [k, none] = [thomasK(0.03), { ghostShare: 0, sd: 0 }];
    expect(() => correctedK(r, k, { ...none, ghostShare: 1 })).toThrow('share of ghosts');
    expect(() => correctedK(r, k, { ...none, sd: -1 })).toThrow('standard deviation');
    expect(() => correctedK(r.subarray(1), k.subarray(1), none)).toThrow('start at 0');
    expect(() => correctedK(r, k.subarray(1), none)).toThrow('63 values for 64 distances');
  });
});
