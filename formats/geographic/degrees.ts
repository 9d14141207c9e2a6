import { boundsOf, type Bounds, type Points } from '../../core/geometry/points.ts';

/** What a file says, or its format implies, about its coordinates. */
export type Coordinates = 'lonlat' | 'planar' | 'unclear';

const NUMBER = String.raw`(\d+(?:[.,]\d+)?)`;
const SEXAGESIMAL = new RegExp(
  String.raw`^([NSEW+-]?) ?${NUMBER} ?[°º]? ?(?:(?<=[°º ])${NUMBER} ?['′’] ?(?:${NUMBER} ?(?:["″”]|'') ?)?)?([NSEW]?)$`,
);
/** WGS 84, ETRS89, NAD83, GDA94 and GDA2020, whose degrees measure the same to within a millionth. */
const GEOGRAPHIC_SYSTEM = /(^|\D)(CRS:?84h?|4326|4979|4258|4269|4283|7844)$/i;

/** Respells 46°16'12"N or 6.54° W with no decimal mark, which could clash with the file's. Leaves any other cell. */
export function toDecimalDegrees(cell: string): string {
  const match = /[°ºNSEW]/.test(cell) && SEXAGESIMAL.exec(cell);
  if (!match) return cell;
  const [degrees, minutes, seconds] = [2, 3, 4].map((part) => Number((match[part] ?? '0').replace(',', '.')));
  if (minutes >= 60 || seconds >= 60) return cell;
  const sign = /[SW-]/.test(match[1] + match[5]) ? '-' : '';
  return `${sign}${Math.round(1e12 * (degrees + minutes / 60 + seconds / 3600))}e-12`;
}

/** `system` is an SRID, or the name of a GeoJSON's `crs`. */
export function coordinatesOfSystem(system: string): Coordinates {
  return GEOGRAPHIC_SYSTEM.test(system) ? 'lonlat' : 'planar';
}

export function fitsDegrees({ x0, x1, y0, y1 }: Bounds): boolean {
  return x0 >= -180 && x1 <= 360 && y0 >= -90 && y1 <= 90;
}

/**
 * GeoJSON is in degrees by its standard, but image tools write pixels in it. Those start near the origin, which on
 * the globe is open sea; a field site is small and far from there.
 */
export function guessCoordinates(bounds: Bounds): Coordinates {
  const { extent, distance } = placeOf(bounds);
  if (!fitsDegrees(bounds) || distance <= extent / 4) return 'planar';
  return extent <= 5 && distance > 2 * extent ? 'lonlat' : 'unclear';
}

/** For columns that are called just x and y. */
export function looksLikeDegrees(points: Points): boolean {
  const bounds = boundsOf(points);
  const { extent, distance } = placeOf(bounds);
  return fitsDegrees(bounds) && extent > 0 && extent < 0.5 && distance > 50 * extent;
}

function placeOf({ x0, x1, y0, y1 }: Bounds): { extent: number; distance: number } {
  return { extent: Math.max(x1 - x0, y1 - y0), distance: Math.max(0, x0, -x1, y0, -y1) };
}
