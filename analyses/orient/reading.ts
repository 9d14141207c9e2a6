import { InputError, withContext } from '../../core/errors.ts';
import type { Pattern } from '../../core/geometry/pattern.ts';
import { toPoints } from '../../core/geometry/points.ts';
import { formatWindow } from '../../core/geometry/window-text.ts';
import { ratioCheck, raysOf } from '../../core/orientation/composite.ts';
import { slopeOf } from '../../core/orientation/slope.ts';
import { Rng } from '../../core/random/rng.ts';
import type { Method, OrientOptions } from './options.ts';
import { readImage } from './read-image.ts';
import { readPoints } from './read-points.ts';
import type { OrientResult } from './results.ts';
import type { ImageScene, PointScene } from './scene.ts';

/** All that is found without chains. */
export type Reading = Pick<
  OrientResult,
  | 'estimates'
  | 'image'
  | 'width'
  | 'height'
  | 'points'
  | 'areas'
  | 'edges'
  | 'sensitivity'
  | 'check'
  | 'packing'
  | 'warnings'
>;

/** In degrees. */
const WIDE_INTERVAL = 20;
const CHECK_LEVEL = 0.02;

export function read(scene: ImageScene | PointScene, options: OrientOptions): Reading {
  const reading =
    'image' in scene
      ? withContext(scene.image.name, () => readImage(scene, options))
      : readPoints(scene.pattern, scene.camera, options.method);
  const composite = reading.estimates.find(({ method }) => method === 'composite');
  if (!composite && (options.method === 'composite' || options.method === 'exchange')) {
    throw new InputError(
      `the points found give the method ${options.method} no answer; they are too few, or all to one side of the window`,
    );
  }
  if (!composite || options.simulations === 0) return reading;
  const rng = Rng.fromSeed(options.seed, 'ratio check');
  return {
    ...reading,
    check: ratioCheck(raysIn(scene, reading), slopeOf(composite), options.simulations, rng),
  };
}

export function raysIn({ window, camera }: ImageScene | PointScene, { points }: Reading): Pattern {
  return raysOf({ ...toPoints(points.x, points.y), window }, camera);
}

/** Puts the wanted method's estimate first, and takes the angles from it. */
export function conclude(
  scene: ImageScene | PointScene,
  reading: Reading,
  wanted: Method | 'auto',
): OrientResult {
  const chosen = reading.estimates.find(({ method }) => method === wanted) ?? reading.estimates[0];
  const { slant, slantInterval, tilt, tiltInterval, normal, method } = chosen;
  const [least, greatest] = slantInterval ?? [NaN, NaN];
  const cautions = [
    method === 'greedy' &&
      'The method greedy gives no interval, and is the least accurate. Set it beside the other estimates.',
    least === 0 && 'The surface may face the camera, and then it has no tilt.',
    greatest - least > WIDE_INTERVAL &&
      'The slant is poorly determined: there are too few elements, or the view is too narrow.',
    (reading.check?.pValue ?? 1) <= CHECK_LEVEL &&
      "The points' likelihood is unlike that of patterns simulated from the composite estimate.",
  ].filter((caution) => typeof caution === 'string');
  return {
    ...reading,
    ...{ slant, slantInterval, tilt, tiltInterval, normal, method },
    estimates: [chosen, ...reading.estimates.filter((estimate) => estimate !== chosen)],
    camera: scene.record,
    window: formatWindow(scene.window),
    yDown: !scene.camera.yUp,
    warnings: [...scene.warnings, ...reading.warnings, ...cautions],
  };
}
