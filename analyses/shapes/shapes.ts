import type { Analysis, Schedule } from '../analysis.ts';
import { givenWindow, imagesOf, oneImage } from '../images/choice.ts';
import { samplerOf } from '../stepping.ts';
import { shapesEngine } from './engine.ts';
import { checkSizes, shapesOptions, type ShapesOptions } from './options.ts';
import { planShapes, type ShapesPlan } from './plan.ts';
import { shapesResult, type ShapesResult } from './results.ts';
import { summarizeShapes } from './summary.ts';

export const shapes: Analysis<ShapesOptions, ShapesPlan, ShapesResult> = {
  name: 'shapes',
  description:
    'Find the circles, rectangles, bands and lines in an image, with maps of their sizes and angles.',
  input: 'images',
  options: shapesOptions,
  result: shapesResult,
  check(data, options) {
    checkSizes(options);
    givenWindow(oneImage(imagesOf(data), options.image), options.window);
  },
  plan: planShapes,
  sampler: samplerOf(scheduleOf, () => shapesEngine),
  reads: ['states'],
  summarize: summarizeShapes,
};

/** The draws are fixed, as R-hat and effective sizes mean nothing for a descent. */
function scheduleOf({ chains, warmup, draws }: ShapesOptions): Schedule {
  return { chains, warmup, draws, maxDraws: draws };
}
