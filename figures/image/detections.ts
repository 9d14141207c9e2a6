import type { DetectedImage } from '../../analyses/index.ts';
import type { Figure } from '../figure.ts';
import type { Outline } from '../noise/map.ts';
import type { Preview } from '../page.ts';
import { counted, shortened } from '../words.ts';
import { BRIGHT, circles, dots } from './layers.ts';
import { imageGround, overlaid } from './overlay.ts';
import { windowMarks } from './window.ts';

/** `outline` traces the window, which is the specimen's outline where one was found. */
export function detectionFigure(
  found: DetectedImage,
  outline: Outline,
  previews: readonly Preview[] | undefined,
  fileSuffix: string,
): Figure {
  const { image, group, radius, x } = found;
  const ground = imageGround(found, previews);
  const window = windowMarks(ground, outline, found.outline ? 'Outline' : 'Window');
  return {
    name: `detections${fileSuffix}`,
    title: `${shortened(image, 40)}${group === null ? '' : `, ${group}`}: ${counted(x.length, 'point')}`,
    legend: [
      { label: radius ? 'Blob' : 'Point', colour: BRIGHT.blue, mark: radius ? 'ring' : 'dot' },
      ...window.legend,
    ],
    ...overlaid(ground, [
      ...window.layers,
      radius ? circles(found, radius, BRIGHT.blue) : dots(found, BRIGHT.blue),
    ]),
  };
}
