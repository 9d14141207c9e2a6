import { z } from 'zod';
import type { Replicate } from '../../core/dataset.ts';
import { outlineOf } from '../data.ts';
import { points, toLists } from '../results.ts';
import { named } from '../shape.ts';

export const drawnStem = named(
  'DrawnStem',
  "A stem's points and outline, for a figure.",
  z.object({
    points: points.describe('Its points.'),
    outline: z.array(points).describe('The closed rings that trace its window.'),
  }),
);

export function toDrawnStem({ x, y, window }: Replicate): z.infer<typeof drawnStem> {
  return { points: toLists({ x, y }), outline: outlineOf(window) };
}
