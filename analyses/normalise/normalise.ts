import { z } from 'zod';
import { toPatterns } from '../../core/dataset.ts';
import { equivalentRadius } from '../../core/geometry/disc-map.ts';
import type { Analysis } from '../analysis.ts';
import { requirePoints } from '../data.ts';
import { points, toLists, warnings } from '../results.ts';
import { named } from '../shape.ts';
import { drawnStem, toDrawnStem } from './drawn-stem.ts';
import { groupSizes, normaliseDataset } from './normalise-dataset.ts';

const options = named(
  'NormaliseOptions',
  'How to size the discs.',
  z.strictObject({
    sameRadius: z
      .boolean()
      .default(false)
      .describe('Give every group the unit disc, instead of radii in the ratio of their sizes.'),
  }),
);
export type NormaliseOptions = z.infer<typeof options>;

const label = z.string().nullable().describe("The group's label; null for patterns that have none.");

const group = named(
  'NormalisedGroup',
  'The disc that all stems of one group share.',
  z.object({
    name: label,
    radius: z.number().describe("The disc's radius; the largest is 1."),
    meanSize: z.number().describe("The mean of its stems' original sizes."),
  }),
);

const stem = named(
  'NormalisedStem',
  "One stem on its group's disc.",
  z.object({
    name: z.string().describe("The pattern's name."),
    group: label,
    size: z.number().describe("The radius of a disc with its original window's area, in the data's unit."),
    window: z.string().describe('Its disc, as disc:0,0,r.'),
    points: points.describe('Its points on that disc, in their original order.'),
    original: drawnStem.describe('The stem as it was given.'),
  }),
);

const result = named(
  'NormaliseResult',
  'Stems mapped onto discs about the origin.',
  z.object({
    groups: z.array(group).describe('In the order in which the data first name them.'),
    stems: z.array(stem).describe("In the data's order."),
    warnings,
  }),
);
export type NormaliseResult = z.infer<typeof result>;

export const normalise: Analysis<NormaliseOptions, null, NormaliseResult> = {
  name: 'normalise',
  aliases: ['normalize'],
  description: "Map each stem onto a disc, with radii in the ratio of the groups' mean sizes.",
  input: 'patterns',
  options,
  result,
  check(data) {
    requirePoints(data.replicates, 'the data');
    normaliseDataset(data);
  },
  plan: () => null,
  summarize({ data, options: { sameRadius } }) {
    const patterns = toPatterns(data.replicates);
    const ungrouped = data.replicates.map((replicate) => ({ ...replicate, group: null }));
    const normalised = normaliseDataset(sameRadius ? { ...data, replicates: ungrouped } : data);
    return {
      groups: groupSizes(data.replicates, patterns).map((sized) =>
        sameRadius ? { ...sized, radius: 1 } : sized,
      ),
      stems: normalised.replicates.map(({ name, window, x, y }, i) => ({
        name,
        group: data.replicates[i].group,
        size: equivalentRadius(patterns[i].window),
        window,
        points: toLists({ x, y }),
        original: toDrawnStem(data.replicates[i]),
      })),
      warnings: [...normalised.warnings],
    };
  },
};
