import { z } from 'zod';
import { channel, imageFields, polarity } from '../images/choice.ts';
import { curve, sampledFields } from '../results.ts';
import { named } from '../shape.ts';
import { shapeKind } from './options.ts';

const shapeFound = named(
  'ShapeFound',
  "One marked point, in the image's pixels, with y down.",
  z.object({
    kind: shapeKind,
    x: z.number().describe("Its centre's x."),
    y: z.number().describe("Its centre's y."),
    radius: z.number().nullable().describe("A circle's radius."),
    length: z.number().nullable().describe('The longer side; null for a circle.'),
    width: z.number().nullable().describe('The shorter side; null for a circle.'),
    angle: z
      .number()
      .nullable()
      .describe(
        'The direction of the longer side, in degrees from 0 to 180, anticlockwise as seen; null for a circle.',
      ),
    energy: z.number().describe('Its data term, in pixels of outline. The lower, the stronger the evidence.'),
    cut: z
      .boolean()
      .describe("Whether the image's border cuts it. A cut rectangle is only as large as what is seen."),
  }),
);
export type ShapeFound = z.infer<typeof shapeFound>;

const shapeMaps = named(
  'ShapeMaps',
  'The marks of the shapes in each cell of a coarse grid, in rows from the top.',
  z.object({
    x: z.array(z.number()).describe("The x of each column's centre."),
    y: z.array(z.number()).describe("The y of each row's centre."),
    count: z.array(z.int()).describe('The number of centres.'),
    size: curve.describe(
      "The mean of circles' diameters and other shapes' widths; null where no shape is whole.",
    ),
    angle: curve.describe(
      'The mean direction in degrees, of shapes that are plainly longer than wide; else null.',
    ),
    coherence: curve.describe(
      'How alike those directions are: 1 if all are parallel, and near 0 if they are random.',
    ),
  }),
);
export type ShapeMaps = z.infer<typeof shapeMaps>;

const shapeCounts = named(
  'ShapeCounts',
  'The number of shapes of each kind. Bands and lines are pieces, so their length says more than their number.',
  z.object({
    circle: z.int().describe('Circles.'),
    rectangle: z.int().describe('Rectangles.'),
    band: z.int().describe('Pieces of band.'),
    line: z.int().describe('Pieces of line.'),
  }),
);

const shapeSettings = named(
  'ShapeSettings',
  'The settings that were used, whether given or chosen from the image.',
  z.object({
    channel,
    polarity,
    kinds: z.array(shapeKind).describe('The kinds that were allowed.'),
    minRadius: z.number().describe('The least radius, or half-width.'),
    maxRadius: z.number().describe('The greatest radius, or half-width.'),
    maxLength: z.number().describe('The greatest length.'),
    threshold: z.number().describe("The data term's threshold."),
    overlap: z.number().describe("The overlap term's weight."),
    attraction: z.number().describe("The attraction term's weight."),
    alignment: z.number().describe("The alignment term's weight."),
    reduction: z.int().describe('The factor by which the resolution was reduced, for shapes large enough.'),
    noise: z.number().describe("The estimated standard deviation of a pixel's noise, where white is 1."),
    candidates: z.int().describe('The number of shapes near which births were proposed.'),
  }),
);

const shapeAnnealing = named(
  'ShapeAnnealing',
  'Where one chain ended.',
  z.object({
    count: z.int().describe('Its number of shapes.'),
    networkLength: z.number().describe('The total length of its bands and lines.'),
    energy: z.number().describe('Its total energy.'),
  }),
);
export type ShapeAnnealing = z.infer<typeof shapeAnnealing>;

export const shapesResult = named(
  'ShapesResult',
  'The arrangement of least energy that any chain found. It is an optimum, not a posterior, so it has no intervals.',
  z.object({
    ...imageFields,
    window: z.string().nullable().describe('The part of the image that was used; null for the whole.'),
    count: z.int().describe('The number of shapes.'),
    counts: shapeCounts,
    networkLength: z
      .number()
      .describe('The length of the bands and lines in pixels, with overlaps counted once.'),
    shapes: z.array(shapeFound).describe('The shapes, from the top down.'),
    maps: shapeMaps,
    energy: z.number().describe('The total energy, in pixels of outline.'),
    annealings: z.array(shapeAnnealing).describe('Each chain. Their spread is no measure of uncertainty.'),
    settings: shapeSettings,
    ...sampledFields,
    exact: z.boolean().describe('Always false: annealing may miss the optimum, and draws from no posterior.'),
    converged: z.boolean().describe('Whether there are several chains, all have settled, and they agree.'),
  }),
);
export type ShapesResult = z.infer<typeof shapesResult>;
