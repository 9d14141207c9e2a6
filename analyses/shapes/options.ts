import { z } from 'zod';
import { InputError } from '../../core/errors.ts';
import { MIN_AREAL_RADIUS, MIN_STRIP_RADIUS } from '../../core/shapes/model.ts';
import { KINDS, LINE_WIDTH, type Kind } from '../../core/shapes/shape.ts';
import { channel, imageOption, polarity, windowOption } from '../images/choice.ts';
import { scheduleOptions } from '../options.ts';
import { named } from '../shape.ts';

export const shapeKind = named(
  'ShapeKind',
  `A rectangle has ends. A band is a piece of a strip that runs on, and a line is a band under ${LINE_WIDTH} pixels wide.`,
  z.enum(KINDS),
);

export const shapesOptions = named(
  'ShapesOptions',
  'Which shapes to look for, the weights of the energy, and how long to anneal.',
  z.strictObject({
    image: imageOption,
    window: windowOption,
    channel: channel.default('contrast').describe('The colour to look at.'),
    polarity: polarity.optional().describe('Without it, whichever explains more of the edges.'),
    kinds: z
      .array(shapeKind)
      .min(1)
      .optional()
      .describe(
        'The kinds to look for. Without it, circles and rectangles; and bands and lines if there are many.',
      ),
    minRadius: z
      .number()
      .min(MIN_STRIP_RADIUS)
      .optional()
      .describe('The least radius, or half-width, in pixels. Without it, chosen from the image.'),
    maxRadius: z
      .number()
      .min(1)
      .optional()
      .describe('The greatest radius, or half-width, in pixels. Without it, chosen from the image.'),
    maxLength: z
      .number()
      .min(16)
      .optional()
      .describe(
        'The greatest length of a rectangle, band or line, in pixels. Without it, chosen from the image.',
      ),
    threshold: z
      .number()
      .min(0.1)
      .max(2)
      .default(1)
      .describe(
        "The data term's limit on the spread beside an outline, over the step across it. Lower is stricter.",
      ),
    overlap: z.number().min(2).max(100).default(10).describe('How steeply the cost of an overlap rises.'),
    attraction: z
      .number()
      .min(0)
      .max(0.2)
      .default(0.05)
      .describe("The reward for bands or lines that join, as a share of the smaller one's weight."),
    alignment: z
      .number()
      .min(0)
      .max(10)
      .default(0.05)
      .describe(
        "The greatest cost of adjacent shapes that are out of line, as a share of the smaller one's weight.",
      ),
    seed: scheduleOptions.seed,
    chains: scheduleOptions.chains.describe('The number of independent annealings. The lowest energy wins.'),
    warmup: z.int().min(0).max(1e7).default(40).describe('Sweeps over which each chain cools.'),
    draws: scheduleOptions.draws.unwrap().default(16).describe('Sweeps of refinement, at temperature zero.'),
  }),
);
export type ShapesOptions = z.infer<typeof shapesOptions>;

const RADII: Record<Kind, readonly [number, number]> = {
  circle: [MIN_AREAL_RADIUS, Infinity],
  rectangle: [MIN_AREAL_RADIUS, Infinity],
  band: [LINE_WIDTH / 2, Infinity],
  line: [MIN_STRIP_RADIUS, LINE_WIDTH / 2],
};

export function checkSizes({ kinds = [], minRadius = 0, maxRadius = Infinity }: ShapesOptions): void {
  if (minRadius >= maxRadius)
    throw new InputError(`minRadius must be below maxRadius, but they are ${minRadius} and ${maxRadius}`);
  for (const kind of kinds) {
    const [least, most] = RADII[kind];
    if (maxRadius <= least) throw new InputError(`maxRadius must be above ${least} for the kind ${kind}`);
    if (minRadius >= most) throw new InputError(`minRadius must be below ${most} for the kind ${kind}`);
  }
}
