import { unlessRefused } from '../core/errors.ts';
import { findLayout } from './coordinates/layout.ts';
import { isCellCounter, readCellCounter } from './drawings/cell-counter.ts';
import { isGeoJson, readGeoJson } from './drawings/geojson.ts';
import { isRoi, readRois } from './drawings/roi.ts';
import type { Drawing } from './drawings/shape.ts';
import { geometryText, readWkt, readWktTable } from './drawings/wkt.ts';
import type { ReadOptions, SourceFile } from './source.ts';
import { decodeMarkup } from './text/decode.ts';
import { rejectOtherText } from './text/foreign.ts';

/** What a file holds, by its content and never by its extension. */
export type Content =
  | { readonly kind: 'table'; readonly text: string; readonly guessedEncoding?: string }
  | { readonly kind: 'drawing'; readonly drawing: Drawing }
  /** `rect:`, `disc:` or nothing but WKT polygons: what `parseWindow` reads. */
  | { readonly kind: 'window'; readonly text: string };

export function readContent(file: SourceFile, { encoding, columns }: ReadOptions): Content {
  const drawn = (drawing: Drawing): Content => ({ kind: 'drawing', drawing });
  if (file.rois || isRoi(file.bytes)) return drawn(readRois(file));
  const { text, guessedEncoding } = decodeMarkup(file.bytes, encoding);
  if (isCellCounter(text)) return drawn(readCellCounter(text));
  if (isGeoJson(text)) return drawn(readGeoJson(text));
  rejectOtherText(text);

  const geometry = geometryText(text);
  if (geometry !== undefined)
    return /POINT|LINESTRING|COLLECTION|EMPTY/i.test(geometry)
      ? drawn(readWkt(geometry))
      : { kind: 'window', text: geometry };
  const hasColumns = (): boolean =>
    unlessRefused(() => findLayout(text, columns))?.names.some(Boolean) ?? false;
  const shapes =
    /POINT|POLYGON/i.test(text.slice(0, 65536)) && !hasColumns() ? readWktTable(text) : undefined;
  return shapes ? drawn(shapes) : { kind: 'table', text, guessedEncoding };
}

/** Several WKT polygons are outlines of objects as well as one window. */
export function drawingOf(content: Exclude<Content, { kind: 'table' }>): Drawing | undefined {
  if (content.kind === 'drawing') return content.drawing;
  return /^(rect|disc)/i.test(content.text) ? undefined : readWkt(content.text);
}
