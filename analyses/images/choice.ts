import { z } from 'zod';
import { listSome, type Dataset } from '../../core/dataset.ts';
import { InputError, withContext } from '../../core/errors.ts';
import { Rectangle } from '../../core/geometry/rectangle.ts';
import { clippedTo } from '../../core/geometry/reshape.ts';
import { parseWindow } from '../../core/geometry/window-text.ts';
import type { Window } from '../../core/geometry/window.ts';
import { CHANNELS } from '../../core/imaging/channels.ts';
import type { SourceImage } from '../../core/imaging/picture.ts';
import { pixelBox } from '../../core/imaging/plane.ts';
import { named } from '../shape.ts';

/** Which image of a dataset an analysis looks at, which part of it, and in which colour. */

/** In pixels. No filter has room to work in less. */
const MIN_SIDE = 16;

export const imageOption = z
  .string()
  .min(1)
  .optional()
  .describe('The name of the image, if there are several.');

export const windowOption = z
  .string()
  .min(1)
  .optional()
  .describe('The part of the image to use, in pixels, with y down. Without it, the whole.');

export const channel = named(
  'ImageChannel',
  'contrast is the mix of red, green and blue that varies most over the image; vegetation is the excess of green.',
  z.enum(CHANNELS),
);

export const polarity = named(
  'Polarity',
  'Whether objects are lighter or darker than their surroundings.',
  z.enum(['light', 'dark']),
);

/** What every result says of the image that it came from. */
export const imageFields = {
  image: z.string().describe("The image's name."),
  width: z.int().describe('Its width in pixels.'),
  height: z.int().describe('Its height in pixels.'),
};

export function imagesOf({ images = [] }: Dataset): readonly SourceImage[] {
  if (images.length === 0) throw new InputError('this takes an image, but the dataset holds points');
  return images;
}

/** The image of that name; without one, the only image. `option` is what messages call the name. */
export function oneImage(
  images: readonly SourceImage[],
  name: string | undefined,
  option = 'image',
): SourceImage {
  const found = name === undefined ? images : images.filter((image) => image.name === name);
  if (found.length === 1) return found[0];
  const fault = name === undefined ? 'is needed, as this takes one at a time' : `"${name}" does not name one`;
  throw new InputError(`${option} ${fault}; the images are ${listSome(images, (image) => image.name)}`);
}

/** The window that the options give, or else the image's own, if either does. It may reach beyond the image. */
export function givenWindow(image: SourceImage, option: string | undefined): Window | undefined {
  const text = option ?? image.window;
  const window = text === undefined ? undefined : withContext('window', () => parseWindow(text));
  const { x0, x1, y0, y1 } = pixelBox(image, (window ?? frameOf(image)).bounds);
  if (Math.min(x1 - x0, y1 - y0) >= MIN_SIDE) return window;
  const size = `${image.width} by ${image.height} pixels`;
  throw new InputError(
    window
      ? `${image.name}: the window covers less than ${MIN_SIDE} by ${MIN_SIDE} of the image's ${size}; give it in pixels`
      : `${image.name}: the image is ${size}, and must be at least ${MIN_SIDE} each way`,
  );
}

export function frameOf({ width, height }: SourceImage): Rectangle {
  return new Rectangle(0, width, 0, height);
}

/** The same, less any part beyond the image, whose area would otherwise count as empty ground. */
export function windowWithin(image: SourceImage, option: string | undefined): Window | undefined {
  const window = givenWindow(image, option);
  return (
    window &&
    withContext(`${image.name}: the part of the window within the image`, () =>
      clippedTo(window, frameOf(image).bounds),
    )
  );
}
