import { z } from 'zod';
import { toPatterns } from '../../core/dataset.ts';
import { InputError } from '../../core/errors.ts';
import { Degrader, GHOST } from '../../core/noise/degrade.ts';
import { ghostField, integralOver } from '../../core/noise/rates.ts';
import { sum } from '../../core/numeric/arrays.ts';
import { rounded } from '../../core/numeric/special.ts';
import { Rng } from '../../core/random/rng.ts';
import type { Analysis } from '../analysis.ts';
import { noiseModel, toNoiseModel } from '../noise/model.ts';
import { noiseOf, noiseOptions } from '../noise/options.ts';
import { extrapolationWarnings, requireTrendsDefined } from '../noise/suitability.ts';
import { seed } from '../options.ts';
import { points, toLists, warnings } from '../results.ts';
import { named } from '../shape.ts';

const MAX_GHOSTS = 2e6;

const options = named('DegradeOptions', 'The errors to simulate.', noiseOptions.extend({ seed }));
export type DegradeOptions = z.infer<typeof options>;

const degradedPattern = named(
  'DegradedPattern',
  'What a simulated detector made of one true pattern. The points are in random order.',
  z.object({
    name: z.string().describe("The true pattern's name."),
    window: z.string().describe('Its window.'),
    ...points.shape,
    source: z
      .array(z.int().nullable())
      .describe('For each point, its place in `truth`, from 0; null for a ghost.'),
    truth: points.describe('The true points.'),
    thinned: z.int().describe('True points that were not detected.'),
    censored: z.int().describe('True points that were displaced out of the window.'),
    ghosts: z.int().describe('False points.'),
  }),
);

const result = named(
  'DegradeResult',
  'True patterns as a simulated detector sees them.',
  z.object({
    patterns: z.array(degradedPattern).describe('One for each true pattern.'),
    noise: noiseModel.describe('The errors that were simulated.'),
    seed: z.string().describe('The seed that they came from.'),
    warnings,
  }),
);
export type DegradeResult = z.infer<typeof result>;

export const degrade: Analysis<DegradeOptions, null, DegradeResult> = {
  name: 'degrade',
  description: 'Simulate a detector that misses true points, shifts them and invents others.',
  input: 'patterns',
  options,
  result,
  check({ replicates }, given) {
    const [noise, patterns] = [noiseOf(given), toPatterns(replicates)];
    for (const pattern of patterns) requireTrendsDefined(noise, pattern);
    const ghosts = sum(
      patterns.map(({ x, window }) => integralOver(window, ghostField(noise)) + noise.nu * x.length),
    );
    if (ghosts > MAX_GHOSTS) {
      throw new InputError(
        `these errors would give about ${rounded(ghosts, 2)} ghosts, and the limit is ${MAX_GHOSTS}. ` +
          'lambda is a number per unit area: check its unit',
      );
    }
  },
  plan: () => null,
  summarize({ data, options: given }) {
    const [noise, truths] = [noiseOf(given), toPatterns(data.replicates)];
    const patterns = truths.map((truth, k) => {
      const seen = new Degrader(noise, truth.window).draw(truth, Rng.fromSeed(given.seed, 'degrade', k));
      const source = Array.from(seen.source, (i) => (i === GHOST ? null : i));
      const [{ name, window }, { thinned, censored }] = [data.replicates[k], seen];
      const ghosts = source.filter((i) => i === null).length;
      return { name, window, ...toLists(seen), source, truth: toLists(truth), thinned, censored, ghosts };
    });
    const extrapolated = new Set(truths.flatMap((truth) => extrapolationWarnings(noise, truth)));
    return {
      patterns,
      noise: toNoiseModel(noise),
      seed: given.seed,
      warnings: [...data.warnings, ...extrapolated],
    };
  },
};
