import { z } from 'zod';
import { meanOf } from '../../core/diagnostics/moments.ts';
import { quantileOfSorted } from '../../core/diagnostics/quantile.ts';
import { LOG, LOGIT } from '../../core/models/links.ts';
import { keyOf, nameOf, type Theta } from '../../core/models/parameters.ts';
import type { ScalingFamily } from '../../core/models/scaling/family.ts';
import { linkOf } from '../../core/models/variation.ts';
import { concatenate, sum } from '../../core/numeric/arrays.ts';
import { LOG_SD_SPREAD, MAX_SD_MULTIPLE } from '../../core/samplers/hierarchy/variation.ts';
import { convergenceWarnings } from '../convergence.ts';
import { posterior, toPosterior } from '../results.ts';
import { named } from '../shape.ts';
import { sdColumnName, varyingParameters } from '../strauss/hierarchy-engine.ts';
import type { DrawTable, GroupSample } from '../strauss/posterior-sample.ts';
import { parameterKey } from '../strauss/vocabulary.ts';

/** Patterns beyond one a group. Two groups of three have this many. */
const MIN_DEGREES_OF_FREEDOM = 4;
/** Of the greatest sd that the prior allows. */
const PRESSING_SHARE = 0.6;

export const variationBetween = named(
  'Variation',
  'How much the individuals of one group differ in a parameter. All groups share it.',
  z.object({
    ...parameterKey,
    scale: named(
      'VariationScale',
      'The scale on which individuals are normal about their group. On the log scale, an sd of 0.1 is about 10 %.',
      z.enum(['log', 'logit', 'linear']),
    ),
    priorMedian: z.number().describe("The median of the sd's log-normal prior."),
    priorLogSd: z.number().describe("The standard deviation of that prior's logarithm."),
    priorUpper: z.number().describe('Where that prior is cut off.'),
    sd: posterior.describe('The standard deviation, on that scale.'),
  }),
);
export type Variation = z.infer<typeof variationBetween>;

export const individual = named(
  'Individual',
  'One pattern of a hierarchical model.',
  z.object({
    name: z.string().describe("The pattern's name."),
    group: z.string().describe('Its group.'),
    points: z.int().describe('Its number of points.'),
    parameters: z
      .array(
        named(
          'IndividualParameter',
          "The posterior of one individual's own value of a parameter.",
          z.object({ ...parameterKey, ...posterior.pick({ mean: true, q025: true, q975: true }).shape }),
        ),
      )
      .describe('Those in which individuals vary.'),
  }),
);
export type Individual = z.infer<typeof individual>;

export function variationOf(table: DrawTable, variation: Theta, family: ScalingFamily): Variation[] {
  return varyingParameters(variation).map((name) => {
    const link = linkOf(family, name);
    return {
      ...keyOf(name),
      scale: link === LOG ? 'log' : link === LOGIT ? 'logit' : 'linear',
      priorMedian: variation[name],
      priorLogSd: LOG_SD_SPREAD,
      priorUpper: MAX_SD_MULTIPLE * variation[name],
      sd: toPosterior(table.chains({ group: null, parameter: sdColumnName(name) })),
    };
  });
}

export function individualsOf(table: DrawTable, variation: Theta, sample: GroupSample): Individual[] {
  return sample.patterns.map(({ x }, i) => ({
    name: sample.patternNames[i],
    group: sample.name ?? '',
    points: x.length,
    parameters: varyingParameters(variation, sample.priors).map((parameter) => {
      const draws = concatenate(table.chains({ group: sample.name, individual: i + 1, parameter })).sort();
      const [q025, q975] = [0.025, 0.975].map((p) => quantileOfSorted(draws, p));
      return { ...keyOf(parameter), mean: meanOf(draws), q025, q975 };
    }),
  }));
}

export function variationWarnings(
  variations: readonly Variation[],
  samples: readonly GroupSample[],
): string[] {
  const warnings = convergenceWarnings(variations.map(({ sd, ...key }) => [sdColumnName(nameOf(key)), sd]));
  for (const { sd, priorUpper, ...key } of variations) {
    if (sd.median < PRESSING_SHARE * priorUpper) continue;
    warnings.push(
      `Individuals differ in ${nameOf(key)} nearly as much as its prior allows. Raise its variation, and check that all patterns are in one unit.`,
    );
  }
  if (sum(samples.map(({ patterns }) => patterns.length - 1)) < MIN_DEGREES_OF_FREEDOM) {
    warnings.push(
      'With so few replicates, the variation between individuals, and so the width of each contrast, rests mostly on its prior.',
    );
  }
  return warnings;
}
