import { InputError, withContext } from '../../core/errors.ts';
import { isWindowText, parseRings } from '../../core/geometry/window-text.ts';
import { coordinatesOfSystem, type Coordinates } from '../geographic/degrees.ts';
import { warnOfRows } from '../text/list-rows.ts';
import { isMissing } from '../text/numbers.ts';
import { isComment, sampleRows, splitRows } from '../text/rows.ts';
import { toPositions, type Drawing, type Shape } from './shape.ts';

const TAG = String.raw`((?:MULTI)?(?:POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)\s*(?:ZM?|M)?\s*(\(|EMPTY)`;
const START = new RegExp(String.raw`^(?:SRID=\d+;\s*)?${TAG}`, 'i');
/** What may stand between geometries, and around those of a collection. */
const FILLER = /^([\s,;")]|SRID=\d+)*$/i;
const HEAD_LENGTH = 65536;

/** The WKT, `rect:` or `disc:` text that a file holds in place of a table, without comments or quotes. */
export function geometryText(text: string): string | undefined {
  const uncommented = (part: string): string => part.replace(/^[ \t]*#.*$/gm, '').trim();
  const start = uncommented(text.slice(0, HEAD_LENGTH)).replace(/^"/, '');
  if (!isWindowText(start) && !START.test(start)) return undefined;
  return uncommented(text)
    .replace(/^"([^"]*)"$/, '$1')
    .replaceAll('\u2212', '-');
}

export function coordinatesOfWkt(wkt: string): Coordinates | undefined {
  const system = /^\s*"?SRID=([1-9]\d*)/i.exec(wkt)?.[1];
  return system === undefined ? undefined : coordinatesOfSystem(system);
}

/** One geometry, or several in a row. */
export function readWkt(wkt: string): Drawing {
  const shapes = geometriesIn(wkt, (index) => `shape ${index + 1}`).map((geometry, index) => ({
    ...geometry,
    labels: {},
    number: index + 1,
  }));
  return { shapes, noun: 'shape', coordinates: coordinatesOfWkt(wkt), warnings: [] };
}

/** A table with a column of WKT, as QGIS, GeoPandas and PostGIS export. Undefined for any other. */
export function readWktTable(text: string): Drawing | undefined {
  if (!new RegExp(TAG, 'i').test(text.slice(0, HEAD_LENGTH))) return undefined;
  const isWkt = (cell: string): boolean => START.test(cell) && /(\)|EMPTY)$/i.test(cell);
  const starts = sampleRows(text).flatMap(({ delimiter, rows }) => {
    const body = rows.filter((row) => !isComment(row));
    const shaped = body.filter(({ cells }) => cells.some(isWkt));
    return shaped.length > 0
      ? [{ delimiter, body, first: shaped[0], score: shaped.length * shaped[0].cells.length }]
      : [];
  });
  const start = starts.sort((a, b) => b.score - a.score).at(0);
  if (!start) return undefined;

  const { delimiter, body, first } = start;
  const column = first.cells.findIndex(isWkt);
  const above = body.slice(0, body.indexOf(first));
  const header = above.findLast(({ cells }) => /wkt|geom|shape/i.test(cells[column] ?? '')) ?? above.at(-1);
  const names = header?.cells ?? [];
  const [shapes, blank] = [[] as Shape[], [] as number[]];
  for (const row of splitRows(text, delimiter, header ? header.lastLine + 1 : first.line)) {
    if (isComment(row)) continue;
    const { line, cells } = row;
    const geometries = isMissing(cells[column] ?? '') ? [] : geometriesIn(cells[column], () => `row ${line}`);
    if (geometries.length === 0) blank.push(line);
    const labels = Object.fromEntries(
      names.flatMap((name, i) => (i === column ? [] : [[name, cells[i] ?? '']])),
    );
    for (const geometry of geometries) shapes.push({ ...geometry, labels, number: line });
  }
  const warnings = warnOfRows('rows with no geometry were skipped', blank);
  return { shapes, noun: 'row', coordinates: coordinatesOfWkt(first.cells[column]), warnings };
}

function geometriesIn(wkt: string, name: (index: number) => string): Pick<Shape, 'kind' | 'parts'>[] {
  const geometries: Pick<Shape, 'kind' | 'parts'>[] = [];
  const tags = new RegExp(TAG, 'gi');
  for (let end = 0; ; end = tags.lastIndex) {
    const tag = tags.exec(wkt);
    withContext(name(geometries.length), () => {
      const between = wkt.slice(end, tag?.index);
      if (!FILLER.test(between)) throw new InputError(`"${between.trim().slice(0, 40)}" is not WKT`);
      if (!tag || tag[2] !== '(' || /^G/i.test(tag[1])) return;
      const open = tags.lastIndex - 1;
      tags.lastIndex = endOfBrackets(wkt, open);
      const kind = /POINT/i.test(tag[1]) ? 'points' : /POLYGON/i.test(tag[1]) ? 'area' : 'line';
      geometries.push({ kind, parts: parseRings(wkt.slice(open, tags.lastIndex)).map(toPositions) });
    });
    if (!tag) return geometries;
  }
}

function endOfBrackets(text: string, open: number): number {
  for (let [at, depth] = [open, 0]; at < text.length; at++) {
    if (text[at] === '(') depth++;
    else if (text[at] === ')' && --depth === 0) return at + 1;
  }
  throw new InputError('a bracket is never closed');
}
