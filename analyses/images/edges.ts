import { z } from 'zod';
import { surveyEdges, type Survey } from '../../core/detection/survey.ts';
import { InputError } from '../../core/errors.ts';
import type { Window } from '../../core/geometry/window.ts';
import type { Plane } from '../../core/imaging/plane.ts';
import { named } from '../shape.ts';

/** The settings of the probability map, and of Algorithm 6.2 on it. */

/** In working pixels. The filter's cost grows as the fourth power of its radius. */
const MAX_MEDIAN = 4;

export const edgeOptions = {
  smoothing: z
    .number()
    .min(0.5)
    .max(1000)
    .optional()
    .describe(
      'The standard deviation of the Gaussian derivative, in pixels. Without it, chosen from the image.',
    ),
  median: z
    .number()
    .min(0)
    .optional()
    .describe('The radius of the median filter, in pixels; 0 for none. Without it, the same as smoothing.'),
  edgeThreshold: z
    .number()
    .positive()
    .max(1)
    .optional()
    .describe(
      'The least gradient at an edge, per pixel, with black 0 and white 1. Without it, chosen from the image.',
    ),
  neighbourhood: z
    .number()
    .min(1)
    .max(10_000)
    .optional()
    .describe(
      'k1: half the side of the square in which a point must be the highest, in pixels. Without it, chosen from the image.',
    ),
  link: z
    .number()
    .gt(0)
    .lt(1)
    .default(0.25)
    .describe('k2: two maxima are one element if the map between them stays above this share of the higher.'),
};
export type EdgeOptions = z.infer<z.ZodObject<typeof edgeOptions>>;

export const edgeRecord = named(
  'EdgeSettings',
  'How the probability map was made and searched. Give them as options to repeat it.',
  z.object({
    smoothing: z.number().describe('The standard deviation of the Gaussian derivative, in pixels.'),
    median: z.number().describe('The radius of the median filter, in pixels.'),
    edgeThreshold: z.number().describe('The least gradient at an edge.'),
    neighbourhood: z.number().describe('k1, in pixels.'),
    link: z.number().describe('k2.'),
  }),
);
export type EdgeRecord = z.infer<typeof edgeRecord>;

export function checkEdgeOptions({ smoothing, median = 0 }: EdgeOptions): void {
  if (median > MAX_MEDIAN * Math.max(1, Math.floor(smoothing ?? 1))) {
    throw new InputError(
      `median may be at most ${MAX_MEDIAN} times smoothing; for a wider filter, raise smoothing too`,
    );
  }
}

export function chooseEdges(plane: Plane, window: Window, options: EdgeOptions): Survey {
  const { x0, x1, y0, y1 } = window.bounds;
  const { smoothing: sigma, median, edgeThreshold: threshold } = options;
  if (sigma !== undefined && 8 * sigma > Math.min(x1 - x0, y1 - y0)) {
    throw new InputError(`smoothing is ${sigma} pixels, which would blur the whole window away`);
  }
  return surveyEdges(plane, window, { sigma, median, threshold });
}

export function recordEdges(
  { sigma, median, threshold }: Survey,
  neighbourhood: number,
  link: number,
): EdgeRecord {
  return { smoothing: sigma, median, edgeThreshold: threshold, neighbourhood, link };
}
