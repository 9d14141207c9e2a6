import { toPatterns, type Dataset } from '../../core/dataset.ts';
import { InputError, withContext } from '../../core/errors.ts';
import type { Pattern } from '../../core/geometry/pattern.ts';
import { fromList } from '../../core/geometry/points.ts';
import { formatWindow, parseWindow } from '../../core/geometry/window-text.ts';
import { holds, type Window } from '../../core/geometry/window.ts';
import type { Camera } from '../../core/imaging/camera.ts';
import type { SourceImage } from '../../core/imaging/picture.ts';
import { MIN_ELEMENTS } from '../../core/orientation/areas.ts';
import { onePattern } from '../data.ts';
import { cameraOf, cameraWarnings, resolveCamera, type CameraRecord } from '../images/camera.ts';
import { frameOf, imagesOf, oneImage, windowWithin } from '../images/choice.ts';
import { checkEdgeOptions } from '../images/edges.ts';
import type { OrientOptions } from './options.ts';

const ONLY_FOR_IMAGES = ['image', 'smoothing', 'median', 'edgeThreshold', 'neighbourhood'] as const;
const UNKNOWN_FRAME =
  "These points were found in an image whose frame the dataset does not record, so the optical axis is taken at their window's middle. Run orient on the image itself, or give principal and focal in the points' unit.";

interface View {
  readonly window: Window;
  readonly camera: Camera;
  readonly record: CameraRecord;
  readonly warnings: readonly string[];
}

export type ImageScene = View & { readonly image: SourceImage };
export type PointScene = View & { readonly pattern: Pattern };

/** What is looked at and through which camera, or an InputError if the options do not suit the data. */
export function sceneOf(data: Dataset, options: OrientOptions): ImageScene | PointScene {
  return data.images?.length ? imageScene(data, options) : pointScene(data, options);
}

function imageScene(data: Dataset, options: OrientOptions): ImageScene {
  const image = oneImage(imagesOf(data), options.image);
  checkEdgeOptions(options);
  const window = windowWithin(image, options.window) ?? frameOf(image);
  const record = resolveCamera(options, frameOf(image).bounds, window.bounds, image.focal);
  return {
    image,
    window,
    record,
    camera: cameraOf(record),
    warnings: [...data.warnings, ...cameraWarnings(record)],
  };
}

function pointScene(data: Dataset, options: OrientOptions): PointScene {
  const misplaced =
    options.method === 'greedy'
      ? 'the method greedy'
      : ONLY_FOR_IMAGES.find((name) => options[name] !== undefined);
  if (misplaced) throw new InputError(`${misplaced} needs an image, but the data are points`);

  const [whole] = toPatterns([onePattern(data, options.pattern)]);
  const { window: text = formatWindow(whole.window) } = options;
  const window = withContext('window', () => parseWindow(text));
  const inside = Array.from(whole.x, (x, i) => ({ x, y: whole.y[i] })).filter(({ x, y }) =>
    holds(window, x, y),
  );
  if (inside.length < MIN_ELEMENTS) {
    throw new InputError(
      `an orientation needs at least ${MIN_ELEMENTS} points, but the window holds ${inside.length}`,
    );
  }
  const record = resolveCamera(options, whole.window.bounds, window.bounds);
  return {
    pattern: { ...fromList(inside), window },
    window,
    record,
    warnings: [
      ...data.warnings,
      ...cameraWarnings(record),
      ...(data.yDown && !options.principal ? [UNKNOWN_FRAME] : []),
    ],
    camera: { ...cameraOf(record), yUp: !(options.yDown || data.yDown) },
  };
}
