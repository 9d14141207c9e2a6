import type { DetectedImage } from '../../analyses/index.ts';
import type { Figure } from '../figure.ts';
import { placesOf, PointMap, type Outline } from '../noise/map.ts';
import type { Preview } from '../page.ts';
import { counted, shortened } from '../words.ts';
import { BRIGHT, circles, dots } from './layers.ts';
import { imageGround, overlaid, type Layer } from './overlay.ts';
import { windowMarks } from './window.ts';

/** More points than this cannot be checked by eye, so a close-up follows. */
const MOST_LEGIBLE = 4000;

/** `outline` traces the window, which is the specimen's outline where one was found. */
export function detectionFigures(
  found: DetectedImage,
  outline: Outline,
  previews: readonly Preview[] | undefined,
  fileSuffix: string,
): Figure[] {
  const { image, group, radius, x } = found;
  const ground = imageGround(found, previews);
  const window = windowMarks(ground, outline, found.outline ? 'Outline' : 'Window');
  const whole: Figure = {
    name: `detections${fileSuffix}`,
    title: `${shortened(image, 40)}${group === null ? '' : `, ${group}`}: ${counted(x.length, 'point')}`,
    legend: [
      { label: radius ? 'Blob' : 'Point', colour: BRIGHT.blue, mark: radius ? 'ring' : 'dot' },
      ...window.legend,
    ],
    ...overlaid(ground, [...window.layers, pointLayer(found)]),
  };
  if (x.length <= MOST_LEGIBLE) return [whole];

  const places = placesOf(found);
  const middle = new PointMap(outline, places);
  const within = (values: readonly number[]): number[] => values.filter((_, i) => middle.holds(places[i]));
  const near = { x: within(x), y: within(found.y), radius: radius && within(radius) };
  const closeUp = overlaid(ground, [...window.layers, pointLayer(near)], middle.box);
  return [
    whole,
    {
      ...whole,
      name: `${whole.name}-middle`,
      title: `${shortened(image, 40)}: the middle, enlarged`,
      ...closeUp,
    },
  ];
}

function pointLayer({ x, y, radius }: Pick<DetectedImage, 'x' | 'y' | 'radius'>): Layer {
  return radius ? circles({ x, y }, radius, BRIGHT.blue) : dots({ x, y }, BRIGHT.blue);
}
