import { expect, it } from 'vitest';
import { Rectangle } from '../../geometry/rectangle.ts';
import { sum } from '../../numeric/arrays.ts';
import { Start } from '../calibration/start.ts';
import { Factors } from '../factors.ts';
import { LOOSE, smallPlot, theorem1 } from '../fixtures/brute-force.ts';
import { plotIn } from '../fixtures/plots.ts';
import { Training } from '../training.ts';
import { growCircles } from './growing-circles.ts';
import { LeadingTerms } from './leading-terms.ts';
import { applied, climbed, neighbourMoves } from './moves.ts';

it('grows circles as if every pair were taken in order of length', () => {
  const offset = { x: 0.1, y: -0.05 };
  for (const [m, n] of [
    [40, 60],
    [60, 40],
    [1, 1],
    [3, 0],
  ]) {
    const { truth, observed } = smallPlot(m, m, n);
    const length = ([i, j]) =>
      Math.hypot(observed.x[j] - truth.x[i] - offset.x, observed.y[j] - truth.y[i] - offset.y);
    const all = [...truth.x.keys()].flatMap((i) => [...observed.x.keys()].map((j) => [i, j]));
    const naive = { truth: [], observed: [] };
    for (const [i, j] of all.sort((a, b) => length(a) - length(b))) {
      if (naive.truth.includes(i) || naive.observed.includes(j)) continue;
      naive.truth.push(i);
      naive.observed.push(j);
    }
    expect(growCircles(truth, observed, Math.sqrt(12 / m), offset)).toEqual(naive);
  }
});

it("offers all five kinds of neighbour, each with its term's true gain", () => {
  const plot = smallPlot(1, 5, 5);
  const factors = new Factors(new Training([plot], [], 'line'), LOOSE);
  const terms = new Map(
    theorem1(plot, LOOSE, 'line').terms.map(({ matching, term }) => [`${matching}`, term]),
  );
  const matching = Int32Array.of(2, -1, 0, 4, -1);
  const moves = neighbourMoves(factors, matching, -Infinity);
  expect(moves).toHaveLength(2 + 4 * 3);
  for (const move of moves)
    expect(move.gain).toBeCloseTo(
      Math.log(terms.get(`${applied(matching, [move])}`) / terms.get(`${matching}`)),
      7,
    );
});

it('climbs to a one-to-one matching that no neighbour improves', () => {
  const noise = { ...LOOSE, sigma1: 0.2, sigma2: 0.2 };
  const factors = new Factors(new Training([smallPlot(1, 50, 60)], [], 'none'), noise);
  const start = new Int32Array(50).map((_, i) => i);
  const peak = climbed(factors, start);
  const partners = peak.filter((j) => j >= 0);
  expect(factors.logGain(start)).toBeLessThan(0);
  expect(factors.logGain(peak)).toBeGreaterThan(0);
  expect(new Set(partners).size).toBe(partners.length);
  expect(neighbourMoves(factors, peak, 1e-9)).toEqual([]);
});

it('finds the largest terms when displacements are small, and sums them', () => {
  const noise = { ...LOOSE, p: 0.8, lambda: 0.01, sigma1: 0.4, sigma2: 0.5 };
  for (let seed = 0; seed < 20; seed++) {
    const plot = plotIn(new Rectangle(0, 10, 0, 10), 5, noise, seed);
    const training = new Training([plot], [], 'none');
    const factors = new Factors(training, noise);
    const leading = new LeadingTerms([new Start(training).matching(0)], 4).adaptedTo(factors);
    const best = theorem1(plot, noise, 'none')
      .terms.sort((a, b) => b.term - a.term)
      .slice(0, 4);
    expect(leading.terms(factors).map(({ matching }) => [...matching])).toEqual(
      best.map(({ matching }) => matching),
    );
    expect(leading.adaptedTo(factors)).toBe(leading);

    const { logGain, single, paired } = leading.sum(factors);
    const massOf = (holds) => sum(best.filter(({ matching }) => holds(matching)).map(({ term }) => term));
    const total = massOf(() => true);
    expect(100 + factors.logEmpty + logGain).toBeCloseTo(Math.log(total), 8);
    expect(single[5]).toBeCloseTo(massOf((s) => !s.includes(0)) / total, 8);
    leading.pairs.truth.forEach((i, e) =>
      expect(paired[e]).toBeCloseTo(massOf((s) => s[i] === leading.pairs.observed[e]) / total, 8),
    );
  }
});
