import { quantileOfSorted } from '../../core/diagnostics/quantile.ts';
import { intervalsOf } from '../../core/orientation/uncertainty.ts';
import { fitPlane } from '../../core/texture/plane-fit.ts';
import type { Mark } from '../../core/texture/warp.ts';
import { cameraOf, describeSlope, type CameraRecord } from '../images/camera.ts';
import type { TextureResult } from './results.ts';

const FEWEST_MARKS = 6;
const FEWEST_BLOCKS = 5;
const MOST_MARKS = 1500;
/** Three quarters of the image's blocks must be this near to the plane. */
const MOST_MISFIT = 0.08;

type Oriented = Pick<TextureResult, 'orientation' | 'noOrientationReason'>;

export function noOrientation(noOrientationReason: string): Oriented {
  return { orientation: null, noOrientationReason };
}

/** `patterns` are draws of the whole image's marks. */
export function orientationOf(
  patterns: readonly (readonly Mark[])[],
  camera: CameraRecord,
  turns: number,
): Oriented {
  const marks = patterns.flat();
  const stride = Math.ceil(marks.length / MOST_MARKS);
  const some = marks.filter((_, i) => i % stride === 0);
  const isEnough = marks.length >= FEWEST_MARKS * Math.max(1, patterns.length);
  const fit = isEnough ? fitPlane(some, cameraOf(camera), turns) : undefined;
  if (!fit || fit.misfits.length < FEWEST_BLOCKS)
    return noOrientation('There are too few marks to fit a plane to.');
  const misfit = quantileOfSorted(Float64Array.from(fit.misfits).sort(), 0.75);
  if (misfit > MOST_MISFIT) {
    return noOrientation(
      `The marks do not fit one plane: they depart from the best by ${Math.round(100 * misfit)} %, where ${100 * MOST_MISFIT} % is allowed. ` +
        'The image may show several surfaces or a stretched texture, the training image may not be face on, or the focal length may be wrong.',
    );
  }
  return {
    orientation: { ...describeSlope(fit.slope), ...intervalsOf(fit), misfit },
    noOrientationReason: null,
  };
}
