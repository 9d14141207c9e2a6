import { z } from 'zod';
import { cameraOptions } from '../images/camera.ts';
import { imageOption, windowOption } from '../images/choice.ts';
import { MAX_DRAWS, scheduleOptions } from '../options.ts';
import { named } from '../shape.ts';

export const textureOptions = named(
  'TextureOptions',
  'How to read a texture from an image.',
  z.strictObject({
    image: imageOption,
    training: z
      .string()
      .min(1)
      .optional()
      .describe('The image that shows the texture face on. Without it, the one whose group is "training".'),
    window: windowOption,
    atomSize: z
      .number()
      .min(12)
      .optional()
      .describe(
        "An atom's diameter, in the training image's pixels. Without it, a few elements of the texture.",
      ),
    repulsion: z
      .number()
      .min(0)
      .max(1000)
      .default(15)
      .describe('What two marks that coincide take from the log density. The Poisson prior has 0.'),
    tiles: z
      .int()
      .min(1)
      .max(8)
      .optional()
      .describe('Tiles along the longer side. Without it, one for every 400 pixels, up to 4.'),
    ...cameraOptions,
    seed: scheduleOptions.seed,
    chains: z.int().min(1).max(16).default(2).describe('The number of independent chains for each tile.'),
    warmup: z.int().min(0).max(1e7).default(100).describe('Iterations that each chain discards.'),
    draws: z.int().min(4).max(MAX_DRAWS).default(100).describe('Draws to keep per chain.'),
  }),
);
export type TextureOptions = z.infer<typeof textureOptions>;
