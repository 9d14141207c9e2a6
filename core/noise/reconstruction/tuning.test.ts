import { expect, it } from 'vitest';
import { Rng } from '../../random/rng.ts';
import { SPRUCE_AREA, SQUARE, squareOf } from './fixtures/cases.ts';
import { Interaction, NO_INTERACTION } from './interaction.ts';
import { activityAt } from './prior.ts';
import { measurePrior, tunePrior } from './tuning.ts';

it.each([
  ['strauss', 455, 0.14, 17, 174.1],
  ['logistic', 530, 0.05, 15, 176.7],
])("measures the paper's %s prior", (process, activity, gamma, radius, expected) => {
  const interaction = new Interaction(process, { gamma, radius });
  const { mean } = measurePrior(
    squareOf(SPRUCE_AREA),
    interaction,
    activity / SPRUCE_AREA,
    Rng.fromSeed(process),
  );
  // Twice the standard error of a chain as short as the paper's.
  expect(Math.abs(mean - expected)).toBeLessThan(3.4);
});

it("finds the activity behind spatstat's mean count", () => {
  const interaction = new Interaction('strauss', { gamma: 0.1, radius: 0.05 });
  const { beta, mean, patterns } = tunePrior(SQUARE, interaction, 94.31, Rng.fromSeed('tune'));
  expect(Math.abs(beta - 200)).toBeLessThan(4);
  expect([mean, patterns.length]).toEqual([94.31, 100]);
});

it('gives a flat prior, at each count, about the activity that has that mean', () => {
  const interaction = new Interaction('strauss', { gamma: 0.1, radius: 0.08 });
  const tuned = (count) => tunePrior(SQUARE, interaction, count, Rng.fromSeed('flat'));
  const { beta, ...flatAbout } = tuned(60);
  for (const count of [5, 35, 68]) {
    const activity = activityAt({ interaction, beta, flatAbout }, count - 1, 1);
    expect(Math.abs(Math.log(activity / tuned(count).beta))).toBeLessThan(0.1);
  }
});

it('tunes a large window from a smaller one', () => {
  // Long chains at this activity give 171 points to each spruce plot's area, and a variance of about 0.47 a point.
  const interaction = new Interaction('strauss', { gamma: 0.14, radius: 17 });
  const { beta, variance } = tunePrior(
    squareOf(24 * SPRUCE_AREA),
    interaction,
    24 * 171,
    Rng.fromSeed('large'),
  );
  expect(Math.abs(beta * SPRUCE_AREA - 460)).toBeLessThan(9);
  expect(Math.abs(variance / (24 * 171) - 0.47)).toBeLessThan(0.12);
});

it('is exact for a Poisson prior, whose flat version depends on that', () => {
  const [window, rng] = [squareOf(4), Rng.fromSeed('poisson')];
  const exact = { beta: 250, mean: 1000, variance: 1000 };
  expect(tunePrior(window, NO_INTERACTION, 1000, rng)).toMatchObject(exact);
  expect(measurePrior(window, NO_INTERACTION, 250, rng)).toMatchObject(exact);
});

it('refuses an impossible count after little work', () => {
  const rng = Rng.fromSeed('jammed');
  let uniforms = 0;
  rng.uniform = () => (uniforms++, Rng.prototype.uniform.call(rng));
  const interaction = new Interaction('strauss', { gamma: 0, radius: 0.1 });
  expect(() => tunePrior(SQUARE, interaction, 200, rng)).toThrow(/200 points do not fit.*radius of 0.1:/);
  expect(uniforms).toBeLessThan(1e6);
});
