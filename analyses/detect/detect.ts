import { listSome } from '../../core/dataset.ts';
import { findEdges, probabilityMap } from '../../core/detection/probability-map.ts';
import { withContext } from '../../core/errors.ts';
import { toPoints } from '../../core/geometry/points.ts';
import { vacantShare } from '../../core/geometry/vacancy.ts';
import { parseWindow } from '../../core/geometry/window-text.ts';
import { planeOf } from '../../core/imaging/channels.ts';
import { pictureOf } from '../../core/imaging/plane.ts';
import type { Analysis } from '../analysis.ts';
import { imagesOf, windowWithin } from '../images/choice.ts';
import { detectIn } from './find.ts';
import { completeDetect, detectOptions, type DetectOptions } from './options.ts';
import { detectResult, type DetectedImage, type DetectResult } from './results.ts';

/** Blobs of one kind, at one magnification, differ less than this between images. */
const SIZE_SPREAD = 1.8;
const MAX_VACANT = 0.15;

export const detect: Analysis<DetectOptions, null, DetectResult> = {
  name: 'detect',
  description: "Find the points in images: bundles, cells, crowns or tiles, and a section's outline.",
  input: 'images',
  options: detectOptions,
  result: detectResult,
  complete: completeDetect,
  check(data, options) {
    for (const image of imagesOf(data)) windowWithin(image, options.window);
  },
  plan: () => null,
  summarize({ data, options }) {
    const images = imagesOf(data).map((image) => withContext(image.name, () => detectIn(image, options)));
    const [{ x, y, outline }] = images;
    return {
      x,
      y,
      ...(outline && { outline }),
      pixelSize: options.pixelSize ?? 1,
      images,
      warnings: [...data.warnings, ...detectionWarnings(images, options.count)],
    };
  },
  illustrate({ data }, { images: [{ edges, channel }] }) {
    if (!edges) return [];
    const settings = { sigma: edges.smoothing, median: edges.median, threshold: edges.edgeThreshold };
    return [
      pictureOf('probability', probabilityMap(findEdges(planeOf(imagesOf(data)[0], channel), settings))),
    ];
  },
};

function leavesRoom({ x, y, window, width, height }: DetectedImage): boolean {
  const searched = parseWindow(window);
  if (x.length === 0 || searched.area < width * height) return false;
  return vacantShare({ ...toPoints(x, y), window: searched }) > MAX_VACANT;
}

/** Each image has its own automatic settings, and a comparison would take a difference in them for one in the plants. */
export function detectionWarnings(images: readonly DetectedImage[], count?: number): string[] {
  const names = (some: readonly DetectedImage[]): string => listSome(some, ({ image }) => image);
  const kindOf = ({ method, blobs }: DetectedImage): string => (blobs ? `${blobs.polarity} blobs` : method);
  const unlike = images.filter((image) => kindOf(image) !== kindOf(images[0]));
  const bySize = images
    .flatMap(({ image, blobs }) => (blobs ? [{ image, size: blobs.size }] : []))
    .sort((a, b) => a.size - b.size);
  const [smallest, largest] = [bySize.at(0), bySize.at(-1)];
  const [empty, bare] = [images.filter(({ x }) => x.length === 0), images.filter(({ outline }) => !outline)];
  const short = images.filter(({ x }) => x.length < (count ?? 0));
  const sparse = images.filter(leavesRoom);
  return [
    empty.length > 0 && `No points were found in ${names(empty)}.`,
    sparse.length > 0 &&
      `No outline was found in ${names(sparse)}, yet the points leave much of the image empty. A fit would take all of it as the window; if they lie in a specimen, give its outline as the window.`,
    short.length > 0 && `The probability map has fewer than ${count} maxima in ${names(short)}.`,
    unlike.length > 0 &&
      `The images were not all searched alike: ${images[0].image} for ${kindOf(images[0])}, but not ${names(unlike)}. Set the method and polarity.`,
    smallest &&
      largest &&
      largest.size > SIZE_SPREAD * smallest.size &&
      `The blobs found are ${smallest.size.toFixed(0)} pixels across in ${smallest.image} but ${largest.size.toFixed(0)} in ${largest.image}. Check that they are the same kind of object at one magnification, or set the size.`,
    bare.length > 0 &&
      bare.length < images.length &&
      `No outline was found in ${names(bare)}, unlike the other images. Check the window there.`,
  ].filter((warning) => typeof warning === 'string');
}
