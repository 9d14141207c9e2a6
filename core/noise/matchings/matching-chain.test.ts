import { expect, it } from 'vitest';
import { Rng } from '../../random/rng.ts';
import { Displacement } from '../displacement.ts';
import { Factors } from '../factors.ts';
import { LOOSE, smallPlot, theorem1 } from '../fixtures/brute-force.ts';
import { Training } from '../training.ts';
import { MatchingChain } from './matching-chain.ts';

const PLOT = smallPlot(3, 4, 4);
const TRAINING = new Training([PLOT], [], 'line');
const FACTORS = new Factors(TRAINING, LOOSE);
/** Leaves some likely pairs to the rare proposals, so that the chances there and back differ. */
const NARROW = new Displacement({ ...LOOSE, sigma1: 0.25, sigma2: 0.25 });
const TOLERANCE = 0.02;

function worstError(chain, factors, sweeps) {
  const [rng, matching, counts] = [Rng.fromSeed('chain'), new Int32Array(4).fill(-1), new Float64Array(20)];
  for (let sweep = 0; sweep < sweeps; sweep++) {
    chain.sweep(factors, matching, rng);
    for (let i = 0; i < 4; i++) counts[5 * i + matching[i] + 1]++;
  }
  const { chanceThat } = theorem1(PLOT, LOOSE, 'line');
  const exact = (cell) => chanceThat((s) => s[Math.floor(cell / 5)] === (cell % 5) - 1);
  return Math.max(...counts.map((count, cell) => Math.abs(count / sweeps - exact(cell))));
}

it('visits each pair as often as Theorem 1 says, whatever guides it', () => {
  expect(worstError(new MatchingChain(TRAINING, FACTORS.displacement), FACTORS, 20_000)).toBeLessThan(
    TOLERANCE,
  );
  expect(worstError(new MatchingChain(TRAINING, NARROW), FACTORS, 100_000)).toBeLessThan(TOLERANCE);
});

it('fails that check with wrong odds, or without the Hastings ratio', () => {
  const wrongOdds = { logOdds: (i, j) => FACTORS.logOdds(i, j) + 0.5 };
  expect(worstError(new MatchingChain(TRAINING, FACTORS.displacement), wrongOdds, 20_000)).toBeGreaterThan(
    2 * TOLERANCE,
  );
  const lopsided = Object.assign(new MatchingChain(TRAINING, NARROW), {
    chanceOf: (i, j) => Number(i >= 0 && j >= 0),
  });
  expect(worstError(lopsided, FACTORS, 30_000)).toBeGreaterThan(2 * TOLERANCE);
});

it('pairs nothing across plots, or when nothing was seen', () => {
  for (const plots of [[smallPlot(1, 3, 0), smallPlot(2, 0, 3)], [smallPlot(1, 3, 0)]]) {
    const training = new Training(plots, [], 'none');
    const factors = new Factors(training, { ...LOOSE, sigma1: 8, sigma2: 8, lambda: 1e-4 });
    const [chain, matching, rng] = [
      new MatchingChain(training, factors.displacement),
      Int32Array.of(-1, -1, -1),
      Rng.fromSeed('none'),
    ];
    for (let sweep = 0; sweep < 20; sweep++) {
      chain.sweep(factors, matching, rng);
      expect([...matching]).toEqual([-1, -1, -1]);
    }
  }
});
