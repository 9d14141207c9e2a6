import { InputError } from '../errors.ts';
import { centreOf, type Bounds } from '../geometry/points.ts';
import type { Picture } from '../imaging/picture.ts';
import type { Plane } from '../imaging/plane.ts';
import { clamp } from '../numeric/special.ts';
import { Autocorrelation } from './autocorrelation.ts';
import { elongationOf, periodOf, requireTwoDirections, symmetryOf } from './grain.ts';
import { viewAround, workingPlane, type View } from './working.ts';

/** In working pixels: the period that they are chosen to give, and the bounds of an atom's radius. */
const [WORKING_PERIOD, LEAST_RADIUS, MOST_RADIUS] = [6.5, 6, 24];
/** Half the side of the square of atoms' centres, which the search's cost is in proportion to. */
const CENTRES_REACH = 22;
/** Of the radius: how near an atom's centre may be to the training image's border. */
const LEAST_INSET = 0.6;

/** Where the atoms are cut from, as plain data. */
export interface Cutting {
  readonly view: View;
  /** In working pixels. */
  readonly radius: number;
  readonly repeats: boolean;
  readonly turns: number;
  readonly isotropic: boolean;
}

/** Every disc of the training plane whose centre is in `centres` is an atom, so a mark can slide over the texture. */
export interface Dictionary {
  readonly plane: Plane;
  readonly radius: number;
  readonly centres: Bounds;
}

/** `atomSize` is a diameter in pixels. Without it, an atom spans a few elements across and over one along. */
export function chooseCutting(training: Picture, box: Bounds, atomSize?: number): Cutting {
  const { period, repeats } = periodOf(training, box);
  const { x, y } = centreOf(box);
  const side = Math.min(box.x1 - box.x0, box.y1 - box.y0);
  const natural = Math.max(1, period / WORKING_PERIOD);
  const survey = workingPlane(training, viewAround(box, x, y, 2 * CENTRES_REACH, natural));
  requireTwoDirections(survey);
  const periods = clamp(1.2 * Math.sqrt(elongationOf(survey)), 1.5, 3);
  const reach = atomSize === undefined ? Math.min(periods * period, 0.42 * side) : atomSize / 2;
  if (2 * reach > side)
    throw new InputError(`atomSize is ${atomSize}, but the image is only ${side} pixels across`);
  const factor = Math.max(1, clamp(natural, reach / MOST_RADIUS, reach / LEAST_RADIUS));
  const radius = reach / factor;
  return {
    view: viewAround(box, x, y, CENTRES_REACH + radius, factor),
    radius,
    repeats,
    ...symmetryOf(new Autocorrelation(survey, Math.ceil(1.7 * WORKING_PERIOD))),
  };
}

export function dictionaryOf(plane: Plane, radius: number): Dictionary {
  const [insetX, insetY] = [plane.width, plane.height].map((side) =>
    Math.max(LEAST_INSET * radius, side / 2 - CENTRES_REACH),
  );
  return {
    plane,
    radius,
    centres: { x0: insetX, x1: plane.width - insetX, y0: insetY, y1: plane.height - insetY },
  };
}

export function isWithin({ x0, x1, y0, y1 }: Bounds, x: number, y: number): boolean {
  return x >= x0 && x <= x1 && y >= y0 && y <= y1;
}

export function areaOf({ x0, x1, y0, y1 }: Bounds): number {
  return (x1 - x0) * (y1 - y0);
}
