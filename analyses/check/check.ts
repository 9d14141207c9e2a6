import { z } from 'zod';
import { toPatterns, type Dataset } from '../../core/dataset.ts';
import { withContext } from '../../core/errors.ts';
import { Rng } from '../../core/random/rng.ts';
import type { Analysis } from '../analysis.ts';
import { datasetSha256, requirePoints } from '../data.ts';
import { Frame, ontoDiscsOption } from '../fitted/frame.ts';
import { groupIndex, groupPosteriors, type FittedModel } from '../fitted/model.ts';
import { requireFitted, sourceOptions } from '../fitted/source.ts';
import { seed } from '../options.ts';
import { radialBand, radialBandOf } from '../predictive/bands.ts';
import { modelCheck, modelCheckOf } from '../predictive/model-check.ts';
import { replicate, surveyOf } from '../predictive/replicates.ts';
import { warnings } from '../results.ts';
import { named } from '../shape.ts';
import { straussOptions } from '../strauss/options.ts';

const options = named(
  'CheckOptions',
  'The model to check, and how.',
  z.strictObject({
    ...sourceOptions,
    group: z
      .string()
      .optional()
      .describe("Check every pattern against this group's model, rather than each against its own group's."),
    normalise: ontoDiscsOption,
    functions: straussOptions.shape.functions.describe('The summary functions to test.'),
    cells: z
      .int()
      .min(2)
      .max(4096)
      .default(64)
      .describe('The cells of equal area in each window, for the PIT.'),
    predictions: z.int().min(39).max(100_000).default(1999).describe('The number of simulated datasets.'),
    sweeps: straussOptions.shape.sweeps,
    seed,
  }),
);
type Options = z.infer<typeof options>;

const result = named(
  'CheckResult',
  'Patterns set beside simulations from a fitted model.',
  z.object({
    sameData: z.boolean().describe('Whether they are the data that the model was fitted to.'),
    checks: z.array(modelCheck).describe('For each group that has patterns.'),
    radialBands: z.array(radialBand).describe('Likewise.'),
    exact: z.boolean().describe('Whether every simulated pattern was a perfect draw.'),
    warnings,
    seed: z.string().describe('The seed that the simulations came from.'),
  }),
);
export type CheckResult = z.infer<typeof result>;

export const check: Analysis<Options, null, CheckResult> = {
  name: 'check',
  description:
    'Check a fitted model against patterns, by the probability integral transform and global envelope tests.',
  input: 'patterns',
  options,
  result,
  check(data, given) {
    const fitted = requireFitted(given);
    requirePoints(data.replicates, 'the data');
    groupPosteriors(fitted);
    assignGroups(data, fitted, given.group);
    new Frame(fitted, given.normalise).warningsFor(data);
  },
  plan: () => null,
  accelerated: () => true,
  summarize({ data, options: given, accelerator }) {
    const fitted = requireFitted(given);
    const frame = new Frame(fitted, given.normalise);
    const assigned = assignGroups(data, fitted, given.group);
    const placed = toPatterns(data.replicates).map((pattern, i) => frame.place(pattern, assigned[i]).pattern);
    const survey = surveyOf(placed, given.functions, given.cells);
    const rng = Rng.fromSeed(given.seed, 'check');
    const replicates = groupPosteriors(fitted).flatMap((posterior, g) => {
      const patterns = placed.filter((_, i) => assigned[i] === g);
      return patterns.length > 0 ? [replicate(posterior, patterns, survey, given, rng, accelerator)] : [];
    });
    return {
      sameData: datasetSha256(data) === fitted.datasetSha256,
      checks: replicates.map((group) => modelCheckOf(group, rng)),
      radialBands: replicates.map(radialBandOf),
      exact: replicates.every(({ exact }) => exact),
      warnings: [...frame.warningsFor(data)],
      seed: given.seed,
    };
  },
};

/** For each pattern, the place of its group among the run's. */
function assignGroups({ replicates }: Dataset, fitted: FittedModel, chosen: string | undefined): number[] {
  if (chosen !== undefined || fitted.groups.length === 1)
    return replicates.map(() => groupIndex(fitted, chosen));
  return replicates.map(({ name, group }) => withContext(name, () => groupIndex(fitted, group ?? undefined)));
}
