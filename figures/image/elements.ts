import type { OrientResult } from '../../analyses/index.ts';
import type { Figure, LegendEntry } from '../figure.ts';
import type { Outline } from '../noise/map.ts';
import type { Preview } from '../page.ts';
import { boxOf, type Coordinates } from '../pattern.ts';
import { counted } from '../words.ts';
import { GAUGE_KEY, gaugeLayers, gaugeOf } from './gauge.ts';
import { BRIGHT, circles, dots } from './layers.ts';
import { imageGround, overlaid, type Ground } from './overlay.ts';
import { windowMarks } from './window.ts';

/** What the angles rest on, with the gauge of the plane. */
export function elementFigure(result: OrientResult, outline: Outline, previews?: readonly Preview[]): Figure {
  const ground = groundOf(result, outline, previews);
  const window = windowMarks(ground, outline);
  const sets = pointSets(result).filter(({ points }) => points.x.length > 0);
  return {
    name: 'orientation',
    title: `The plane, and the ${result.image === undefined ? 'points' : 'elements'} that it rests on`,
    legend: [
      ...sets.map(({ label, colour, points }): LegendEntry => {
        return { label: `${label} (${points.x.length.toLocaleString('en')})`, colour, mark: 'dot' };
      }),
      ...window.legend,
      GAUGE_KEY,
    ],
    ...overlaid(ground, [
      ...window.layers,
      ...sets.map(({ points, colour }) => dots(points, colour, dotSize(result.points))),
      ...gaugeLayers(gaugeOf(result, result.camera, boxOf(outline), result.yDown)),
    ]),
  };
}

export function packingFigures(
  result: OrientResult,
  outline: Outline,
  previews?: readonly Preview[],
): Figure[] {
  const { packing } = result;
  if (!packing) return [];
  const ground = groundOf(result, outline, previews);
  const window = windowMarks(ground, outline);
  return [
    {
      name: 'packing',
      title: `The packing of ${counted(packing.x.length, 'point')}`,
      legend: [
        { label: 'Point', colour: BRIGHT.blue, mark: 'dot' },
        { label: 'Its hard core', colour: BRIGHT.orange, mark: 'ring' },
        ...window.legend,
      ],
      ...overlaid(ground, [
        ...window.layers,
        circles(packing, coreRadii(packing), BRIGHT.orange),
        dots(packing, BRIGHT.blue),
      ]),
    },
  ];
}

/** They follow the exponential scaling, and are as large as they can be with no two overlapping. */
function coreRadii({ x, y, eta1, eta2 }: NonNullable<OrientResult['packing']>): number[] {
  const scales = x.map((_, i) => Math.exp(eta1 * (x[i] - x[0]) + eta2 * (y[i] - y[0])));
  let room = x.length > 1 ? Infinity : 0;
  for (let i = 0; i < x.length; i++) {
    for (let j = 0; j < i; j++)
      room = Math.min(room, Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2) / (scales[i] + scales[j]));
  }
  return scales.map((scale) => room * scale);
}

function groundOf(result: OrientResult, outline: Outline, previews?: readonly Preview[]): Ground {
  const { image, width, height, yDown } = result;
  return image === undefined || width === undefined || height === undefined
    ? { box: boxOf(outline), yDown }
    : imageGround({ image, width, height }, previews);
}

/** By the whole crowd, or a few strays would be drawn larger than the rest. */
function dotSize({ x }: Coordinates): number {
  return Math.min(4.5, Math.max(0.8, 130 / Math.sqrt(x.length)));
}

function pointSets({
  method,
  areas,
  points,
  packing,
}: OrientResult): { label: string; colour: string; points: Coordinates }[] {
  if (method !== 'areas' || !areas)
    return [{ label: 'Point', colour: BRIGHT.blue, points: packing ?? points }];
  const where = (isUsed: boolean): Coordinates => ({
    x: areas.x.filter((_, i) => areas.used[i] === isUsed),
    y: areas.y.filter((_, i) => areas.used[i] === isUsed),
  });
  return [
    { label: 'Used', colour: BRIGHT.blue, points: where(true) },
    { label: 'Stray', colour: BRIGHT.orange, points: where(false) },
  ];
}
