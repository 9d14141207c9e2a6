import { dot, sum } from '../numeric/arrays.ts';
import { whiteOf, type Picture } from './picture.ts';
import { blankPlane, type Plane } from './plane.ts';

export const CHANNELS = ['contrast', 'grey', 'red', 'green', 'blue', 'vegetation'] as const;
export type Channel = (typeof CHANNELS)[number];

/** Rec. 709's luma. */
const GREY = [0.2126, 0.7152, 0.0722];
const WEIGHTS: Record<Exclude<Channel, 'contrast'>, readonly number[]> = {
  grey: GREY,
  red: [1, 0, 0],
  green: [0, 1, 0],
  blue: [0, 0, 1],
  // The excess of green over red and blue.
  vegetation: [-0.5, 1, -0.5],
};
const SURVEYED_PIXELS = 50_000;
/** Of white: by this much a green pixel's green passes both its red and its blue. */
const GREEN_MARGIN = 0.03;

/** One channel, with black 0 and white 1. `contrast` is the mix of colours that varies most, so hue alone shows too. */
export function planeOf(picture: Picture, channel: Channel = 'contrast'): Plane {
  const plane = blankPlane(picture);
  const [{ values }, { samples }, white] = [plane, picture, whiteOf(picture)];
  if (picture.channels === 1) {
    for (let i = 0; i < values.length; i++) values[i] = samples[i] / white;
    return plane;
  }
  const [red, green, blue] = channel === 'contrast' ? principalColour(picture) : WEIGHTS[channel];
  for (let i = 0; i < values.length; i++) {
    values[i] = (red * samples[3 * i] + green * samples[3 * i + 1] + blue * samples[3 * i + 2]) / white;
  }
  return plane;
}

/** The share of pixels that are plainly green. */
export function greenShare(picture: Picture): number {
  if (picture.channels === 1) return 0;
  const colours = someColours(picture);
  return colours.filter(([r, g, b]) => g - Math.max(r, b) > GREEN_MARGIN).length / colours.length;
}

/** The first principal component by power iteration, signed so that lighter is greater. */
function principalColour(picture: Picture): number[] {
  const colours = someColours(picture);
  const mean = [0, 1, 2].map((c) => sum(colours.map((colour) => colour[c])) / colours.length);
  const covariance = mean.map((_, a) =>
    mean.map((_, b) => sum(colours.map((colour) => (colour[a] - mean[a]) * (colour[b] - mean[b])))),
  );
  let axis = covariance.reduce((longest, row) => (dot(row, row) > dot(longest, longest) ? row : longest));
  if (dot(axis, axis) < 1e-20) return GREY;
  for (let round = 0; round < 50; round++) {
    const next = covariance.map((row) => dot(row, axis));
    const length = sum(next.map(Math.abs));
    axis = next.map((weight) => weight / length);
  }
  return dot(axis, GREY) < 0 ? axis.map((weight) => -weight) : axis;
}

/** Steps of the golden ratio spread evenly, and keep in step with no pattern. */
function someColours(picture: Picture): number[][] {
  const [count, white] = [picture.width * picture.height, whiteOf(picture)];
  return Array.from({ length: Math.min(count, SURVEYED_PIXELS) }, (_, k) => {
    const at = 3 * (count <= SURVEYED_PIXELS ? k : Math.floor(((k * 0.6180339887498949) % 1) * count));
    return [0, 1, 2].map((c) => picture.samples[at + c] / white);
  });
}
