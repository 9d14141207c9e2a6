import type { TextureResult } from '../../analyses/index.ts';
import type { Figure } from '../figure.ts';
import type { Preview } from '../page.ts';
import { counted } from '../words.ts';
import { angleStrokes, shadedCells } from './cell-map.ts';
import { GAUGE_KEY, gaugeLayers, gaugeOf } from './gauge.ts';
import { boxRing, BRIGHT, direction, ellipseRing, lines, type Ellipse } from './layers.ts';
import { imageGround, overlaid } from './overlay.ts';

const LEAST_SCALE_SPAN = 0.25;
/** In degrees. */
const LEAST_ROTATION_SPAN = 12;

export function markFigure(result: TextureResult, previews?: readonly Preview[]): Figure {
  const { tiles } = result;
  const ellipses = markEllipses(result);
  const axes = ellipses.map(({ x, y, axes: [[dx, dy]] }) => ({ x: [x, x + dx], y: [y, y + dy] }));
  const tiled = tiles.length > 1 ? tiles : [];
  return {
    name: 'marks',
    title: `One draw of ${counted(ellipses.length, 'marked point')}`,
    legend: [
      { label: 'Mark', colour: BRIGHT.blue, mark: 'ring' },
      { label: 'Its x axis', colour: BRIGHT.orange, mark: 'line' },
      ...tiled.slice(0, 1).map(() => ({ label: 'Tile', colour: BRIGHT.pink, mark: 'line' as const })),
    ],
    ...overlaid(imageGround(result, previews), [
      lines(tiled.map(boxRing), BRIGHT.pink),
      lines(ellipses.map(ellipseRing), BRIGHT.blue),
      lines(axes, BRIGHT.orange),
    ]),
  };
}

/** Each atom's disc: stretched, then leant, then turned. */
export function markEllipses(
  result: Pick<TextureResult, 'x' | 'y' | 'scaleX' | 'scaleY' | 'rotation' | 'shear' | 'atomSize'>,
): Ellipse[] {
  const { y, scaleX, scaleY, rotation, shear, atomSize } = result;
  return result.x.map((x, i) => {
    const [right, top] = [direction(rotation[i]), direction(rotation[i] + 90)];
    const [across, up] = [(atomSize / 2) * scaleX[i], (atomSize / 2) * scaleY[i]];
    return {
      x,
      y: y[i],
      axes: [
        [across * right[0], across * right[1]],
        [up * (top[0] + shear[i] * right[0]), up * (top[1] + shear[i] * right[1])],
      ],
    };
  });
}

export function warpMaps(result: TextureResult, previews?: readonly Preview[]): Figure[] {
  const { maps, rotationPeriod } = result;
  if (maps.rotation.every((angle) => angle === null)) return [];
  const ground = imageGround(result, previews);
  const among = [...maps.scaleX, ...maps.scaleY];
  const scales = (
    [
      ['scale-x', "Scale along the texture's x axis", maps.scaleX],
      ['scale-y', 'Scale across that axis', maps.scaleY],
    ] as const
  ).map(([name, title, values]) => {
    const { legend, layers } = shadedCells(maps, values, { leastSpan: LEAST_SCALE_SPAN, among });
    return { name, title, legend, ...overlaid(ground, layers) };
  });
  const angles = aboutTheirMean(maps.rotation, rotationPeriod);
  const { legend, layers } = shadedCells(maps, angles, { leastSpan: LEAST_ROTATION_SPAN, unit: '°' });
  const strokes = angleStrokes(maps, angles, '#fff');
  return [
    ...scales,
    { name: 'rotation', title: 'Rotation', legend, ...overlaid(ground, [...layers, strokes]) },
  ];
}

export function planeFigures(result: TextureResult, previews?: readonly Preview[]): Figure[] {
  const { orientation, camera, maps } = result;
  if (!orientation) return [];
  const gauge = gaugeLayers(gaugeOf(orientation, camera, maps, true));
  const drawn = overlaid(imageGround(result, previews), gauge);
  return [{ name: 'orientation', title: 'The plane', legend: [GAUGE_KEY], ...drawn }];
}

/** So that like angles on either side of the period's end do not get opposite colours. */
function aboutTheirMean(angles: readonly (number | null)[], period: number): (number | null)[] {
  const phases = angles.filter((angle) => angle !== null).map((angle) => (2 * Math.PI * angle) / period);
  const [sin, cos] = [Math.sin, Math.cos].map((part) =>
    phases.reduce((total, phase) => total + part(phase), 0),
  );
  const mean = (period * Math.atan2(sin, cos)) / (2 * Math.PI);
  return angles.map((angle) =>
    angle === null ? null : angle - period * Math.round((angle - mean) / period),
  );
}
