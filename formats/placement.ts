import { indicesOutside, listSome, type PointNamer } from '../core/dataset.ts';
import { InputError } from '../core/errors.ts';
import type { Points } from '../core/geometry/points.ts';
import type { Window } from '../core/geometry/window.ts';
import { fitsDegrees, looksLikeDegrees } from './geographic/degrees.ts';
import type { Projection, Projections } from './geographic/projection.ts';
import type { PointList } from './point-list.ts';
import type { ReadOptions } from './source.ts';

/** From points as a file has them to points on a plane, in their window. */

export interface Named extends Points {
  readonly place: PointNamer;
}

export interface Placed extends Named {
  readonly window: Window | undefined;
  readonly projection?: Projection;
  readonly warnings: readonly string[];
}

export const CLIP = 'to leave such points out, give --clip';

/** Whether the coordinates are degrees, with a warning where a plane was only assumed. */
export function judgeCoordinates(
  list: Points & Pick<PointList, 'coordinates' | 'couldBeDegrees'>,
  given: ReadOptions['coordinates'],
  window: Window | undefined,
): { inDegrees: boolean; warnings: string[] } {
  const coordinates = given ?? list.coordinates;
  if (coordinates === 'unclear' && (!window || fitsDegrees(window.bounds))) {
    throw new InputError(
      'the coordinates could be longitude and latitude, or lie on a plane; give --coordinates lonlat or --coordinates planar',
    );
  }
  const isDoubtful = !given && (list.couldBeDegrees ?? (!coordinates && looksLikeDegrees(list)));
  const warning =
    'x and y were read as lying on a plane; if they are longitude and latitude, give --coordinates lonlat';
  return { inDegrees: coordinates === 'lonlat', warnings: isDoubtful ? [warning] : [] };
}

/** `projections` are given where the points and the window are in degrees. */
export function placePoints(
  points: Named,
  given: Window | undefined,
  projections: Pick<Projections, 'near'> | undefined,
  clip: boolean | undefined,
): Placed {
  const projection =
    given || points.x.length > 0 ? projections?.near(points, given, points.place) : undefined;
  const window = given && (projection?.projectWindow(given) ?? given);
  const placed = { ...points, ...projection?.project(points, given), window, projection, warnings: [] };
  const outside = clip && window ? indicesOutside(placed, window) : [];
  if (outside.length === 0) return placed;

  const isOutside = new Set(outside);
  const inside = [...points.x.keys()].filter((i) => !isOutside.has(i));
  const warning = `${outside.length} of ${points.x.length} points lay outside the window, and were left out: ${listSome(outside, points.place)}`;
  return { ...placed, ...subsetOf(placed, inside), warnings: [warning] };
}

export function subsetOf({ x, y, place }: Named, indices: readonly number[]): Named {
  const pick = (values: Float64Array): Float64Array =>
    new Float64Array(indices.length).map((_, i) => values[indices[i]]);
  return { x: pick(x), y: pick(y), place: (i) => place(indices[i]) };
}
