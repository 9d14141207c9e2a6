import { InputError, withContext } from '../core/errors.ts';
import { enclosureNamed } from '../core/geometry/enclosure.ts';
import type { Points } from '../core/geometry/points.ts';
import { Polygon } from '../core/geometry/polygon.ts';
import { isWindowText, parseWindow } from '../core/geometry/window-text.ts';
import type { Window } from '../core/geometry/window.ts';
import { drawingOf, readContent } from './content.ts';
import { arePositions, findLayout, type Layout } from './coordinates/layout.ts';
import { readCoordinates } from './coordinates/table.ts';
import { chooseRegions, toRegion } from './drawings/regions.ts';
import { coordinatesOfWkt } from './drawings/wkt.ts';
import type { Coordinates } from './geographic/degrees.ts';
import { findSheet, oneSheet, windowSheet } from './packed/sheets.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { listRows } from './text/list-rows.ts';

/** What a user gave as the window. */
export interface GivenWindow {
  /** Undefined where it is to be drawn around the points. */
  readonly window?: Window;
  /** What follows for reading its points: they are in degrees if it is. */
  readonly reading?: Pick<ReadOptions, 'enclosure' | 'coordinates'>;
  readonly warnings: readonly string[];
}

export interface Outline extends GivenWindow {
  readonly window: Window;
}

type Found = Pick<Outline, 'window' | 'warnings'> & { readonly coordinates?: Coordinates };

const RING_COLUMN = /^(ring|part|polygon)([ _]?id)?$/i;

/** Reads `hull`, `box`, `rect:`, `disc:` or WKT. Undefined for other text, which may name a file. */
export function readWindowText(text: string, options: ReadOptions): GivenWindow | undefined {
  const enclosure = enclosureNamed(text);
  if (enclosure) return { reading: { enclosure }, warnings: [] };
  return isWindowText(text) ? toOutline(fromText(text), options) : undefined;
}

/** Reads a window's text, a table of vertices or a drawing's outlines, and says what was assumed or skipped. */
export function readOutline(given: SourceFile, options: ReadOptions = {}): Outline {
  // Like `columns`, `sheet` is usually meant for the points.
  const file = windowSheet(given) ?? findSheet(given, options.sheet ?? '') ?? oneSheet(given, undefined);
  const found = withContext(file.name, (): Found => {
    const content = readContent(file, options);
    if (content.kind === 'table')
      return readVertices(content.text, { ...options, decimal: file.decimal ?? options.decimal });
    const drawing = content.kind === 'window' && !options.regions ? undefined : drawingOf(content);
    if (!drawing) return fromText(content.kind === 'window' ? content.text : '');
    const { window, warnings } = toRegion(drawing, chooseRegions(drawing, options.regions));
    return { window, coordinates: drawing.coordinates, warnings: [...drawing.warnings, ...warnings] };
  });
  return toOutline(
    { ...found, warnings: found.warnings.map((warning) => `${file.name}: ${warning}`) },
    options,
  );
}

export function isVertexTable(file: SourceFile, options: ReadOptions): boolean {
  return !windowSheet(file) && (file.sheets !== undefined || readContent(file, options).kind === 'table');
}

function fromText(text: string): Found {
  return { window: parseWindow(text), coordinates: coordinatesOfWkt(text), warnings: [] };
}

function toOutline({ window, warnings, coordinates }: Found, options: ReadOptions): Outline {
  const inDegrees = coordinates === 'lonlat' && !options.coordinates;
  return { window, warnings, ...(inDegrees && { reading: { coordinates } }) };
}

function readVertices(text: string, { columns, decimal }: ReadOptions): Found {
  const layout = findVertexLayout(text, columns);
  if (!layout) throw new InputError('the file is empty, but an outline needs at least 3 vertices');
  const { names } = layout;
  // napari numbers its shapes, and stores an ellipse as the box around it.
  const shapeType = names.indexOf('shape-type');
  const ringColumn =
    shapeType < 0 ? names.findIndex((name) => RING_COLUMN.test(name)) : names.indexOf('index');
  const labels: string[] = [];
  const table = readCoordinates(text, layout, decimal, {
    onPoint({ line, cells }) {
      if (shapeType >= 0 && !/^(polygon|rectangle)$/.test(cells[shapeType]))
        throw new InputError(
          `row ${line}: an outline must be a polygon or a rectangle, not "${cells[shapeType]}"`,
        );
      labels.push(cells[ringColumn] ?? '');
    },
  });
  if (table.incompleteLines.length > 0)
    throw new InputError(`a vertex lacks x or y: ${listRows(table.incompleteLines)}`);
  if (table.linesWithoutPoint.length > 0) {
    throw new InputError(`a vertex has neither x nor y: ${listRows(table.linesWithoutPoint)}`);
  }
  const starts =
    ringColumn < 0
      ? startsOfClosedRings(table)
      : [...labels.keys()].filter((i) => labels[i] !== labels[i - 1]);
  const rings = starts.map((start, ring) => ({
    x: table.x.slice(start, starts.at(ring + 1)),
    y: table.y.slice(start, starts.at(ring + 1)),
  }));
  const window = new Polygon(rings, (ring, index) => `row ${table.lines[starts[ring] + index]}`);
  return { window, coordinates: table.isLonLat ? 'lonlat' : undefined, warnings: table.warnings };
}

/** `columns` is usually meant for the points, so an outline that names its own need not match it. */
function findVertexLayout(text: string, columns: ReadOptions['columns']): Layout | undefined {
  if (!columns) return findLayout(text);
  const [preferred, other] = arePositions(columns) ? [undefined, columns] : [columns, undefined];
  try {
    const layout = findLayout(text, preferred);
    // Without a header, two columns are in the order given.
    const isUnnamed = layout && !preferred && layout.names.length === 2 && !layout.names.some(Boolean);
    return isUnnamed && columns.every((column) => Number(column) <= 2) ? findLayout(text, columns) : layout;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return findLayout(text, other);
  }
}

/** Several rings, if each returns to its first vertex; otherwise one. */
function startsOfClosedRings({ x, y }: Points): number[] {
  const starts = [0];
  for (let i = 0; i < x.length; i++) {
    const start = starts[starts.length - 1];
    if (i >= start + 3 && x[i] === x[start] && y[i] === y[start]) starts.push(i + 1);
  }
  return starts.pop() === x.length ? starts : [0];
}
