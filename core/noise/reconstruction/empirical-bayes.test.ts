import { describe, expect, it } from 'vitest';
import { InputError } from '../../errors.ts';
import { Rng } from '../../random/rng.ts';
import { patternOf, uniformPattern } from '../../summaries/fixtures/patterns.ts';
import { Degrader } from '../degrade.ts';
import { EMPTY } from './chain.ts';
import { Detector } from './detector.ts';
import { empiricalBayes } from './empirical-bayes.ts';
import { estimateInteraction } from './estimate-interaction.ts';
import { priorChain, ROUGH, SPRUCE_AREA, SPRUCE_NOISE, SQUARE, squareOf } from './fixtures/cases.ts';
import { Interaction } from './interaction.ts';

function expectUsable(process, { gamma, radius }) {
  expect(gamma).toBeGreaterThan(0);
  expect(new Interaction(process, { gamma, radius }).reach).toSatisfy(
    (reach) => reach >= 0 && reach < Infinity,
  );
}

describe.each([
  { process: 'strauss', activity: 455, gamma: 0.14, radius: 17, slack: 1.5 },
  { process: 'logistic', activity: 530, gamma: 0.05, radius: 15, slack: 3 },
])('with a $process interaction', ({ process, activity, gamma, radius, slack }) => {
  const prior = { interaction: new Interaction(process, { gamma, radius }), beta: activity / SPRUCE_AREA };
  const window = squareOf(5 * SPRUCE_AREA);
  const simulate = (rng) => ({ ...priorChain(window, prior).run(EMPTY, 40_000, rng), window });

  it('recovers it from true patterns, pooled and subsampled', () => {
    const rng = Rng.fromSeed('truth', process);
    const patterns = [simulate(rng), simulate(rng), simulate(rng)];
    const { interaction, beta } = estimateInteraction(patterns, process);
    expect(Math.abs(interaction.radius - radius)).toBeLessThan(slack / 2);
    expect(Math.abs(interaction.gamma - gamma)).toBeLessThan(0.04);
    expect(Math.abs(Math.log(beta / prior.beta))).toBeLessThan(0.2);
    const given = estimateInteraction(patterns, process, radius).interaction;
    expect(given.radius).toBeCloseTo(radius, 9);
    expect(Math.abs(given.gamma - gamma)).toBeLessThan(0.04);
  });

  it('recovers it roughly through the noise', () => {
    const rng = Rng.fromSeed('noisy', process);
    const truth = simulate(rng);
    const observed = { ...new Degrader(SPRUCE_NOISE, window).draw(truth, rng), window };
    const estimate = empiricalBayes(
      new Detector(observed, SPRUCE_NOISE, 'none'),
      process,
      truth.x.length,
      rng,
    );
    expect(Math.abs(estimate.radius - radius)).toBeLessThan(slack);
    expect(Math.abs(estimate.gamma - gamma)).toBeLessThan(0.1);
  });

  it('finds little repulsion in Poisson and clustered patterns', () => {
    const poisson = uniformPattern(SQUARE, 400, Rng.fromSeed('poisson'));
    const clustered = { ...poisson, x: poisson.x.map((x) => x ** 4), y: poisson.y.map((y) => y ** 4) };
    for (const pattern of [poisson, clustered]) {
      const { interaction, beta } = estimateInteraction([pattern], process);
      expectUsable(process, interaction);
      expect(beta / 400).toBeLessThan(1.3);
    }
  });

  it.each([[[]], [[0.5]], [[0.3, 0.3, 0.3]]])('answers for the observed points %j', (places) => {
    const detector = new Detector(patternOf(SQUARE, places, places), { ...ROUGH, p: 0.99 }, 'none');
    expectUsable(process, empiricalBayes(detector, process, 1, Rng.fromSeed('tiny')));
  });
});

it('refuses to estimate from no points', () => {
  expect(() => estimateInteraction([patternOf(SQUARE, [], [])], 'strauss')).toThrow(InputError);
});
