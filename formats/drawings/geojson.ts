import { listSome } from '../../core/dataset.ts';
import { InputError, messageOf, withContext } from '../../core/errors.ts';
import { boundsOf } from '../../core/geometry/points.ts';
import { coordinatesOfSystem, fitsDegrees, guessCoordinates } from '../geographic/degrees.ts';
import { readNumber } from '../text/numbers.ts';
import { toRing, type Drawing, type Position, type Shape } from './shape.ts';

type Json = Readonly<Record<string, unknown>>;
type Geometry = Pick<Shape, 'kind' | 'parts'>;

/** Each type's kind, and how deep its positions lie in `coordinates`. */
const TYPES = new Map<unknown, readonly [Shape['kind'], number]>([
  ['Point', ['points', 0]],
  ['MultiPoint', ['points', 1]],
  ['LineString', ['line', 1]],
  ['MultiLineString', ['line', 2]],
  ['Polygon', ['area', 2]],
  ['MultiPolygon', ['area', 3]],
]);
const QUPATH_DETECTION = /^(Path)?(cell|detection|tile)(Object)?$/i;
const MAX_NESTING = 8;

export function isGeoJson(text: string): boolean {
  return (
    /^\s*(\[\s*)?\{/.test(text) &&
    /"type"\s*:\s*"(Feature|(Multi)?(Point|Polygon|LineString)|Geometry)/.test(text)
  );
}

/** Reads a collection, a feature, a bare geometry, QuPath's list of features, or one feature a line. */
export function readGeoJson(text: string): Drawing {
  const root = parse(text);
  const listed = isObject(root) && root.type === 'FeatureCollection' ? root.features : [root].flat();
  if (!Array.isArray(listed)) throw new InputError('the GeoJSON collection has no list of features');
  const [shapes, blank] = [[] as Shape[], [] as number[]];
  listed.forEach((feature: unknown, index) =>
    withContext(`feature ${index + 1}`, () => {
      if (!isObject(feature)) throw new InputError('it is not a GeoJSON object');
      const geometries = geometriesIn(feature.type === 'Feature' ? feature.geometry : feature, 0);
      if (geometries.length === 0) blank.push(index + 1);
      const labels = labelsOf(feature);
      const isDetection = QUPATH_DETECTION.test(labels.objectType ?? '');
      for (const { kind, parts } of geometries)
        shapes.push({ kind, parts, labels, number: index + 1, isDetection });
    }),
  );

  const warnings =
    blank.length > 0
      ? [`features with no geometry were skipped: ${listSome(blank, (n) => `feature ${n}`)}`]
      : [];
  const drawing = { shapes, noun: 'feature', warnings };
  const isQuPath = shapes.some(
    ({ labels, isDetection }) => isDetection || /annotation/i.test(labels.objectType ?? ''),
  );
  if (isQuPath) return { ...drawing, yDown: true, isDrawn: true, coordinates: 'planar' };
  const system =
    isObject(root) && isObject(root.crs) && isObject(root.crs.properties) && root.crs.properties.name;
  if (typeof system === 'string') {
    if (/\D(3857|900913)$/.test(system))
      warnings.push(
        'the coordinates are in Web Mercator, which stretches distances; export them as longitude and latitude',
      );
    return { ...drawing, coordinates: coordinatesOfSystem(system) };
  }
  const bounds = boundsOf(toRing(shapes.flatMap(({ parts }) => parts.flat())));
  const coordinates = guessCoordinates(bounds);
  return {
    ...drawing,
    coordinates,
    couldBeDegrees: coordinates === 'planar' && shapes.length > 0 && fitsDegrees(bounds),
  };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // Python and QuPath write NaN, which JSON lacks.
    const strict = text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|(NaN|-?Infinity)/g, (found, bare) =>
      bare ? 'null' : found,
    );
    try {
      const values = JSON.parse(`[${strict.replace(/\}[ \t]*\n\s*\{/g, '},{')}]`) as unknown[];
      return values.length === 1 ? values[0] : values;
    } catch {
      throw new InputError(`the GeoJSON is damaged or was cut short (${messageOf(error)}); export it again`);
    }
  }
}

function geometriesIn(geometry: unknown, nesting: number): Geometry[] {
  if (geometry === null || geometry === undefined) return [];
  if (isObject(geometry) && Array.isArray(geometry.geometries) && nesting < MAX_NESTING)
    return geometry.geometries.flatMap((inner) => geometriesIn(inner, nesting + 1));
  const type = isObject(geometry) && TYPES.get(geometry.type);
  if (!type) throw new InputError('its geometry is of no type that GeoJSON has');
  const [[kind, depth], { coordinates }] = [type, geometry];
  if (coordinates === null || listIn(coordinates).length === 0) return [];
  if (depth === 0 && listIn(coordinates).slice(0, 2).includes(null)) return [];
  const parts = partsIn(depth === 0 ? [coordinates] : coordinates, depth).filter(({ length }) => length > 0);
  return parts.length > 0 ? [{ kind, parts }] : [];
}

function partsIn(value: unknown, depth: number): Position[][] {
  if (depth > 1) return listIn(value).flatMap((inner) => partsIn(inner, depth - 1));
  return [listIn(value).map(toPosition)];
}

function toPosition(value: unknown): Position {
  const [x, y] = listIn(value);
  if (Number.isFinite(x) && Number.isFinite(y)) return value as Position;
  const quoted = [x, y].map((each) => (typeof each === 'string' ? readNumber(each.trim(), '.') : each));
  if (quoted.every(Number.isFinite)) return quoted as Position;
  throw new InputError('a position does not start with two numbers');
}

function listIn(value: unknown): readonly unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError('its coordinates are not nested as its type requires');
}

/** The plain properties, and QuPath's class and kind of object as each of its releases spells them. */
function labelsOf({ properties, id }: Json): Record<string, string> {
  const labels: Record<string, string> = {};
  for (const [key, value] of Object.entries(isObject(properties) ? properties : {})) {
    const label = isObject(value) ? (value.name ?? value.names) : value;
    if (['string', 'number', 'boolean'].includes(typeof label)) labels[key] = String(label).trim();
    else if (key === 'classification' && Array.isArray(label))
      labels[key] = label.filter((name) => typeof name === 'string').join(': ');
  }
  const older = labels.object_type ?? (typeof id === 'string' && /^Path\w+Object$/.test(id) ? id : undefined);
  if (older !== undefined) labels.objectType ??= older;
  return labels;
}

function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
