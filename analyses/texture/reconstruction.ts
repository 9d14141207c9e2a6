import type { Picture } from '../../core/imaging/picture.ts';
import { blankPlane, pictureOf, reduced } from '../../core/imaging/plane.ts';
import { RADIANS } from '../../core/orientation/slope.ts';
import { Footprint } from '../../core/texture/footprint.ts';
import { equivalents } from '../../core/texture/symmetry.ts';
import { magnified, markOf } from '../../core/texture/warp.ts';
import { greyOf } from '../../core/texture/working.ts';
import { frameOf } from '../images/choice.ts';
import type { TextureJob } from './plan.ts';
import type { TextureResult } from './results.ts';
import { settingOf } from './setting.ts';

const LONGEST_SIDE = 2048;

/** The image as the result's marks paint it, each matched in brightness and contrast. It is black where none lies. */
export function reconstructionOf({ data, options, plan }: TextureJob, result: TextureResult): Picture {
  const { image, training } = settingOf(data, options);
  const { view, turns } = plan.cutting;
  const factor = Math.ceil(Math.max(image.width, image.height) / LONGEST_SIDE);
  const seen = reduced(greyOf(image, frameOf(image).bounds), factor);
  const footprint = new Footprint(seen, { plane: greyOf(training, view), radius: result.atomSize / 2 });
  const [painted, depths] = [blankPlane(seen), new Uint16Array(seen.values.length)];
  const { x, y, scaleX, scaleY, rotation, shear, atoms } = result;
  for (let i = 0; i < x.length; i++) {
    const [logScaleX, logScaleY] = [Math.log(scaleX[i]), Math.log(scaleY[i])];
    const warp = magnified(
      { logScaleX, logScaleY, rotation: rotation[i] * RADIANS, shear: shear[i] },
      1 / factor,
    );
    const turned = equivalents(warp, turns)[atoms.turn[i]];
    const mark = markOf(x[i] / factor, y[i] / factor, atoms.x[i] - view.x0, atoms.y[i] - view.y0, turned);
    const { count, pixels, atom, offset, gain } = footprint.lay(mark);
    for (let k = 0; k < count; k++) {
      const at = pixels[k];
      painted.values[at] += (offset + gain * atom[k] - painted.values[at]) / ++depths[at];
    }
  }
  return pictureOf('reconstruction', painted);
}
