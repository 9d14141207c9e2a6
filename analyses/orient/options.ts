import { z } from 'zod';
import { cameraOptions } from '../images/camera.ts';
import { channel, imageOption, windowOption } from '../images/choice.ts';
import { edgeOptions } from '../images/edges.ts';
import { pattern, scheduleOptions } from '../options.ts';
import { named } from '../shape.ts';
import { straussOptions } from '../strauss/options.ts';

export const METHODS = ['areas', 'composite', 'greedy', 'exchange'] as const;
export type Method = (typeof METHODS)[number];

export const orientOptions = named(
  'OrientOptions',
  'How to find the orientation.',
  z.strictObject({
    ...cameraOptions,
    window: windowOption.describe(
      "The textured region, in pixels with y down, or in the points' unit. Without it, the whole.",
    ),
    method: named(
      'OrientMethodChoice',
      "areas uses how elements shrink with distance; composite, where their centres are dense; greedy packs a hard-core pattern; exchange samples a Strauss model's posterior; auto takes areas where the elements are alike, and composite for irregular points.",
      z.enum(['auto', ...METHODS]),
    ).default('auto'),
    image: imageOption,
    pattern,
    yDown: z.boolean().default(false).describe("For points whose y runs down, as an image's does."),
    channel: channel.default('contrast').describe('The colour to look at.'),
    ...edgeOptions,
    simulations: z
      .int()
      .min(0)
      .max(100_000)
      .default(199)
      .describe('Poisson patterns behind the likelihood-ratio check; 0 leaves it out.'),
    sweeps: straussOptions.shape.sweeps,
    ...scheduleOptions,
  }),
);
export type OrientOptions = z.infer<typeof orientOptions>;
