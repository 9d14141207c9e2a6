import type { Dataset } from '../../core/dataset.ts';
import type { Bounds } from '../../core/geometry/points.ts';
import { planeOf } from '../../core/imaging/channels.ts';
import { whiteOf } from '../../core/imaging/picture.ts';
import { cropped, pixelBox } from '../../core/imaging/plane.ts';
import { rounded } from '../../core/numeric/special.ts';
import type { Model } from '../../core/shapes/model.ts';
import { Pyramid } from '../../core/shapes/pyramid.ts';
import { packed } from '../../core/shapes/shape.ts';
import { surveyOf, type Survey } from '../../core/shapes/survey.ts';
import type { Job } from '../analysis.ts';
import { frameOf, givenWindow, imagesOf, oneImage } from '../images/choice.ts';
import type { ShapesOptions } from './options.ts';

export interface ShapesPlan {
  /** The pixels that are read. Candidates and checkpoints count from its corner. */
  readonly box: Bounds;
  readonly model: Model;
  /** Packed: the shapes near which births are proposed. */
  readonly candidates: readonly number[];
  readonly warnings: readonly string[];
}

export type ShapesJob = Job<ShapesOptions, ShapesPlan>;

/** Of the window's longer side: what is read around it, so that shapes on its edge are seen whole. */
const MARGIN = 0.25;
/** The other polarity is worth a mention when it has this share of the evidence. */
const CLOSE_RIVALRY = 0.5;

export function planShapes(data: Dataset, options: ShapesOptions): ShapesPlan {
  const image = oneImage(imagesOf(data), options.image);
  const window = givenWindow(image, options.window);
  const { bounds } = window ?? frameOf(image);
  const box = pixelBox(image, bounds, MARGIN * Math.max(bounds.x1 - bounds.x0, bounds.y1 - bounds.y0));
  const survey = surveyOf(pyramidOf(data, options, box), {
    ...options,
    sign: options.polarity && (options.polarity === 'light' ? 1 : -1),
    quantum: 1 / whiteOf(image),
    isWanted: (x, y) => window?.contains(box.x0 + x, box.y0 + y) ?? true,
  });
  return {
    box,
    model: survey.model,
    // Adding 0 turns -0 into the 0 that JSON would.
    candidates: packed(survey.candidates).map((value) => Math.round(1000 * value) / 1000 + 0),
    warnings: warningsOf(survey),
  };
}

export function pyramidOf(data: Dataset, { image, channel }: ShapesOptions, box: Bounds): Pyramid {
  return new Pyramid(cropped(planeOf(oneImage(imagesOf(data), image), channel), box));
}

function warningsOf({ model, candidates, rivalry, isMottled, isTextured, isPartial }: Survey): string[] {
  const [taken, other] = model.sign > 0 ? ['light', 'dark'] : ['dark', 'light'];
  return [
    isMottled &&
      'The image has as many vague light blotches as dark ones, as smooth noise does. Give the polarity to fit them anyway.',
    candidates.length > 0 &&
      rivalry > CLOSE_RIVALRY &&
      `These are the ${taken} shapes, but ${other} ones explain much of the image too. Give the polarity to choose.`,
    candidates.length > 0 &&
      isTextured &&
      `The background is textured, so shapes that differ from it by less than about ${rounded(100 * model.faintest, 2)} % of white are left out.`,
    isPartial &&
      'The image has more detail than is searched, so faint shapes may be missing. Give a window, or a larger minRadius.',
  ].filter((warning) => warning !== false);
}
