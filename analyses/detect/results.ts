import { z } from 'zod';
import { channel, imageFields, polarity } from '../images/choice.ts';
import { edgeRecord } from '../images/edges.ts';
import { points, warnings } from '../results.ts';
import { named } from '../shape.ts';
import { METHODS } from './options.ts';

const found = {
  x: z.array(z.number()).describe("Each point's x, in pixels from the left edge."),
  y: z.array(z.number()).describe("Each point's y, in pixels down from the top edge."),
  outline: points
    .optional()
    .describe("The vertices of the specimen's outline, in pixels, where there is one."),
};

export const detectedImage = named(
  'DetectedImage',
  'What was found in one image.',
  z.object({
    ...imageFields,
    group: z.string().nullable().describe('Its group, in a study.'),
    ...found,
    radius: z.array(z.number()).optional().describe("Each blob's radius, in pixels."),
    contrast: z.array(z.number()).optional().describe("Each blob's contrast, with black 0 and white 1."),
    window: z
      .string()
      .describe('Where points were looked for, in pixels: the given window, the outline or the image.'),
    method: named('DetectMethod', 'How the points were found.', z.enum(METHODS)),
    channel: channel.describe('The colour that was looked at.'),
    blobs: named(
      'BlobSettings',
      'Which blobs were kept. Give them as options to repeat it.',
      z.object({
        polarity,
        size: z.number().describe('The typical diameter, in pixels.'),
        threshold: z.number().describe('The least contrast.'),
      }),
    ).optional(),
    edges: edgeRecord.optional(),
  }),
);
export type DetectedImage = z.infer<typeof detectedImage>;

export const detectResult = named(
  'DetectResult',
  'The points in one or more images. x, y and outline are those of the first.',
  z.object({
    ...found,
    pixelSize: z.number().describe('What turns pixels into the unit of the dataset.'),
    images: z.array(detectedImage).describe('Each image, in order.'),
    warnings,
  }),
);
export type DetectResult = z.infer<typeof detectResult>;
