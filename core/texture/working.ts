import type { Bounds } from '../geometry/points.ts';
import { planeOf } from '../imaging/channels.ts';
import { blurred } from '../imaging/filters.ts';
import type { Picture } from '../imaging/picture.ts';
import { blankPlane, reduced, valueAt, type Plane } from '../imaging/plane.ts';

/** In working pixels. The band between them holds the texture, and neither the noise nor the lighting. */
const [FINE_BLUR, COARSE_BLUR] = [0.8, 2.5];

/** A box of a picture's whole pixels, seen through working pixels that are each `factor` of them wide. */
export interface View extends Bounds {
  readonly factor: number;
}

/** Only the box is converted, so the cost does not depend on the picture's size. */
export function greyOf(picture: Picture, { x0, x1, y0, y1 }: Bounds): Plane {
  const { channels } = picture;
  const [width, height] = [x1 - x0, y1 - y0];
  const samples = picture.samples.slice(0, width * height * channels);
  for (let y = 0; y < height; y++) {
    const from = ((y0 + y) * picture.width + x0) * channels;
    samples.set(picture.samples.subarray(from, from + width * channels), y * width * channels);
  }
  return planeOf({ ...picture, width, height, samples }, 'grey');
}

/** The view's detail at the size of a few working pixels, about a mean of zero. */
export function workingPlane(picture: Picture, view: View): Plane {
  const block = Math.max(1, Math.floor(view.factor / 1.5));
  const step = view.factor / block;
  const smooth = blurred(reduced(greyOf(picture, view), block), FINE_BLUR * step);
  const plane = blankPlane({
    width: Math.max(1, Math.floor(smooth.width / step)),
    height: Math.max(1, Math.floor(smooth.height / step)),
  });
  const { width, height, values } = plane;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++) values[at++] = valueAt(smooth, (x + 0.5) * step, (y + 0.5) * step);
  }
  const lighting = blurred(plane, COARSE_BLUR).values;
  for (let i = 0; i < values.length; i++) values[i] -= lighting[i];
  return plane;
}

/** The whole pixels of `box` within `reach` working pixels of a place, along each axis. */
export function viewAround(box: Bounds, x: number, y: number, reach: number, factor: number): View {
  return {
    x0: Math.max(box.x0, Math.floor(x - reach * factor)),
    x1: Math.min(box.x1, Math.ceil(x + reach * factor)),
    y0: Math.max(box.y0, Math.floor(y - reach * factor)),
    y1: Math.min(box.y1, Math.ceil(y + reach * factor)),
    factor,
  };
}

/** The root mean square of a working plane. Pixels outside the window are NaN, here and throughout. */
export function contrastOf({ values }: Plane): number {
  let [squares, count] = [0, 0];
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    squares += value * value;
    count++;
  }
  return Math.sqrt(squares / Math.max(1, count));
}
