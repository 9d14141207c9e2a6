import { InputError, withContext } from '../errors.ts';
import { parseNumber, parseNumbers } from '../numeric/parse.ts';
import { Disc } from './disc.ts';
import { toPoints, type Points } from './points.ts';
import { Polygon } from './polygon.ts';
import { Rectangle } from './rectangle.ts';
import type { Window } from './window.ts';

const SHAPE = /^(rect|disc)\s*:(.*)$/is;
const WKT = /^(?:SRID=\d+;\s*)?(?:MULTI)?POLYGON\s*(?:ZM?|M)?\s*\(/i;

/** Whether `text` sets out to describe a window, rather than to name a file. */
export function isWindowText(text: string): boolean {
  return SHAPE.test(text.trim()) || WKT.test(text.trim());
}

/** Reads `rect:x0,x1,y0,y1`, `disc:x,y,r`, or a WKT polygon or multipolygon. */
export function parseWindow(text: string): Window {
  const trimmed = text.trim();
  if (WKT.test(trimmed)) return new Polygon(parseRings(trimmed));
  const shape = SHAPE.exec(trimmed);
  if (!shape) {
    throw new InputError(`"${trimmed.slice(0, 40)}" is not rect:x0,x1,y0,y1, disc:x,y,r or a WKT polygon`);
  }
  if (shape[1].toLowerCase() === 'disc') {
    const [x, y, radius] = parseNumbers(shape[2], ['x', 'y', 'r']);
    return new Disc(x, y, radius);
  }
  const [x0, x1, y0, y1] = parseNumbers(shape[2], ['x0', 'x1', 'y0', 'y1']);
  return new Rectangle(x0, x1, y0, y1);
}

/** The one form in which windows are stored and sent. `parseWindow` gives back the same window exactly. */
export function formatWindow(window: Window): string {
  const { x0, x1, y0, y1 } = window.bounds;
  switch (window.kind) {
    case 'rectangle':
      return `rect:${x0},${x1},${y0},${y1}`;
    case 'disc':
      return `disc:${window.centroid.x},${window.centroid.y},${window.radius}`;
    case 'polygon':
      return `POLYGON (${window.rings.map(formatRing).join(', ')})`;
  }
}

function formatRing({ x, y }: Points): string {
  return `(${[...x.keys(), 0].map((i) => `${x[i]} ${y[i]}`).join(', ')})`;
}

/** Nesting decides which rings are holes, so the innermost brackets are all that matters. */
export function parseRings(wkt: string): Points[] {
  if (wkt.split('(').length !== wkt.split(')').length || !wkt.endsWith(')')) {
    throw new InputError('the WKT must be one polygon or multipolygon, with all its brackets closed');
  }
  return [...wkt.matchAll(/\(([^()]*)\)/g)].map(([, list], ring) => {
    const parts = list.split(',').map((vertex) => vertex.trim().split(/\s+/));
    // Heights may follow x and y, but then at every vertex: one longer vertex has lost a comma.
    const width = parts.reduce((least, { length }) => Math.min(least, length), 4);
    const vertices = parts.map((coordinates, index) =>
      withContext(`vertex ${index + 1} of ring ${ring + 1}`, () => {
        if (coordinates.length === Math.max(2, width)) return coordinates.map(parseNumber);
        throw new InputError(`expected "x y", but got "${coordinates.join(' ')}"`);
      }),
    );
    return toPoints(
      vertices.map(([x]) => x),
      vertices.map(([, y]) => y),
    );
  });
}
