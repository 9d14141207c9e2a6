import type { OrientResult } from '../../analyses/index.ts';
import type { LegendEntry } from '../figure.ts';
import type { Box, Coordinates } from '../pattern.ts';
import { aroundCircle, BRIGHT, dots, lines, tint } from './layers.ts';
import type { Layer } from './overlay.ts';

type Plane = Pick<OrientResult, 'slant' | 'tilt'>;

export const GAUGE_KEY: LegendEntry = { label: 'Disc and normal', colour: BRIGHT.yellow, mark: 'line' };

/** A disc that lies on the plane in the middle of `box`, and the normal that stands on it, both in perspective. */
export function gaugeOf(
  plane: Plane,
  { focal, principal }: Pick<OrientResult['camera'], 'focal' | 'principal'>,
  { x0, x1, y0, y1 }: Box,
  yDown: boolean,
): { disc: Coordinates; stick: Coordinates } {
  const [slant, tilt] = [plane.slant, plane.tilt].map((degrees) => (degrees * Math.PI) / 180);
  const up = yDown ? -1 : 1;
  // In the camera's axes, with the foot at a depth of one focal length, where a unit spans a pixel.
  const foot = [(x0 + x1) / 2 - principal[0], up * ((y0 + y1) / 2 - principal[1]), -focal];
  const normal = [Math.sin(slant) * Math.cos(tilt), Math.sin(slant) * Math.sin(tilt), Math.cos(slant)];
  const receding = [Math.cos(slant) * Math.cos(tilt), Math.cos(slant) * Math.sin(tilt), -Math.sin(slant)];
  const level = [-Math.sin(tilt), Math.cos(tilt), 0];
  const radius = Math.min(0.2 * Math.min(x1 - x0, y1 - y0), 0.2 * focal);

  const seen = (offsets: readonly number[][]): Coordinates => {
    const places = offsets.map((offset) => foot.map((part, k) => part + radius * offset[k]));
    return {
      x: places.map(([x, , z]) => principal[0] - (focal * x) / z),
      y: places.map(([, y, z]) => principal[1] - (up * focal * y) / z),
    };
  };
  return {
    disc: seen(aroundCircle(64).map(([cos, sin]) => level.map((part, k) => cos * part + sin * receding[k]))),
    stick: seen([[0, 0, 0], normal.map((part) => 1.5 * part)]),
  };
}

export function gaugeLayers({ disc, stick }: ReturnType<typeof gaugeOf>): Layer[] {
  return [
    tint([disc], BRIGHT.yellow, 0.3),
    lines([disc], BRIGHT.yellow, 2.2),
    lines([stick], BRIGHT.yellow, 3.5),
    dots({ x: stick.x.slice(1), y: stick.y.slice(1) }, BRIGHT.yellow, 9),
  ];
}
